//! Linear algebra in scripts.

use crate::arrays::{assert_errors, assert_shown};
use crate::common::{Script, assert_close, number, run};

#[test]
fn small_cases_by_hand() {
    assert_shown(&[
        ("matmul([[1, 2], [3, 4]], [1, 1])", "[3, 7]"),
        ("matmul([1, 1], [[1, 2], [3, 4]])", "[4, 6]"),
        ("solve([[2, 1], [1, 3]], [3, 5])", "[0.8, 1.4]"),
        ("solve([[1], [1]], [1, 2])", "[1.5]"),
        ("inv([[2, 1], [1, 1]])", "[[ 1, -1],\n [-1,  2]]"),
        ("[det([[0, 1], [1, 0]]), det([[1, 2], [2, 4]]), det(zeros(3, 3))]", "[-1, 0, 0]"),
        ("dot([I, 1], [I, 1])", "2 + 0i"),
        ("[norm([3, 4]), norm([3, -4], 1), norm([3, -4], inf), norm([[1, 2], [3, 4]], 1)]", "[5, 7, 4, 6]"),
        (r#"[norm([[3, 0], [0, 4]]), norm([[3, 0], [0, 4]], "fro")]"#, "[4, 5]"),
        ("norm([[3, 4], [5, 12]], #{ axis: 1 })", "[5, 13]"),
    ]);
    assert_close(number("norm([3e-200, 4e-200])") * 1e200, 5.0, 1e-14);
}

#[test]
fn factors_multiply_back() {
    let mut script = Script::new();
    for entries in ["sin(k^2)", "exp(I * k^2)"] {
        script.ok(&format!("let k = arange(0, 40); let A = reshape({entries}, 8, 5); let f = qr(A); let g = svd(A);"));
        for residual in [
            "matmul(f.q, f.r) - A",
            "matmul(conj(transpose(f.q)), f.q) - eye(5)",
            "matmul(g.u * g.s, conj(transpose(g.v))) - A",
            "solve(A, matmul(A, 1..6)) - vector(1..6)",
            "abs(det(f.r)) / prod(g.s) - 1",
        ] {
            assert_close(script.json(&format!("norm({residual})")).as_f64().unwrap(), 0.0, 1e-13);
        }
    }
}

#[test]
fn doubtful_systems_are_reported() {
    assert_errors(&[
        ("solve([[1, 2], [2, 4]], [1, 1])", "singular"),
        ("solve(eye(2), [1, 2, 3])", "2 rows"),
        ("svd([[1, nan]])", "NaN"),
        ("matmul(eye(2), eye(3))", "cannot multiply"),
        ("inv(ones(3, 2))", "square"),
    ]);
    let hilbert = run("solve(map(1..11, |i| 1 / (i + arange(0, 10))), ones(10))");
    assert!(hilbert.warnings[0].contains("ill-conditioned"), "{hilbert:?}");
}

#[test]
fn the_ends_of_the_range_of_doubles_give_no_garbage() {
    assert_close(number("svd([[0, 1e308], [1e307, 0]]).s[0] / 1e308"), 1.0, 1e-15);
    assert_close(number("abs(qr([[0, 1e308], [1e308, 0]]).r[0][0]) / 1e308"), 1.0, 1e-15);
    assert_close(number("det([[4e-310, 1e-310], [1e300, 1e300]]) / 3e-10"), 1.0, 1e-13);
    assert_close(number("mean([1e308, 1e308]) / 1e308"), 1.0, 0.0);
    assert_close(number("norm(linspace(-1e308, 1e308, 9) / 1e308 - linspace(-1, 1, 9))"), 0.0, 1e-15);
}
