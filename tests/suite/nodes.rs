//! Fekete and Leja points, Lebesgue constants, fits and thinned meshes.

use std::f64::consts::PI;

use num_complex::Complex64;

use crate::common::{Script, assert_close, assert_error, number, numbers, run, shown};

const INTERVAL: &str = "affine(simplex(1), 2, [-1])";
/// Points without symmetry, so that no two candidates tie.
const SCATTERED: &str = "map(0..600, |j| [sin(j*j + 1), cos(1.7*j*j)])";
const SCATTERED_COMPLEX: &str = "map(0..200, |j| [sin(j*j + 1) + I*sin(3*j), cos(1.7*j*j)*exp(I*j)])";

fn complexes(code: &str) -> Vec<Complex64> {
    let parts = numbers(&format!("let z = {code}; [z.re, z.im]"));
    let (re, im) = parts.split_at(parts.len() / 2);
    re.iter().zip(im).map(|(&re, &im)| Complex64::new(re, im)).collect()
}

/// The largest Σ|l_j| on `points`, by the product formula.
fn lebesgue_by_products(nodes: &[Complex64], points: impl Iterator<Item = Complex64>) -> f64 {
    let product = |z: Complex64, j: usize| -> f64 {
        nodes.iter().enumerate().filter(|(i, _)| *i != j).map(|(_, x)| (z - x).norm()).product()
    };
    let scales: Vec<f64> = (0..nodes.len()).map(|j| product(nodes[j], j)).collect();
    points.map(|z| scales.iter().enumerate().map(|(j, scale)| product(z, j) / scale).sum()).fold(0.0, f64::max)
}

/// Checks that `method` takes the rows that plain elimination on the basis takes. `pivot` gives the size of a row at a
/// step, and `share` the multiple of the chosen row to take from another.
fn assert_naive_choice(
    method: &str,
    (cloud, degree): (&str, usize),
    pivot: impl Fn(&[Complex64], usize) -> f64,
    share: impl Fn(&[Complex64], &[Complex64], usize) -> Complex64,
) {
    let points = complexes(cloud);
    let values = complexes(&format!("evaluate(orthonormalize({cloud}, {degree}), {cloud})"));
    let chosen = complexes(&format!("{method}({cloud}, {degree})"));
    let mut rows: Vec<Vec<Complex64>> = values.chunks(2 * values.len() / points.len()).map(<[_]>::to_vec).collect();
    assert_eq!(chosen.len(), 2 * rows[0].len());
    for (step, point) in chosen.chunks(2).enumerate() {
        let taken = rows[points.chunks(2).position(|candidate| candidate == point).unwrap()].clone();
        let best = rows.iter().map(|row| pivot(row, step)).fold(0.0, f64::max);
        assert_close(pivot(&taken, step) / best, 1.0, 1e-6);
        for row in &mut rows {
            let share = share(row, &taken, step);
            row.iter_mut().zip(&taken).for_each(|(x, t)| *x -= share * t);
        }
    }
}

#[test]
fn fekete_points_are_those_of_a_naive_greedy_search() {
    let inner = |a: &[Complex64], b: &[Complex64]| a.iter().zip(b).map(|(a, b)| a * b.conj()).sum::<Complex64>();
    for (cloud, degree) in [(SCATTERED, 7), (SCATTERED_COMPLEX, 4)] {
        let cloud = format!("matrix({cloud})");
        let share = |row: &[Complex64], taken: &[Complex64], _| inner(row, taken) / inner(taken, taken);
        assert_naive_choice("fekete", (&cloud, degree), |row, _| inner(row, row).re, share);
    }
}

#[test]
fn leja_points_are_those_of_plain_elimination() {
    for (cloud, degree) in [(SCATTERED, 7), (SCATTERED_COMPLEX, 4)] {
        let cloud = format!("matrix({cloud})");
        assert_naive_choice("leja", (&cloud, degree), |row, j| row[j].norm(), |row, taken, j| row[j] / taken[j]);
    }
}

#[test]
fn leja_points_are_nested() {
    for cloud in ["mesh(regular_polygon(6), 12)", "mesh(disk(), 12)", SCATTERED_COMPLEX] {
        let [low, high] = [5, 12].map(|degree| complexes(&format!("leja({cloud}, {degree})")));
        assert_eq!(low, high[..low.len()]);
    }
}

#[test]
fn leja_points_of_a_circle_fill_the_roots_of_unity() {
    assert!(number("max(abs(leja(exp(2*pi*I*linspace(0, 255, 256)/256), 31)^32 - 1))") < 1e-12);
}

#[test]
fn fekete_points_of_an_interval_are_the_lobatto_points() {
    let mut points = numbers("fekete(linspace(-1, 1, 2001), 4)");
    points.sort_by(f64::total_cmp);
    let inner = (3.0f64 / 7.0).sqrt();
    points.into_iter().zip([-1.0, -inner, 0.0, inner, 1.0]).for_each(|(x, exact)| assert_close(x, exact, 1e-2));
}

#[test]
fn fekete_points_of_two_disks_stay_good_at_high_degree() {
    for (degree, radius) in [(100, 1.0), (130, 0.4)] {
        let circle = "exp(2*pi*I*j/600)";
        let cloud = format!("map(0..1200, |j| if j < 600 {{ {circle} - 2 }} else {{ {radius}*{circle} + 2 }})");
        let nodes = complexes(&format!("fekete({cloud}, {degree})"));
        let turns = (0..700).map(|j| Complex64::cis(2.0 * PI * f64::from(j) / 700.0));
        let constant = lebesgue_by_products(&nodes, turns.flat_map(|z| [z - 2.0, radius * z + 2.0]));
        assert!(constant < 30.0, "{constant}");
    }
}

#[test]
fn exchanges_leave_no_lagrange_polynomial_above_one() {
    let largest = |refine: bool| {
        number(&format!(
            "let A = mesh(regular_polygon(5), 8); let basis = orthonormalize(A, 8);
             let F = fekete(A, 8, #{{ refine: {refine} }});
             max(abs(solve(transpose(evaluate(basis, F)), transpose(evaluate(basis, A)))))"
        ))
    };
    assert!(largest(true) < 1.001 && largest(false) > 1.01);
}

fn bounds(arguments: &str) -> [f64; 3] {
    numbers(&format!("let L = lebesgue_constant({arguments}); [L.lower, L.value, L.upper]")).try_into().unwrap()
}

#[test]
fn padua_points_have_their_known_lebesgue_constant() {
    let pairs = (0..=10).flat_map(|i| (0..=11).map(move |j| (i, j))).filter(|(i, j)| (i + j) % 2 == 0);
    let points: Vec<String> = pairs.map(|(i, j)| format!("[cos({i}*pi/10), cos({j}*pi/11)]")).collect();
    let [lower, value, upper] = bounds(&format!("[{}], 10, square()", points.join(", ")));
    assert_close(value, 6.870, 0.005 * 6.870);
    assert!(lower <= value && value - lower < 1e-6 && value < upper && upper < 1.03 * value);
}

#[test]
fn lebesgue_constants_in_one_variable_match_the_product_formula() {
    let chebyshev = "cos(pi*(linspace(0, 20, 21) + 0.5)/21)";
    for points in [chebyshev, "linspace(-1, 1, 13)", "linspace(-1, 1, 51)", "linspace(-1, 1, 7) + 0.1*I"] {
        let nodes = complexes(points);
        let fine = (0..=4000).map(|j| Complex64::from((PI * f64::from(j) / 8000.0).cos()));
        let exact = lebesgue_by_products(&nodes, fine);
        let [lower, value, upper] = bounds(&format!("{points}, {}, {INTERVAL}, #{{ density: 3 }}", nodes.len() - 1));
        assert_close(value / exact, 1.0, 1e-4);
        assert!(lower <= exact * 1.0001 && exact <= upper, "{points}: {lower} {exact} {upper}");
    }
}

#[test]
fn the_maximum_is_found_between_mesh_points_on_a_curved_boundary() {
    // At the corners of an inscribed equilateral triangle, Σ|l_j| peaks at 5/3 opposite each corner.
    let corners = "map(0..3, |j| [cos(0.3 + 2*pi*j/3), sin(0.3 + 2*pi*j/3)])";
    for map in ["[[1, 0], [0, 1]]", "[[1, 1], [1, 1.001]]"] {
        let [_, value, upper] =
            bounds(&format!("matmul({corners}, {map}), 1, affine(disk(), {map}), #{{ density: 5 }}"));
        assert_close(value, 5.0 / 3.0, 1e-6);
        assert!(upper > 5.0 / 3.0);
    }
}

#[test]
fn the_lebesgue_constant_of_least_squares_is_that_of_the_kernel() {
    let code = "let A = mesh(disk(), 4); let L = lebesgue_constant(A, 4, disk(), #{ density: 6 });
                L.value / mean(abs(kernel(orthonormalize(A, 4), L.point, A)))";
    assert_close(number(code), 1.0, 1e-12);
}

#[test]
fn points_that_determine_no_polynomial_are_refused() {
    assert_error("lebesgue_constant(map(0..6, |j| [cos(j), sin(j)]), 2, disk())", "do not determine");
    assert_error(&format!("lebesgue_constant([0, 1, 1], 2, {INTERVAL})"), "do not determine");
    assert_error("lebesgue_constant([[0, 0], [1, 0]], 1, disk())", "too few points");
    assert_error("leja([0, 1], 2)", "too few points");
}

#[test]
fn a_fit_reproduces_polynomials_however_they_are_given() {
    let functions = ["|x, y| x^3 - I*x*y", "|p| p[0]^3 - I*p[0]*p[1]", "map(A, |p| p[0]^3 - I*p[0]*p[1])"];
    for (nodes, f) in ["mesh(disk(), 3)", "leja(mesh(disk(), 3), 3)", "quadrature(square(), 3)"].iter().zip(functions) {
        assert!(number(&format!("let A = {nodes}; abs(evaluate(fit(A, 3, {f}), [2, I]) - 10)")) < 1e-12);
    }
    let code = "let p = fit(exp(I*linspace(0, 6, 60)), 20, |z| exp(z)); abs(evaluate(p, 0.5*I) - exp(0.5*I))";
    assert!(number(code) < 1e-14);
}

#[test]
fn a_fit_uses_weights_and_reports_its_residual() {
    // On the square x² = 1/3 + (x² − 1/3), and the second term has mean square 4/45.
    let found = numbers("let p = fit(quadrature(square(), 2), 1, |x, y| x^2); [evaluate(p, [0.3, 0.7]), p.residual]");
    assert_close(found[0], 1.0 / 3.0, 1e-14);
    assert_close(found[1], (4.0f64 / 45.0).sqrt(), 1e-14);
    assert_close(number("evaluate(fit([0, 1, 2], 0, [1, 5, 99], #{ weights: [3, 1, 0] }), 7)"), 2.0, 1e-14);
    assert!(shown("fit([0, 1], 1, [1, 3])").starts_with("interpolating polynomial of degree 1 on 2 points: residual"));
}

#[test]
fn a_fit_on_bad_nodes_is_accurate_or_warns() {
    let mut script = Script::new();
    script.ok("let p = fit(linspace(-1, 1, 61), 60, |x| exp(x))");
    assert!(script.json("abs(evaluate(p, 0.11) - exp(0.11))").as_f64().unwrap() < 1e-13);
    assert!(script.run("evaluate(p, 0.99)").warnings[0].contains("ill conditioned"));
    assert!(!run("evaluate(fit(linspace(-1, 1, 99), 20, |x| x), 1e30)").warnings.is_empty());
    let far = "evaluate(fit(mesh(disk([1e9, 0], 1), 4), 4, |x, y| (x - 1e9)^2), [1e9 + 0.5, 0])";
    assert_close(number(far), 0.25, 1e-13);
}

#[test]
fn a_fit_names_bad_data() {
    assert_error("fit([0, 1, 2], 1, [1, 2])", "3 points but 2 values");
    assert_error("fit([0, 1, 2], 1, [1, 2, nan])", "finite");
    assert_error("fit([0, 1, 2], 1, |x| log(x))", "finite");
    assert_error("fit(mesh(disk(), 1), 1, |x, y| x + missing(y))", "missing");
    assert_error("fit(mesh(disk(), 1), 1, |p| missing(p))", "missing");
}

#[test]
fn a_thinned_mesh_keeps_its_promise_and_serves_the_estimators() {
    let mut script = Script::new();
    script.ok("let E = regular_polygon(6); let A = thin(E, 5); let basis = orthonormalize(A, 5)");
    let mut value = |code: &str| script.json(code).as_f64().unwrap();
    assert_eq!(value("len(A)"), 66.0);
    assert_eq!(value("len(thin(mesh(E, 4, #{ split: \"fan\" }), 2))"), 15.0);
    let attained = value("max(map(mesh(E, 10), |z| mean(abs(kernel(basis, z, A)))))");
    assert!((attained..1.1 * attained).contains(&value("A.constant")));
    for estimator in ["szef", "szef_bw"] {
        assert_close(value(&format!("{estimator}(A, 5, [3, 1]).v - exact_extremal(E, [3, 1])")), 0.0, 0.2);
    }
    assert_close(value("td_gd(A, 5) / td_gd(mesh(E, 5), 5)"), 1.0, 0.1);
}
