//! The algorithms of the paper, against values from an independent implementation on Chebyshev polynomials and QR.

use crate::common::*;

#[test]
fn szef_matches_the_reference_values() {
    for (function, u, v) in [("szef", 0.91665483, 0.93745613), ("szef_bw", 0.91765366, 0.93781789)] {
        let result = json(&format!("{function}(mesh(square(), 8), 8, [1.5, 0.5*I])"));
        assert_close(result["u"].as_f64().unwrap(), u, 6e-9);
        assert_close(result["v"].as_f64().unwrap(), v, 6e-9);
    }
    assert_eq!(json("szef(mesh(square(), 2), 2, [2, 0], #{ kernel: false })").as_object().unwrap().len(), 1);
}

#[test]
fn td_gd_matches_the_reference_values() {
    assert_close(number("td_gd(mesh(disk(), 8), 8)"), 0.4170558041220393, 1e-12);
    assert_close(number("td_gd(mesh(simplex(2), 8, #{ density: 4 }), 8)"), 0.183314950302695, 1e-10);
    assert_close(number("td_gd(mesh(square(), 9), 9)"), 0.5, 1e-14);
}

#[test]
fn td_gd_scales_with_the_determinant_of_an_affine_map() {
    let moved = number("td_gd(mesh(affine(disk(), [[3, 1], [0, 1e-6]], [1e6, -5]), 8), 8)");
    assert_close(moved / 3e-6_f64.sqrt(), 0.4170558041220393, 1e-9);
}

#[test]
fn td_gd_with_rho_gives_the_diameters_of_disk_and_simplex() {
    let limit = |mesh: &str| {
        numbers(&format!(
            "let k = []; for j in 2..15 {{ k.push(2*j); }} let d = rho(k.map(|k| td_gd({mesh}, k)), k); [d.value, d.error]"
        ))
    };
    let twice_e = 2.0 * std::f64::consts::E;
    assert_close(limit("mesh(disk(), k)")[0], twice_e.powf(-0.5), 5e-6);
    assert_close(limit("mesh(simplex(2), k, #{ density: 4 })")[0], 1.0 / twice_e, 5e-6);
    assert_close(limit("mesh(simplex(2), k)")[0], 1.0 / twice_e, 5e-6);
}

#[test]
fn szef_grows_like_the_logarithm_however_far_the_point() {
    let code = "let r = szef(mesh(disk(), 40), 40, [[1e10, 0], [1e30, 0], [1e300, 0]]); [r.u, r.v]";
    for estimates in numbers(code).chunks(3) {
        assert_close(estimates[1] - estimates[0], 1e20_f64.ln(), 1e-11);
        assert_close(estimates[2] - estimates[1], 1e270_f64.ln(), 1e-11);
        assert_close(estimates[1], 2e30_f64.ln(), 0.05);
    }
}

#[test]
fn a_basis_is_orthonormal_and_its_kernel_has_the_bergman_function_on_the_diagonal() {
    let code = "let A = quadrature(regular_polygon(5), 6); let basis = orthonormalize(A, 6);
        let Q = evaluate(basis, A); let z = [0.3 + I, 2];
        [sum(A.weights*bergman(basis, A)), sum(A.weights*column(Q, 27)^2), abs(kernel(basis, z, z)/bergman(basis, z))]";
    for (actual, expected) in numbers(code).into_iter().zip([28.0, 1.0, 1.0]) {
        assert_close(actual, expected, 1e-12);
    }
}

#[test]
fn points_that_cannot_carry_a_basis_are_refused_with_the_cause() {
    assert_error("orthonormalize([[0, 0], [1, 0], [0, 1]], 2)", "too few points");
    assert_error("orthonormalize([[0, 0], [1, 1], [2, 2], [3, 3]], 1)", "lie on a line");
    assert_error("orthonormalize(mesh(disk(), 3), 7)", "the highest safe degree is");
    assert_error("orthonormalize(disk(), 3)", "pass mesh(E, k)");
    assert_error("szef(mesh(disk(), 3), 0, [0, 0])", "at least 1");
    assert_error("orthonormalize([0, 1, 2], 1, #{ weights: [1, -1, 1] })", "not negative");
}

#[test]
fn fekete_points_are_distinct_and_their_lagrange_polynomials_are_small() {
    let code = "let A = mesh(regular_polygon(6), 12); let F = fekete(A, 12); let basis = orthonormalize(A, 12);
        [len(F), max(abs(solve(transpose(evaluate(basis, F)), transpose(evaluate(basis, A)))))]";
    let result = numbers(code);
    assert_eq!(result[0], 91.0);
    assert!(result[1] < 4.0, "{result:?}");
}

#[test]
fn fekete_points_of_roots_of_unity_are_equally_spaced() {
    let code = "let F = fekete(exp(2*pi*I*linspace(0, 1023, 1024)/1024), 15); max(abs(F^16 - F[0]^16))";
    assert_close(number(code), 0.0, 1e-12);
}
