//! Requests that cannot be served are refused with their cause, by the real program under caps on memory and time.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, Command, Output, Stdio};

/// Starts the program with 2 GB of address space and two minutes of processor time.
fn capped(arguments: &[&str], input: &str) -> Child {
    let mut command = Command::new("sh");
    command.args(["-c", r#"ulimit -v 2000000 && ulimit -t 120 && exec "$0" "$@""#, env!("CARGO_BIN_EXE_ppn-script")]);
    // Each thread takes address space, so their number must not depend on the machine.
    command.args(["--threads", "2"]).args(arguments);
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    child
}

/// The exit status, stdout and stderr.
fn finish(child: Child) -> (Option<i32>, String, String) {
    let Output { status, stdout, stderr } = child.wait_with_output().unwrap();
    (status.code(), String::from_utf8(stdout).unwrap(), String::from_utf8(stderr).unwrap())
}

#[track_caller]
fn assert_refused(arguments: &[&str], code: &str, causes: &[&str]) {
    let (status, _, report) = finish(capped(arguments, code));
    let prose: String = report.lines().filter(|line| !line.contains('│')).collect();
    let is_explained = causes.iter().all(|cause| prose.contains(cause)) && prose.contains("<stdin>:1");
    assert!(status == Some(1) && is_explained && report.len() < 5000, "{code:.200}\ngave {status:?}: {report:.2000}");
}

const TOO_LARGE: [&str; 3] = ["would need", "the limit is", "--memory-limit"];

#[test]
fn ordinary_work_fits_under_the_cap() {
    let code = "assert_close(transfinite_diameter(square(), #{ degree: 16 }).value, 0.5, 1e-4);
        fn depth(n) { if n == 0 { 0 } else { 1 + depth(n - 1) } }
        let down; down = |n| if n == 0 { 0 } else { map([n - 1], down)[0] + 1 };
        let list = []; for k in 0..100000 { list.push(k); }
        print(depth(900), down(300), len(list), len(zeros(1e7)));";
    assert_eq!(finish(capped(&[], code)), (Some(0), "900 300 100000 10000000\n".into(), String::new()));
}

#[test]
fn a_huge_request_is_refused_with_its_size() {
    assert_refused(&[], "grid([0, 1], [0, 1], 10^7)", &["3200.0 TB", "--memory-limit"]);
    for code in [
        "mesh(ball(9), 500)",
        "mesh(square(), 10^9)",
        "quadrature(cube(6), 1000)",
        "extremal(disk(), [2, 0], #{ degree: 100000 })",
        "transfinite_diameter(ball(3), #{ degree: 2^53 })",
        "regular_polygon(10^12)",
        "zeros(10^6, 10^6)",
        "zeros(3e8)",
        "eye(10^9)",
        "linspace(0, 1, 10^15)",
        "range(10^12)",
        "sum(0..10^15)",
        "matmul(ones(10^6, 1), ones(1, 10^6))",
        "let a = []; a.pad(10^12, 0)",
        "let a = []; a.pad(10^5, range(10^5))",
        r#"let s = ""; s.pad(10^12, 'x')"#,
        r#"let s = ""; s.pad(10^12, "xy")"#,
        r#"let s = ""; s.pad(10^6, 'x'); s.replace("x", s)"#,
        r#"let s = ""; s.pad(10^6, 'x'); let a = []; a.pad(10^6, s); to_json(a)"#,
        r#"let s = ""; s.pad(10^6, 'x'); let a = []; a.pad(10^6, s); sort(a)"#,
        r#"let s = ""; s.pad(10^6, 'x'); let a = [s]; a.pad(10^5, ""); table(["a"], [a])"#,
        r#"let s = ""; s.pad(10^6, 'x'); format(ones(10^5), s + "%f")"#,
        "let a = []; a.pad(1000, ones(10^6)); plot(a)",
        "exact_extremal(interval(0, 1), zeros(10^7))",
    ] {
        assert_refused(&[], code, &TOO_LARGE);
    }
}

#[test]
fn the_limit_is_adjustable() {
    assert_refused(&["--memory-limit", "5M"], "zeros(10^6)", &["8.0 MB", "the limit is 5.0 MB"]);
    assert_eq!(finish(capped(&["--memory-limit", "1G"], "len(zeros(10^6))")).1, "1000000\n");
    let (status, _, report) = finish(capped(&["--memory-limit", "lots"], ""));
    assert!(status == Some(2) && report.contains("8G"), "{report}");
}

#[test]
fn endless_growth_is_stopped() {
    for code in [r#"let s = "x"; loop { s += s; }"#, "let a = [1]; loop { a.append(a); }"] {
        assert_refused(&[], code, &TOO_LARGE);
    }
    for code in [
        r#"let s = "x"; loop { s = s + s; }"#,
        r#"let s = "x"; loop { s = `${s}${s}`; }"#,
        r#"let s = "x"; loop { s.append(s); }"#,
        "let a = [1]; loop { a = [a, a]; }",
        "let a = [1]; loop { try { a.push(a); } catch { } }",
        "let a = [1]; loop { a = concat(a, a); }",
        "let m = #{}; loop { m = #{ left: m, right: m }; }",
        "let a = []; loop { a.push(ones(10^5)); }",
    ] {
        assert_refused(&["--memory-limit", "40M"], code, &TOO_LARGE);
    }
}

#[test]
fn a_session_goes_on_after_a_refusal() {
    let input = "let kept = 42; let a = [];\nloop { a.push(ones(10^5)); }\na = [];\nkept\n";
    let (status, stdout, stderr) = finish(capped(&["-q", "-i", "--memory-limit", "40M"], input));
    assert!(status == Some(0) && stdout.contains("42") && stderr.matches("error").count() == 1, "{stderr}");
}

#[test]
fn endless_recursion_is_stopped() {
    let in_brackets = format!("fn f(n) {{ {}f(n){} }} f(0)", "[1 + ".repeat(200), "]".repeat(200));
    for code in [
        "fn f(n) { f(n + 1) } f(0)",
        "fn f(n) { g(n) } fn g(n) { 1 + f(n) } f(0)",
        "let f; f = |n| f(n + 1); f(0)",
        "let f = |g| g(g); f(f)",
        "fn f(x) { map([x], f) } f(0)",
        "fn f(x) { [x].map(|y| f(y)) } f(0)",
        "fn f(t) { curve(f, 0, 1) } f(0)",
        &in_brackets,
    ] {
        assert_refused(&[], code, &["nested too deeply"]);
    }
}

#[test]
fn very_deep_code_is_refused() {
    let many = |piece: &str| piece.repeat(100_000);
    for (open, close) in [("(", ")"), ("[", "]"), ("{", "}"), ("#{a:", "}"), ("sin(", ")"), ("`${", "}`")] {
        assert_refused(&[], &format!("{}1{}", many(open), many(close)), &["nested too deeply"]);
    }
    for link in ["1 + ", "1^", "- ", "!", "x.", "x && ", "|y| ", "x ?? "] {
        assert_refused(&[], &format!("let x = 1; {}x", many(link)), &["nested too deeply"]);
    }
    for link in ["[0]", ".abs()", " + 1"] {
        assert_refused(&[], &format!("let x = 1; x{}", link.repeat(2000)), &["nested too deeply"]);
    }
    assert_refused(&[], &format!("{}{{ }}", many("if false { } else ")), &["nested too deeply"]);
}

#[test]
fn very_deep_values_are_refused() {
    for step in [
        "a = [a]",
        "a = [take(a)]",
        "a = #{ next: a }",
        "let b = []; b.push(a); a = b",
        "let b = #{}; b.next = take(a); a = take(b)",
        "let b = a; a = || b",
        "a = sin.curry(take(a))",
    ] {
        assert_refused(&[], &format!("let a = []; for k in 0..10^7 {{ {step}; }}"), &["nested too deeply"]);
    }
    let deep = "let a = []; for k in 0..900 { a = [a]; }";
    assert_refused(&[], &format!("{deep} to_json(a)"), &["nested more than"]);
    let (status, stdout, _) = finish(capped(&[], &format!("{deep} let b = a; print(a == b, a); a")));
    assert!(status == Some(0) && stdout.starts_with("true [[[") && stdout.len() < 1000, "{stdout}");
}

#[test]
fn bad_geometry_is_refused_with_its_cause() {
    for (code, cause) in [
        ("polygon([[0, 0], [1, 1], [1, 0], [0, 1]])", "cross"),
        ("polygon([[0, 0], [1, 1], [2, 2]])", "flat"),
        ("polygon([[0, 0], [1, 1]])", "at least 3"),
        ("polygon([[0, 0], [1, nan], [0, 1]])", "nan"),
        ("disk([0, 0], -1)", "positive"),
        ("annulus(-1, 2)", "radi"),
        ("mesh(square(), -3)", "0 or more"),
        ("transfinite_diameter(square(), #{ degree: -3 })", "degree"),
        ("extremal(square(), [nan, 0])", "nan"),
        ("extremal(square(), [2, 0], #{ field: |x| 1e308 })", "field is too large"),
        ("extremal(square(), [1, 2, 3])", "2 coordinates"),
        ("union(square(), ball(3))", "R³"),
        ("affine(square(), eye(3), [0, 0])", "2×2"),
        ("orthonormalize([[0, 0], [1, 0], [0, 1]], 5)", "points"),
        ("fekete(linspace(0, 1, 5), 10^9)", "points"),
    ] {
        assert_refused(&[], code, &[cause]);
    }
}

#[test]
fn a_closed_pipe_ends_the_program_quietly() {
    let mut child = capped(&[], r#"loop { warn("again"); }"#);
    BufReader::new(child.stderr.take().unwrap()).read_line(&mut String::new()).unwrap();
    assert_eq!(finish(child), (Some(0), String::new(), String::new()));

    let mut child = capped(&["-q", "-i"], "loop { print(1); }\nloop { }\n");
    BufReader::new(child.stdout.take().unwrap()).read_line(&mut String::new()).unwrap();
    assert_eq!(finish(child), (Some(0), String::new(), String::new()));
}
