//! What each format holds.

use std::fs;

use serde_json::json;

use super::fixture;
use crate::common::Script;

#[test]
fn objects_become_columns() {
    let mut script = Script::new();
    script.ok("let e = rho([2, 1.5, 4/3, 1.25], [1, 2, 3, 4]);");
    for (value, start) in [
        ("[[1, 0.1], [-2e-30, inf]]", "1,0.1\n-2e-30,inf\n"),
        ("[1 + 2*I, 0.5 - I]", "1+2j\n0.5-1j\n"),
        ("grid([1, 2], [3, 4], 2)", "1,3\n2,3\n1,4\n2,4\n"),
        (r#"table(["k", "the set"], [[1, 2], ["disk", "a, \"b\""]])"#, "k,\"the set\"\n1,disk\n2,\"a, \"\"b\"\"\"\n"),
        ("#{ k: 1..3, p: [[1, 2], [3, 4]] }", "k,p1,p2\n1,1,2\n2,3,4\n"),
        ("quadrature(square(), 1)", "x1,x2,weight\n"),
        ("e", "value,error\n"),
        ("#{ d: [e, e], k: [1, 2] }", "d,d_error,k\n"),
    ] {
        script.ok(&format!(r#"save({value}, "a.csv")"#));
        assert!(script.saved_text("a.csv").starts_with(start), "{}", script.saved_text("a.csv"));
    }
    for name in ["a.tsv", "a.npy"] {
        let mut back = |value: &str| script.json(&format!("save({value}, {name:?}); load({name:?})"));
        let (points, estimate) = (back("mesh(disk(), 3)"), back("e"));
        assert_eq!(points, script.json("mesh(disk(), 3).points"));
        assert_eq!(estimate, script.json("matrix([[e.value, e.error]])"));
    }
    for (code, expected) in [
        (r#"save(#{ a: [1, 2], b: 3 }, "a.csv")"#, "one length"),
        (r#"save(#{ a: "text" }, "a.npy")"#, "holds text"),
        (r#"save(disk(), "a.csv")"#, "must be a number, a vector or a matrix"),
        (r#"save([1], "a.xlsx")"#, "must end in .csv"),
        (r#"save(orthonormalize([0, 1], 1), "a.csv")"#, ".basis"),
        (r#"load("a.npy", #{ skip: 1 })"#, "is for text files"),
        (r#"load("nowhere.csv")"#, "no such file"),
    ] {
        script.refuses(code, expected);
    }
}

#[test]
fn text_stays_text_in_csv_latex_and_svg() {
    let mut script = Script::new();
    script.ok(r#"save(table(["=1+1", "n"], [["@SUM(A1)", "-2+3", " +x"], [-1, -2, -3]]), "a.csv")"#);
    assert_eq!(script.saved_text("a.csv"), "\"'=1+1\",n\n\"'@SUM(A1)\",-1\n\"'-2+3\",-2\n\"' +x\",-3\n");

    script.ok(
        r#"let t = table(["a_b & 5%", "δ"], [["\\input{x}", "[$^~#]"], [-1.5e-7, inf]], #{ format: ["", ".1e"] });"#,
    );
    script.ok(r#"save(t, "a.tex"); save(table(["$k$"], [[1]]), "raw.tex", #{ escape: false })"#);
    let expected = r"\begin{tabular}{lr}
\hline
a\_b \& 5\% & \ensuremath{\delta} \\
\hline
\textbackslash{}input\{x\} & $-1.5 \times 10^{-7}$ \\
{[}\$\textasciicircum{}\textasciitilde{}\#] & $\infty$ \\
\hline
\end{tabular}
";
    assert_eq!(script.saved_text("a.tex"), expected);
    assert!(script.saved_text("raw.tex").contains("\n$k$ \\\\\n"));

    script.ok(r#"save([[1, 2]], "plain.tex")"#);
    assert!(script.saved_text("plain.tex").contains("{rr}\n\\hline\n$1$ & $2$"));

    let text = "</text><script>a & b</script>";
    script.ok(&format!(r#"save(plot([1, 2], #{{ title: {text:?}, xlabel: {text:?}, label: {text:?} }}), "a.svg")"#));
    let svg = script.saved_text("a.svg");
    let document = roxmltree::Document::parse(&svg).unwrap();
    assert!(!document.descendants().any(|node| node.has_tag_name("script")));
    assert!(document.descendants().any(|node| node.text() == Some(text)));
}

#[test]
fn json_gives_maps_and_arrays() {
    let mut script = Script::new();
    script.put("a.json", "\u{feff}{\"p\": [[1, 2], [3, NaN]],\r\"z\": {\"re\": 1, \"im\": -Infinity}, \"n\": 9007199254740993, \"s\": [\"NaN\\\"\", null]}");
    let read = script.json(r#"let m = load("a.json"); [m.p * 2, m.z.im, m.n, m.s]"#);
    assert_eq!(read, json!([[[2.0, 4.0], [6.0, "nan"]], "-inf", 9_007_199_254_740_993_i64, ["NaN\"", null]]));
    for (text, expected) in [
        ("[1,\n2", "line 2: the file ends too soon"),
        ("[1,\r2,\r]", "line 3: trailing comma"),
        ("// points\n[1]", "line 1: JSON allows no comments"),
        ("{\"a\": {\"a\": 1},\n\"a\": 2}", "line 2: the key \"a\" appears twice"),
        (&"[".repeat(100_000), "nested too deeply"),
    ] {
        script.put("a.json", text);
        script.refuses(r#"load("a.json")"#, expected);
    }
}

/// tests/fixtures/make_npy.py wrote these with NumPy.
#[test]
fn numpy_files_of_every_kind() {
    let mut script = Script::new();
    let mut count = 0;
    for path in fs::read_dir(fixture("npy")).unwrap().map(|entry| entry.unwrap().path()) {
        let expected = match &path.file_name().unwrap().to_str().unwrap()[..1] {
            "b" => "matrix([[1, 0, 3], [4, 5, 0]]) > 0",
            "u" => "matrix([[1, 0, 3], [4, 5, 200]])",
            "i" => "matrix([[1, 0, 3], [4, 5, -100]])",
            "f" => "matrix([[0.5, 0, 2^-20], [inf, nan, -100]])",
            _ => "matrix([[0.5 + I, 0, 3], [4, 5, 1 - 100*I]])",
        };
        assert_eq!(script.json(&format!("load({path:?})")), script.json(expected), "{path:?}");
        count += 1;
    }
    assert_eq!(count, 14);
    for name in ["b1.npy", "f8.npy", "c16.npy"] {
        let path = fixture("npy").join(name);
        script.ok(&format!(r#"save(load({path:?}), "a.npy")"#));
        assert_eq!(script.saved("a.npy"), fs::read(path).unwrap());
    }
}

#[test]
fn a_broken_numpy_file_is_refused() {
    let mut script = Script::new();
    for (kind, shape, data, expected) in [
        ("'<f8'", "(2,)", 15, "cut short"),
        ("'<f8'", "(2,)", 17, "follow the array"),
        ("'<f8'", "(9999999999999, 9999999999999)", 8, "cut short"),
        ("'<f8'", "(9999999999999, 0)", 0, "memory"),
        ("'<f8'", "(-1,)", 8, "damaged"),
        ("'<f8'", "(1, 1, 1)", 8, "3 axes"),
        ("'|O'", "(1,)", 8, "pickled"),
        ("[('x', '<f8')]", "(1,)", 8, "named fields"),
    ] {
        let header = format!("{{'descr': {kind}, 'fortran_order': False, 'shape': {shape}}}");
        script.put(
            "a.npy",
            [b"\x93NUMPY\x01\x00", &[header.len() as u8, 0][..], header.as_bytes(), &vec![0; data]].concat(),
        );
        script.refuses(r#"load("a.npy")"#, expected);
    }
}
