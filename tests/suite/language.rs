//! The language gives the numbers that a mathematician expects.

use crate::arrays::{assert_errors, assert_shown};
use crate::common::{Script, printed, run};

#[test]
fn comparisons_are_exact() {
    assert_shown(&[
        ("[1e-17 > 0.0, 1.0 < inf, inf == inf, 1e-200 < 1e-180, 1e-17 > 0, 0 != 1e-300].all(|x| x)", "true"),
        ("[nan == nan, nan < 1, nan >= 1, nan != nan, 0.1 + 0.2 == 0.3]", "[false, false, false, true, false]"),
        ("[2 == 2.0, 2^53 + 1 > 2.0^53, 2^62 + 1 == 2^62]", "[true, true, false]"),
        ("[2.0 in [1, 2], 1e-20 in [0.0], [0.0, 1e-20].index_of(1e-20)]", "[true, false, 1]"),
        ("[#{ a: 1e-20 } == #{ a: 0.0 }, [1e-20] == [0.0]]", "[false, false]"),
        ("[max(1e-20, 0.0), min(1e-20, 1e-30), max(1, 2.5), sign(1e-300)]", "[1e-20, 1e-30, 2.5, 1]"),
        ("let tiny = [0.0, 1e-20, 1e-20]; tiny.dedup(); tiny", "[0, 1e-20]"),
        ("switch 4/2 { 2 => 1, _ => 0 }", "1"),
        ("switch 2 { 2.0 => 1, _ => 0 }", "1"),
    ]);
}

#[test]
fn division_is_real() {
    assert_shown(&[
        ("[1/2, 2**-1, 1/0, -1/0, 0/0, 0^-1, 0^0]", "[0.5, 0.5, inf, -inf, nan, inf, 1]"),
        ("let x = 1; x /= 4; x **= -1; x ^= 2; x", "16"),
        ("let m = #{ a: [1] }; m.a[0] /= 2; m.a", "[0.5]"),
        ("[div(7, 2), div(-7, 2), -7 % 2, 7 % -2, 5.5 % 2]", "[3, -4, 1, -1, 1.5]"),
        ("let r = -7; r %= 3; r", "2"),
    ]);
    for division in ["n // 2", "n // k", "(n + 1) // 2", "abs(n) // 2;", "n // (k + 1);", "n // 2 + 1;"] {
        assert!(run(&format!("let n = 7; let k = 2; {division}")).warnings[0].contains("div(a, b)"), "{division}");
    }
    for comment in ["n; // 2", "n // the count", "abs(n) // 7", "n // (roughly)"] {
        assert!(run(&format!("let n = 7; {comment}")).warnings.is_empty(), "{comment}");
    }
}

#[test]
fn powers_bind_as_in_mathematics() {
    assert_shown(&[
        ("let x = 3; [x^2, -x^2, -x**2, -3^2, (-3)^2, - -x^2, -(x)^2]", "[9, -9, -9, -9, 9, 9, -9]"),
        ("[2^3^2, 2^-1^2, 2^-x^2 * 512, 2^-1*4, 2*x^2, 18/x^2, 1 - x^2, 1--x^2]", "[512, 0.5, 1, 2, 18, 2, -8, 10]"),
        ("exp(-x^2) == exp(-9)", "true"),
        ("if true { } -x^2", "-9"),
        ("fn f(t) { -t^2 } [f(2), -f(2)^2, -2^f(1), -x.abs()^2, -pi^0]", "[-4, -16, -0.5, -9, -1]"),
        ("let m = #{ v: [2, 3] }; [-m.v[1]^2, -m.v[0]^m.v[1], -m.v^2]", "[-9, -8, [-4, -9]]"),
        ("[(|t| -t^2).call(2), -if x > 0 { 2 } else { 3 }^2, -{ 2 }^2]", "[-4, -4, -4]"),
        ("let y = 1; y -= x^2; y *= -x^2; y", "72"),
        ("`${-x^2} x^2`", r#""-9 x^2""#),
        ("[(-4)^0.5, 4^(1/2), 4^1/2, -2i^2]", "[0 + 2i, 2, 2, 4 + 0i]"),
        ("[1, 2].^2 ./ [1, 2] .* 3", "[3, 6]"),
    ]);
}

#[test]
fn integers_become_reals_before_they_overflow() {
    assert_shown(&[
        ("[2^62 + 1, 3^39 % 7]", "[4611686018427387905, 6]"),
        ("[2^64, 2^62 * 4, 2^62 + 2^62 + 2^63, 1 << 64, 18446744073709551616].all(|x| x == 2.0^64)", "true"),
        ("let p = 1; for k in 1..=25 { p *= k; } abs(p / factorial(25) - 1) < 1e-15", "true"),
        ("let b = 1; b <<= 63; b == 2.0^63", "true"),
    ]);
    assert_errors(&[("3^50 % 7", "lost to rounding"), ("let x = 3^50; x %= 7;", "lost to rounding")]);
}

#[test]
fn functions_take_integers_and_log_is_natural() {
    assert_shown(&[
        ("[log(exp(2)), log10(100), log(100.0) > 4.6, sqrt(4), cos(0), hypot(3, 4)]", "[2, 2, true, 2, 1, 5]"),
        ("[1, 4].map(sqrt)", "[1, 2]"),
    ]);
}

#[test]
fn usual_spellings_work() {
    assert_shown(&[
        ("[2i, 1.5j, 1e1i, .5, 5., 1.e2, 1e-3, 1_000]", "[0 + 2i, 0 + 1.5i, 0 + 10i, 0.5, 5, 100, 0.001, 1000]"),
        ("let x = -2; x<-1", "true"),
        ("let f = |t| t + 1; let g = |t| f(t) * pi; g(1) / pi", "2"),
        ("let max = max(1, 2); max(max, 3)", "3"),
        ("let δ = 2; let var = 1; let new = 2; let case = #{ default: 3 }; δ + var + new + case.default", "8"),
        ("let I = 3; I + 1", "4"),
    ]);
}

#[test]
fn ambiguous_code_is_refused() {
    assert_errors(&[
        ("let x = 7; 0 < x < 5", "do not chain"),
        ("let x = 7; 0 <= x.abs() - 1 <= 5", "do not chain"),
        ("1 == 1 == 1", "do not chain"),
        ("(1 < 2) < 5", "not numbers"),
        ("grid([0, 1], [0, 1], 2) < 5", "cannot be applied"),
        ("grid([0, 1], [0, 1], 2) == 5", "cannot be applied"),
        (r#""1" < 2"#, "cannot be applied"),
        ("#{ a: 1 } == 1", "cannot be applied"),
        ("#{ degree: 3 }.degre", "no key `degre`"),
        (r#"#{ degree: 3 }["degre"]"#, "no key `degre`"),
        ("[1 -2]", "one entry or two"),
        ("[[0, 1], [1 +2i]]", "one entry or two"),
        ("[0] * 3", "zeros(n)"),
        ("[3^39] % 7", "lost to rounding"),
        ("0.5 in 0..1", "whole numbers"),
        ("exit(3)", "exit(3)"),
        ("1 << 3 - 1", "needs brackets"),
        ("let k = 1; k++;", "+= 1"),
    ]);
    assert_shown(&[("[1 - 2, 1-2, -2, (1 -2), 1 << (3 - 1)]", "[-1, -1, -2, -1, 4]")]);
}

#[test]
fn ranges_and_slices() {
    assert_shown(&[
        ("let n = 4; [sum(0..n + 1), sum(1..=n/2), sum(-2^2..0), sum(0..1e1)]", "[10, 3, -10, 45]"),
        (
            "[range(3), range(5, 0, -2), len(range(0, 1, 0.1)), len(range(1, 1.3, 0.1))]",
            "[[0, 1, 2], [5, 3, 1], 10, 3]",
        ),
        (
            "const a = [5, 6, 7]; [a[4/2], a[-1], a[1..], a[..-1], a[[2, 0]], a[a > 5]]",
            "[7, 7, [6, 7], [5, 6], [7, 5], [6, 7]]",
        ),
        (r#"[["a", "b", "c"][1..=2], "text"[1..3], a[1..][0], -a[..1]^2]"#, r#"[["b", "c"], "ex", 6, [-25]]"#),
    ]);
    assert_errors(&[
        ("for k in 0..5/2 { }", "whole numbers"),
        ("[1, 2][1/2]", "div(a, b)"),
        ("[1, 2][0..3]", "out of range"),
        ("let a = [1, 2]; a[0..1] = 0;", "vector(list)"),
    ]);
}

#[test]
fn values_are_copied() {
    assert_shown(&[
        ("let a = [1, 2]; let b = a; b[0] = 9; a", "[1, 2]"),
        (
            "fn zeroed(v) { v[0] = 0; v } let v = ones(2); [zeroed(v), zeroed(a), v, a]",
            "[[0, 1], [0, 2], [1, 1], [1, 2]]",
        ),
        ("let set = |w| { w[0] = 5; w }; [set(v), set(a), v, a]", "[[5, 1], [5, 2], [1, 1], [1, 2]]"),
        ("let x = -2.5; [abs(x), round(x), reverse(a), x + 1, a + 1]; [x, a]", "[-2.5, [1, 2]]"),
        ("let fs = []; for k in 1..=2 { fs.push(|t| k * t); } fs.map(|f| f(10))", "[10, 20]"),
        ("let c = 1; let scaled = |t| c * t; let d = c; d = 7; c = 2; scaled(10)", "20"),
    ]);
}

#[test]
fn a_number_has_one_text_everywhere() {
    let code = r#"let x = 1e-12; let s = ""; s += x; print(x, `${x}`, "" + x, x + "", s, x.to_string(), `${[x]}`, "" + #{ a: x })"#;
    assert_eq!(printed(code), "1e-12 1e-12 1e-12 1e-12 1e-12 1e-12 [1e-12] #{a: 1e-12}\n");
    assert_eq!(
        printed("print(`${1/3} ${0.1 + 0.2} ${6/2} ${-inf}`)"),
        "0.3333333333333333 0.30000000000000004 3 -inf\n"
    );
    assert_eq!(run("1 + 1; // silent").value, None);
}

#[test]
fn definitions_outlive_inputs_and_errors() {
    let mut script = Script::new();
    script.ok("const c = 2; fn twice(x) { 2*x } let a = 3; let f = |x| a*x;");
    assert!(script.run("let b = 5; missing(1)").error.is_some());
    assert!(script.run("let = ;").error.is_some());
    script.ok("const c = 4;");
    assert_eq!(script.json("twice(f(b)) + c"), 34);
    script.ok("fn twice(x) { x + x + 1 }");
    assert_eq!(script.json("twice(1)"), 3);
}

#[test]
fn imports_are_found_beside_the_script_and_kept() {
    let mut script = Script::new();
    let folder = script.folder.path().to_owned();
    std::fs::write(folder.join("tools.rhai"), "fn bump(x) { -x^2 } fn scaler(c) { |x| c*x } export const half = 1/2;")
        .unwrap();
    std::fs::write(folder.join("circular.rhai"), r#"import "circular" as again;"#).unwrap();
    let mut import =
        |name: &str| script.interpreter.run_as(&folder.join("main.rhai"), &format!("import {name:?} as t;"), drop);
    assert!(import("circular").unwrap_err().to_string().contains("imports itself"));
    import("tools").unwrap();
    assert_eq!(script.json("let f = t::scaler(2); f(t::bump(3)) + t::half"), -17.5);
}

#[test]
fn depth_ends_in_an_error_or_an_ellipsis() {
    assert_shown(&[("fn depth(n) { if n == 0 { 0 } else { 1 + depth(n - 1) } } depth(900)", "900")]);
    assert_errors(&[("fn f(n) { f(n + 1) } f(0)", "nested too deeply"), (&"(".repeat(100_000), "nested too deeply")]);
    assert!(printed("let a = []; for k in 0..900 { a = [take(a)]; } print(a)").contains('…'));
}

#[test]
fn no_construct_swallows_an_interrupt() {
    let mut script = Script::new();
    let cancel = script.interpreter.cancel_flag();
    for code in [
        "print(1); loop { }",
        "loop { try { [1].map(|x| { print(x); loop { } }); } catch { } }",
        "[2, 1].sort(|x, y| { print(x); loop { } });",
        "try { map(ones(2), |x| { print(x); loop { } }); } catch { }",
    ] {
        let outcome = script.interpreter.run(code, |_| cancel.store(true, std::sync::atomic::Ordering::Relaxed));
        assert!(outcome.unwrap_err().is_interrupt(), "{code}");
        assert_eq!(script.json("1 + 1"), 2);
    }
}

#[test]
fn an_update_that_let_would_lose_is_reported() {
    for code in ["for k in 1..=3 { let s = s + k; }", "if true { let s = 1; }"] {
        assert!(run(&format!("let s = 0; {code} s")).warnings[0].contains("leave `let` out"), "{code}");
    }
    assert_eq!(printed("let s = 0; let s = s + 1; { let s = 2*s; print(`${s}`); }"), "2\n");
}

#[test]
fn a_closure_can_read_the_array_that_it_visits() {
    assert_shown(&[
        ("let a = [2, 4]; a.map(|x| x/a[0])", "[1, 2]"),
        ("let v = vector(a); let is_large = |x| x > mean(v); v.filter(is_large)", "[4]"),
    ]);
}

#[test]
fn membership_takes_integers_and_reals_alike() {
    assert_shown(&[
        ("[4/2 in 0..5, 5.0 in 0..5, 5.0 in 0..=5]", "[true, false, true]"),
        ("[1 in ones(2), I in ones(2), 0.5 !in ones(2)]", "[true, false, true]"),
    ]);
}

#[test]
fn the_standard_library_ignores_the_functions_of_a_user() {
    assert_errors(&[
        ("fn max(x) { 0 } assert_close([1], [2], 0.1)", "differ by 1"),
        ("assert_close(nan, nan, 1)", "nan"),
    ]);
    assert_eq!(printed("assert_close([inf, 1], [inf, 1.05], 0.1); assert_close(I, I, 0); exit(0); print(1)"), "");
}

#[test]
fn a_change_takes_effect_or_is_refused() {
    assert_shown(&[("let m = #{ a: #{ v: ones(2) } }; m.a.v[0] = 5; if true { m.a.v[1] += 1 } m.a.v", "[5, 2]")]);
    assert_errors(&[
        ("let G = grid([0, 1], [0, 1], 2); G.x[G.x > 0] = 5;", "cannot be set"),
        ("let m = #{ G: grid([0, 1], [0, 1], 2) }; m.G.points[0][1] += 5;", "cannot be set"),
        ("const a = [2, 1]; a.sort();", "constant"),
    ]);
}
