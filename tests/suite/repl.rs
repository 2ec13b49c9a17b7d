//! What the interactive front ends share: completion, commands and compact values.

use std::sync::atomic::Ordering;

use crate::common::{Script, assert_error, printed, shown};

#[test]
fn completion_follows_the_context() {
    let mut script = Script::new();
    script.ok("let A = mesh(square(), 2); fn area(r) { pi * r^2 }");
    for (code, expected) in [
        ("A.con", "A.constant"),
        ("extremal(E, [1, 2], #{ to", "extremal(E, [1, 2], #{ tol"),
        ("mesh(disk(), 4, #{ // (\n density: f(2),\n ", "mesh(disk(), 4, #{ // (\n density: f(2),\n split"),
        ("mesh(E, 4, #{ density: are", "mesh(E, 4, #{ density: area"),
        ("help(\"linear a", "help(\"linear algebra"),
        (":help linsp", ":help linspace"),
        (":va", ":vars"),
        (":load Cargo.t", ":load Cargo.toml"),
        ("let \\alpha", "let α"),
        ("2*\\Omega", "2*Ω"),
        ("\\tau", "τ"),
    ] {
        let (start, names) = script.interpreter.complete(code, code.len());
        assert_eq!(format!("{}{}", &code[..start], names[0]), expected);
    }
    assert_eq!(script.interpreter.complete("// linsp", 8).1, [""; 0]);
    assert_eq!(script.interpreter.signatures("sin(area([\")\", ", 15), ["area(r)"]);
}

#[test]
fn assistance_accepts_any_cursor_in_any_text() {
    let interpreter = Script::new().interpreter;
    let code = ":é \\ß {(#{ 'λ\\' \"δ\\\" `${1e+}` /*/ #\" 1..2 )]} \u{a0}:save ü";
    for (start, _) in code.char_indices() {
        let text = &code[start..];
        for cursor in 0..=text.len() + 1 {
            assert!(text.is_char_boundary(interpreter.complete(text, cursor).0));
            interpreter.signatures(text, cursor);
            interpreter.inspect(text, cursor);
        }
        assert!(interpreter.tokens(text).is_sorted_by(|a, b| a.0.end <= b.0.start));
    }
}

#[test]
fn commands_list_time_and_forget() {
    let mut script = Script::new();
    script.ok("let α = 2; let long = range(1000); fn f(x, y) { x }");
    assert!(script.ok(":vars").text.ends_with("α     2\nfn f(x, y)\n"));
    let timed = script.ok(":time α + 1");
    assert!(timed.text.starts_with("time: ") && timed.value.unwrap() == "3");
    assert!(script.ok(":help mesh").text.starts_with("mesh("));
    script.ok(":reset");
    assert!(script.run("α").error.is_some() && script.run("f(1, 2)").error.is_some());
    assert_error(":var", "did you mean `:vars`");
    assert_error(":load", ":load FILE");
    assert_error(":load no_such_file", "cannot read no_such_file.rhai");
}

#[test]
fn a_saved_session_gives_the_same_results() {
    let mut script = Script::new();
    let folder = script.folder.path().display().to_string();
    std::fs::create_dir(format!("{folder}/lib")).unwrap();
    std::fs::write(format!("{folder}/lib/tools.rhai"), "fn seven() { 7 }").unwrap();
    std::fs::write(format!("{folder}/lib/start.rhai"), "import \"tools\" as tools; let a = 1").unwrap();
    let mut seen = String::new();
    for input in [
        &format!(":load {folder}/lib/start"),
        "a + tools::seven() // no semicolon",
        "ans * 2;",
        "let m = #{ f: ans }",
        "fn f(x) { x + 1 } fn g(x) { 2 * f(x) }",
        "print(`${g(1)}`); m.f + f(1)",
        "fn f(x) { x + 10 }",
        "for k in 0..2 { a += k } if a > 1 { g(a) } else { 0 }",
        "let b = 5; fn h() { 3 } a_typo; let b = 6;",
        "a_typo +* 2",
        ":time ans + b + h()",
    ] {
        let run = script.run(input);
        seen.extend(
            run.text
                .lines()
                .chain(run.value.as_deref())
                .filter(|line| !line.starts_with("time"))
                .map(|line| line.to_owned() + "\n"),
        );
    }
    assert_eq!(seen, "8\n4\n18\n24\n32\n");
    script.ok(&format!(":save {folder}/session"));
    let saved = std::fs::read_to_string(format!("{folder}/session.rhai")).unwrap();
    assert_eq!(printed(&saved), seen, "{saved}");

    assert!(script.run(&format!(":save {folder}/lib/tools.rhai")).error.unwrap().contains("exists"));
    script.run("for k in 0..5 { a += 1; assert(k < 2); }");
    assert!(script.run(&format!(":save {folder}/session")).warnings[0].contains("stopped halfway"));
}

#[test]
fn values_are_compact_and_bounded() {
    assert_eq!(shown("range(1000)"), "[0, 1, 2, 3, …, 996, 997, 998, 999] (1000 entries)");
    assert_eq!(shown("#{ m: matrix([[1, 2], [3, 4]]), n: 1 }"), "#{m: [[1, 2],\n      [3, 4]],\n  n: 1}");
    assert!(shown("let a = [1]; for k in 0..14 { a = [a, a]; } a").len() < 20_000);
    assert!(shown("let s = \"é\"; for k in 0..16 { s += s; } s").ends_with("… (65536 characters)"));
}

#[test]
fn calls_that_cannot_poll_are_abandoned() {
    let mut script = Script::new();
    script.ok("let A = sin(reshape(linspace(0, 1e3, 90000), 300, 300)^2); let kept = 5;");
    for call in ["svd(A)", "qr(A)", "inv(A)", "sleep(1000)"] {
        let cancel = script.interpreter.cancel_flag();
        let code = format!("print(0); loop {{ try {{ {call}; }} catch {{ }} }}");
        let outcome = script.interpreter.run(&code, |_| cancel.store(true, Ordering::Relaxed));
        assert!(outcome.unwrap_err().is_interrupt());
        assert_eq!(script.ok("kept").value.unwrap(), "5");
    }
}
