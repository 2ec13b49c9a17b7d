//! An error says where it is and what to write instead.

use std::path::Path;

use ppn_script::Event;

use crate::arrays::assert_errors;
use crate::common::{Script, error, printed};

#[test]
fn a_report_quotes_the_source_as_it_was_written() {
    let code = "let radius = 2;\nlet δ = -radius^2 + .5*raduis;\n";
    let report = Script::new().interpreter.run_as(Path::new("area.rhai"), code, drop).unwrap_err().to_string();
    let expected = [
        "error: there is no variable `raduis`",
        "  ┌─ area.rhai:2:24",
        "  │",
        "2 │ let δ = -radius^2 + .5*raduis;",
        "  │                        ^^^^^^",
        "  │",
        "  = hint: did you mean `radius`?",
    ];
    assert_eq!(report, expected.join("\n"));
}

#[test]
fn every_kind_of_error_has_its_line() {
    for faulty in [
        "zeros(-1);",
        "[1, 2] + [1, 2, 3];",
        "ones(2)[5];",
        "[1, 2][1..5];",
        "let v = ones(2); v[5] = 1;",
        "ones(2).nothing;",
        "[1, \"a\"].sort();",
        "let x = 3^50; x %= 2;",
        "throw \"stop\";",
        "assert_close(1, 2, 0.1);",
        "let a = (1;",
        "let a = 1",
        "print(`${missing}`);",
        "import \"missing\" as m;",
    ] {
        let report = error(&format!("let text = `two\nlines`;\n{faulty}\nprint(text);"));
        assert!(report.contains("<input>:3:") && report.contains('^'), "{report}");
    }
}

#[test]
fn an_error_in_an_earlier_input_is_quoted_with_its_caller() {
    let mut script = Script::new();
    script.interpreter.run_as(Path::new("first"), "\nlet f = |x| zeros(x);", drop).unwrap();
    let report = script.run("\n\nmap([-1], f)").error.unwrap();
    assert!(report.contains("first:2:13") && report.contains("called from <input>:3"), "{report}");
}

#[test]
fn a_warning_has_its_line() {
    let mut events = Vec::new();
    Script::new().interpreter.run("fn f() {\n warn(1/2);\n}\nf();", |event| events.push(event)).unwrap();
    assert_eq!(events, [Event::Warning { message: "0.5".into(), source: "<input>".into(), line: 2 }]);
}

#[test]
fn near_names_are_suggested() {
    assert_errors(&[
        ("linspce(0, 1, 3)", "did you mean `linspace`"),
        ("fn area(r) { r^2 } aera(1)", "did you mean `area`"),
        ("let m = #{ degree: 3 }; m.degre", "did you mean `degree`"),
        ("sum([1], #{ axes: 0 })", "did you mean `axis`"),
        (r#"help("linspce")"#, "did you mean `linspace`"),
        ("linspace(0, 1)", "linspace(a, b, n)"),
        ("fn f(x, y) { x } f(1)", "f(x, y)"),
        ("assert_close(1, 2)", "assert_close(actual, expected, tol)"),
    ]);
}

#[test]
fn habits_from_other_languages_get_the_right_spelling() {
    assert_errors(&[
        ("x = 3", "let x ="),
        ("let a = 2; fn f(x) { a*x } f(1)", "sees only its arguments"),
        ("let v = [1, 2]; v(1)", "square brackets"),
        ("let x = 1; 2x", "needs `*`"),
        ("2(3 + 4)", "needs `*`"),
        ("(1 + 2)(3 + 4)", "needs `*`"),
        ("[1 2 3]", "commas"),
        ("[1, 2; 3, 4]", "matrix("),
        ("eye(2)[0, 1]", "A[i][j]"),
        ("eye(2)'", "transpose"),
        ("ones(3)[0:2]", "0..n"),
        ("for k = 1:3 { }", "for k in"),
        ("for k in range(3): print(k)", "{ … }"),
        ("# note", "//"),
        ("% note", "//"),
        ("np.sqrt(2)", "no prefix"),
        ("import numpy as np", "no prefix"),
        ("def f(x): return x", "fn f(x)"),
        ("let f = lambda x: x;", "|x|"),
        ("let f = @(x) x;", "|x|"),
        ("true and false", "&&"),
        ("1 ~= 2", "!="),
        ("sum([1], axis=0)", "options are a last map"),
        ("print(f\"{1}\")", "backticks"),
        ("`${1/3:.3f}`", "format("),
        ("let [a, b] = [1, 2];", "one variable"),
        ("1 > 0 ? 1 : 2", "else"),
        ("5!", "factorial"),
        ("(1..4)^2", "vector("),
        ("[1].append(2)", "push"),
        ("ones(2).push(2)", "concat"),
        ("help(\"push\")", "comes with Rhai"),
        ("real(I)", "`re`"),
        ("if ones(2) > 0 { }", "all(mask)"),
        ("let a = 1\nlet b = 2;", "`;` is missing"),
        ("let in = 1;", "reserved"),
        ("eval(\"1/2\")", "eval"),
    ]);
}

#[test]
fn a_script_can_catch_an_error() {
    assert!(printed("try { zeros(-1); } catch (cause) { print(cause); }").contains("zeros"));
}
