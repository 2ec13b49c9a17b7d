use crate::common::*;

#[test]
fn rho_is_exact_for_rational_sequences() {
    let terms = |term: &str| format!("let k = [1, 2, 4, 5, 7, 8, 11]; rho(k.map(|k| {term}), k).value");
    assert_close(number(&terms("(3*k^2 + 1)/(k^2 + k + 2)")), 3.0, 1e-11);
    assert_close(number(&terms("2 + 1/k")), 2.0, 1e-13);
    for (actual, expected) in numbers(&terms("[1 + 1/k, 2 - 3/k]")).into_iter().zip([1.0, 2.0]) {
        assert_close(actual, expected, 1e-13);
    }
    for (actual, expected) in numbers(&terms("(I*k + 2)/(k + I)")).into_iter().zip([0.0, 1.0]) {
        assert_close(actual, expected, 1e-13);
    }
}

#[test]
fn equal_terms_give_a_finite_limit_and_an_honest_error() {
    for method in ["rho", "epsilon", "richardson"] {
        assert_eq!(number(&format!("{method}([0.5, 0.5, 0.5, 0.5]).value")), 0.5);
        assert_eq!(numbers(&format!("{method}([[0, 1], [0, 1], [0, 1]]).value")), [0.0, 1.0]);
        assert!(number(&format!("{method}([1, 1, 2, 2, 3, 3]).error")) >= 1.0);
    }
    assert_close(number("rho([3, 3, 1 + 1/3, 1 + 1/4, 1 + 1/5, 1 + 1/6, 1 + 1/7]).value"), 1.0, 1e-12);
}

#[test]
fn each_method_covers_its_own_error() {
    let series = |term: &str| format!("let s = [1.0]; for j in 2..13 {{ s.push(s[-1] + {term}); }}");
    let pi = std::f64::consts::PI;
    let cases =
        [("1/j^2", "rho", pi * pi / 6.0), ("1/j^2", "richardson", pi * pi / 6.0), ("-(-1)^j/j", "epsilon", 2f64.ln())];
    for (term, method, exact) in cases {
        let result = numbers(&format!("{} let e = {method}(s); [e.value, e.error]", series(term)));
        assert_close(result[0], exact, result[1]);
        assert!(result[1] < 1e-4, "{method}: {result:?}");
    }
}

#[test]
fn the_table_has_a_column_for_each_term() {
    assert_eq!(numbers("rho([2, 1.5, 1.25], [1, 2, 4]).table"), [2.0, 1.5, 1.25, -2.0, -8.0, 1.0]);
}

#[test]
fn bad_sequences_are_refused() {
    assert_error("rho([1, 2, 3], [1, 2])", "3 terms but 2 nodes");
    assert_error("rho([1, 2, 3], [1, 2, 2])", "increasing");
    assert_error("rho([1, nan, 3])", "term 1");
    assert_error("rho([1])", "at least 2 terms");
}

#[test]
fn errors_count_only_points_outside_the_set() {
    assert_eq!(numbers("let e = errors([5, 1.5, 2], [0, 1, 3]); [e.e1, e.e1_rel, e.e_inf]"), [0.75, 0.375, 1.0]);
    assert_error("errors([1], [0])", "no exact value is positive");
}
