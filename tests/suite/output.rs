//! Number formats, tables and JSON.

use serde_json::json;

use crate::arrays::assert_errors;
use crate::common::{json, numbers, printed};

#[test]
fn json_has_the_documented_shapes() {
    let value = json(r#"#{ z: 1 + 2 * I, A: eye(2), mask: [1, 0] > 0, n: 3, s: "a", odd: [inf, -inf, nan] }"#);
    let expected = json!({
        "z": { "re": 1.0, "im": 2.0 }, "A": [[1.0, 0.0], [0.0, 1.0]], "mask": [true, false], "n": 3, "s": "a",
        "odd": ["inf", "-inf", "nan"],
    });
    assert_eq!(value, expected);
    assert_eq!(numbers("vector([1/3, 0.1 + 0.2, 5e-324])"), [1.0 / 3.0, 0.1 + 0.2, 5e-324]);
    assert_errors(&[("to_json(|x| x)", "JSON"), ("let a = []; for k in 0..200 { a = [a]; } to_json(a)", "nested")]);
}

#[test]
fn formats_follow_c_and_python() {
    for (arguments, expected) in [
        (r#"pi, ".3e""#, "3.142e+00"),
        (r#"-pi, "%08.2f""#, "-0003.14"),
        (r#"2, "<4d""#, "2   "),
        (r#"2.5, "d""#, "2.5"),
        (r#"1e-7, "error %.2g%%""#, "error 1e-07%"),
        (r#"[1, I], ".1f""#, "[1.0 + 0.0i, 0.0 + 1.0i]"),
    ] {
        assert_eq!(printed(&format!("print(format({arguments}))")), format!("{expected}\n"));
    }
    assert_errors(&[(r#"format(1, "fish")"#, "not a number format")]);
}

#[test]
fn tables_line_up() {
    let table =
        r#"table(["set", "k", "error"], [["disk", "δ"], vector([4, 12]), [0.25, 1e-9]], #{ format: ["", "", ".1e"] })"#;
    let expected = "set    k    error\n----  --  -------\ndisk   4  2.5e-01\nδ     12  1.0e-09\n";
    assert_eq!(printed(&format!("print({table})")), expected);
    assert_eq!(json(table), json!({ "set": ["disk", "δ"], "k": [4.0, 12.0], "error": [0.25, 1e-9] }));
    assert_eq!(json(r#"table(["a", "b"], matrix([[1, 2]]))"#), json!({ "a": [1.0], "b": [2.0] }));
    assert_errors(&[
        (r#"table(["a"], [[1], [2]])"#, "one header for each column"),
        (r#"table(["a", "b"], [[1], [2, 3]])"#, "has 2 entries"),
    ]);
}
