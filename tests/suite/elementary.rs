//! Complex numbers and elementary functions.

use std::f64::consts::PI;

use crate::arrays::{assert_errors, assert_shown};
use crate::common::{Script, assert_close, number, numbers};

#[test]
fn complex_numbers_mix_with_integers_and_reals() {
    assert_shown(&[
        ("let z = complex(3, 4); [z.re, z.im, abs(z), conj(z)]", "[3, 4, 5, 3 - 4i]"),
        ("[z + 1, 0.5 - z, 2 * z, 25 / z, -z, I^2]", "[4 + 4i, -2.5 - 4i, 6 + 8i, 3 - 4i, -3 - 4i, -1 + 0i]"),
        ("let x = 1; x += I; x *= 2; x", "2 + 2i"),
        ("[I * I == -1, z != z, arg(-1) == pi]", "[true, false, true]"),
        ("let n = 2; [n.re, n.im, [I, 2].im]", "[2, 0, [1, 0]]"),
        ("complex(1e200, 1e200) / complex(1e200, 1e200)", "1 + 0i"),
        ("complex([1, 2], 3)", "[1 + 3i, 2 + 3i]"),
    ]);
    assert_errors(&[("I < 1", "no order"), ("atan2(I, 1)", "complex"), (r#"sin("a")"#, "must be a number")]);
}

#[test]
fn real_functions_take_integers_and_lists() {
    assert_shown(&[
        ("[sqrt(4), log(1), log10(1000), log2(8), log(1000, 10), hypot(3, 4), gamma(5)]", "[2, 0, 3, 3, 3, 5, 24]"),
        ("[floor(-1.5), ceil(1.2), round(2.5), round(pi, 2), round(1250, -2), sign(-3)]", "[-2, 2, 3, 3.14, 1300, -1]"),
        ("[10, 20, 30][floor(1.7) + abs(-1)]", "30"),
        ("[factorial(20) == 2432902008176640000.0, binomial(52, 5), binomial(2, 3)]", "[true, 2598960, 0]"),
        ("sqrt([[1, 4], [9, 16]])", "[[1, 2],\n [3, 4]]"),
        ("[is_nan([nan, 1]), is_finite(1), is_infinite(-inf)]", "[[true, false], true, true]"),
        ("[log(0), gamma(-1), floor(inf)]", "[-inf, nan, inf]"),
    ]);
    assert_eq!(number("log(100.0)"), 100_f64.ln());
}

#[test]
fn arguments_outside_the_real_domain_give_principal_values() {
    let acosh_2 = (2.0 + 3_f64.sqrt()).ln();
    for (code, re, im) in [
        ("sqrt(-4)", 0.0, 2.0),
        ("log(-1)", 0.0, PI),
        ("log10(-100)", 2.0, PI / 10_f64.ln()),
        ("acos(2)", 0.0, acosh_2),
        ("asin(2)", PI / 2.0, -acosh_2),
        ("acosh(-2)", acosh_2, PI),
        ("acosh(-1e10)", 2e10_f64.ln(), PI),
        ("acosh(0.5)", 0.0, PI / 3.0),
        ("atanh(2)", 3_f64.ln() / 2.0, PI / 2.0),
        ("([-8]^(1/3))[0]", 1.0, 3_f64.sqrt()),
    ] {
        let parts = numbers(code);
        assert_close(parts[0], re, 1e-14);
        assert_close(parts[1], im, 1e-14);
    }
}

#[test]
fn identities_hold_in_every_quadrant() {
    let mut script = Script::new();
    script.ok("let z = as_complex(grid([-2.1, 2.3], [-1.9, 1.7], 12)).points;");
    for (left, right) in [
        ("sqrt(z)^2", "z"),
        ("exp(log(z))", "z"),
        ("expm1(log1p(z))", "z"),
        ("sin(asin(z))", "z"),
        ("cos(acos(z))", "z"),
        ("tan(atan(z))", "z"),
        ("sinh(asinh(z))", "z"),
        ("cosh(acosh(z))", "z"),
        ("tanh(atanh(z))", "z"),
        ("2^log2(z)", "z"),
        ("abs(z) * exp(I * arg(z))", "z"),
        ("cos(z) + I * sin(z)", "exp(I * z)"),
        ("gamma(z) * gamma(z + 0.5)", "2^(1 - 2 * z) * sqrt(pi) * gamma(2 * z)"),
    ] {
        let error = script.json(&format!("max(abs(({left}) / ({right}) - 1))")).as_f64().unwrap();
        assert!(error < 1e-13, "{left}: {error:e}");
    }
}
