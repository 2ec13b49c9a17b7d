//! Closed forms.

use std::f64::consts::{E, LN_10, PI};

use num_complex::Complex64;

use crate::common::{assert_close, assert_error, number, numbers, shown};
use crate::sets::scattered;

type Point = [Complex64; 2];

/// Points with coordinates up to 3, every other one real.
fn sample() -> Vec<Point> {
    let part = |index| 6.0 * scattered(index) - 3.0;
    let coordinate = |k: usize, j: usize| Complex64::new(part(4 * k + j), part(4 * k + j + 2) * (k % 2) as f64);
    (0..24).map(|k| [coordinate(k, 0), coordinate(k, 1)]).collect()
}

#[track_caller]
fn assert_formula(set: &str, formula: impl Fn(Point) -> f64) {
    let row = |[z, w]: &Point| format!("[complex({:?}, {:?}), complex({:?}, {:?})]", z.re, z.im, w.re, w.im);
    let rows: Vec<String> = sample().iter().map(row).collect();
    let values = numbers(&format!("exact_extremal({set}, [{}])", rows.join(", ")));
    // The plain formulas are accurate in cosh V, but not in V near the set.
    for (value, z) in values.into_iter().zip(sample()) {
        assert_close(value.cosh() / formula(z).cosh(), 1.0, 1e-13);
    }
}

fn interval(t: Complex64) -> f64 {
    (((t - 1.0).norm() + (t + 1.0).norm()) / 2.0).max(1.0).acosh()
}

#[test]
fn ellipses_follow_lundins_formula() {
    let lundin = |[z, w]: Point| (z.norm_sqr() + w.norm_sqr() + (z * z + w * w - 1.0).norm()).max(1.0).acosh() / 2.0;
    assert_formula("disk()", lundin);
    assert_formula("disk([1, -1], 2)", |[z, w]| lundin([(z - 1.0) / 2.0, (w + 1.0) / 2.0]));
    assert_formula("affine(ellipse(2, 0.5), [[1, 1], [0, 1]])", |[z, w]| lundin([(z - w) / 2.0, w * 2.0]));
}

#[test]
fn symmetric_polygons_follow_barans_formula() {
    assert_formula("square()", |[z, w]| interval(z).max(interval(w)));
    for sides in [4, 6, 10, 200] {
        let half = PI / f64::from(sides);
        let across = |[z, w]: Point, angle: f64| interval((z * angle.cos() + w * angle.sin()) / half.cos());
        let baran = |z| (0..sides).map(|j| across(z, f64::from(2 * j + 1) * half)).fold(0.0, f64::max);
        assert_formula(&format!("regular_polygon({sides})"), baran);
    }
}

/// V of a convex polygon is the largest V of the triangles that three of its sides enclose it in.
#[test]
fn convex_polygons_agree_with_their_enclosing_triangles() {
    assert_formula("simplex(2)", |[z, w]| (z.norm() + w.norm() + (1.0 - z - w).norm()).max(1.0).acosh());
    for m in 3..16 {
        let angle = |j: usize| 2.0 * PI * (j as f64 + 0.9 * scattered(20 * m + j)) / m as f64;
        let vertices: Vec<[f64; 2]> = (0..m).map(|j| [2.0 * angle(j).cos(), angle(j).sin() + 0.3]).collect();
        let normal = |j: usize| [vertices[j][1] - vertices[(j + 1) % m][1], vertices[(j + 1) % m][0] - vertices[j][0]];
        let cross = |i, j| normal(i)[0] * normal(j)[1] - normal(i)[1] * normal(j)[0];
        let triangle = |[z, w]: Point, [i, j, k]: [usize; 3]| {
            let side = |j: usize| (z - vertices[j][0]) * normal(j)[0] + (w - vertices[j][1]) * normal(j)[1];
            let terms = [side(i) * cross(j, k), side(j) * cross(k, i), side(k) * cross(i, j)];
            (terms.iter().map(|term| term.norm()).sum::<f64>() / terms.iter().sum::<Complex64>().re).max(1.0).acosh()
        };
        let triples = (0..m).flat_map(|k| (0..k).flat_map(move |j| (0..j).map(move |i| [i, j, k])));
        let enclosing: Vec<_> =
            triples.filter(|&[i, j, k]| cross(i, j).min(cross(j, k)).min(cross(k, i)) > 0.0).collect();
        let largest = |z| enclosing.iter().map(|&sides| triangle(z, sides)).fold(0.0, f64::max);
        assert_formula(&format!("polygon({vertices:?})"), largest);
    }
}

#[test]
fn values_keep_their_digits_near_the_set_and_far_away() {
    for set in ["disk()", "square()", "polygon([[-1, -1], [1, -1], [1, 1], [0, 2], [-1, 1]])"] {
        let at = |x: &str| number(&format!("exact_extremal({set}, [{x}, 0])"));
        let gap = 2_f64.powi(-45);
        assert_close(at("1 + 2.0^(-45)") / (2.0 * (gap / 2.0).sqrt().asinh()), 1.0, 2e-15);
        assert_close(at("1e-200*I") * 1e200, 1.0, 2e-15);
        for exponent in [30, 200, 308] {
            assert_close(at(&format!("1e{exponent}")) / (f64::from(exponent) * LN_10 + 2_f64.ln()), 1.0, 1e-15);
        }
    }
    assert_close(number("exact_extremal(disk([0, 0], 1e-200), [1e200, 0])"), 400.0 * LN_10 + 2_f64.ln(), 1e-12);
}

#[test]
fn thin_and_distant_polygons_are_affine_images_of_round_ones() {
    let code = "let P = matrix([[0, 0], [4, -1], [6, 2], [3, 5], [-1, 3]]);
        let Z = matrix([[7, 1], [-3, 8], [2, -1], [2, 2*I]]);
        let thin = |X| matmul(X, [[1, 1], [1, 1 + 2.0^(-40)]]);
        let V = exact_extremal(polygon(P), Z);
        [exact_extremal(polygon(thin(P)), thin(Z)) / V, exact_extremal(polygon(P + 1e12), Z + 1e12) / V]";
    numbers(code).into_iter().for_each(|ratio| assert_close(ratio, 1.0, 1e-14));
}

#[test]
fn the_extremal_function_is_zero_on_the_set() {
    for set in ["regular_polygon(7)", "disk([0.1, 100], 0.3)", "affine(simplex(2), [[1, 0.3], [0.1, 7]], [0.1, 0.2])"] {
        assert_eq!(number(&format!("let E = {set}; max(exact_extremal(E, mesh(E, 5)))")), 0.0);
    }
}

#[test]
fn a_non_convex_polygon_has_no_formula() {
    for call in ["exact_extremal(E, [3, 3])", "exact_transfinite_diameter(E)", "exact_equilibrium_density(E, [1, 1])"] {
        let code = format!("let E = polygon([[0, 0], [2, 0], [1, 1], [2, 2], [0, 2]]); {call}");
        assert_error(&code, "no formula is known");
    }
}

const PENTAGON: &str = "[[0, 0], [4, -1], [6, 2], [3, 5], [-1, 3]]";

#[track_caller]
fn diameter(set: &str) -> f64 {
    number(&format!("exact_transfinite_diameter({set})"))
}

#[test]
fn diameters_match_the_known_values() {
    for (set, value) in [
        ("square()", 0.5),
        ("disk()", (2.0 * E).sqrt().recip()),
        ("ellipse(2, 8)", 4.0 / (2.0 * E).sqrt()),
        ("simplex(1)", 0.25),
        ("simplex(2)", 0.5 / E),
        ("simplex(3)", 0.145_993_052_978_255),
        ("regular_polygon(6)", 0.395_897_209_939_197),
        ("polygon([[1, 1], [5, 2], [1, 2]])", 1.0 / E),
        ("polygon([[0, 0], [4, 0], [7, 9], [3, 9]])", 1.5),
        ("affine(square(), 1e200)", 0.5e200),
        ("affine(simplex(2), 1e-200)", 0.5e-200 / E),
        ("affine(simplex(3), -10)", 1.459_930_529_782_55),
    ] {
        assert_close(diameter(set) / value, 1.0, 2e-14);
    }
}

#[test]
fn diameters_of_polygons_are_continuous_and_affinely_covariant() {
    // A cut corner, a bent side, and sides that are nearly parallel.
    assert_close(diameter("polygon([[0, 0], [1, 0], [1e-13, 1 - 1e-13], [0, 1 - 1e-13]])"), 0.5 / E, 1e-12);
    assert_close(diameter("polygon([[0, 0], [0.3, -1e-13], [1, 0], [0, 1]])"), 0.5 / E, 1e-12);
    assert_close(diameter("polygon([[-1, -1], [1, -1], [1, 1 + 1e-13], [-1, 1]])"), 0.5, 1e-12);
    let thin = format!("polygon(matmul({PENTAGON}, [[1, 1], [1, 1 + 2.0^(-40)]]))");
    assert_close(diameter(&thin) * 2_f64.powi(20) / diameter(&format!("polygon({PENTAGON})")), 1.0, 1e-13);
    for sides in [5, 12, 17] {
        let ratio = diameter(&format!("regular_polygon({sides})")) / diameter("disk()");
        assert!((PI / f64::from(sides)).cos() < ratio && ratio < 1.0);
    }
}

#[test]
fn densities_match_the_known_formulas() {
    let density = |set: &str, point: &str| number(&format!("exact_equilibrium_density({set}, {point})"));
    let triangle = 0.5 / PI / (0.2_f64 * 0.3 * 0.5).sqrt();
    for (set, point, value) in [
        ("disk([1, 0], 2)", "[1, 1.2]", 1.0 / (8.0 * PI * 0.8)),
        ("square()", "[0.6, -0.8]", 1.0 / (PI * PI * 0.48)),
        ("square()", "[0.6, 1 - 2.0^(-45)]", 2_f64.powi(22) / (PI * PI * 0.8)),
        ("simplex(1)", "0.2", 1.0 / (PI * 0.4)),
        ("simplex(2)", "[0.2, 0.3]", triangle),
        ("simplex(3)", "[0.1, 0.2, 0.3]", 1.0 / (PI * PI * 0.0024_f64.sqrt())),
        ("polygon([[0, 0], [0, 3], [2, 0]])", "[0.4, 0.9]", triangle / 6.0),
        ("polygon([[0, 0], [1, 0], [1e-14, 1 - 1e-14], [0, 1 - 1e-14]])", "[0.2, 0.3]", triangle),
        // Baran's body is a regular hexagon of radius 2/√3.
        ("regular_polygon(6)", "[0, 0]", 3_f64.sqrt() / (PI * PI)),
    ] {
        assert_close(density(set, point) / value, 1.0, 1e-13);
    }
}

/// The midpoint rule on a fan about (2, 2), where r = sin u and t = sin² v remove the singularities at the sides.
fn mass(vertices: &str, count: i32) -> f64 {
    let corners: Vec<[f64; 2]> = serde_json::from_str(vertices).unwrap();
    let step = PI / f64::from(2 * count);
    let angles = || (0..count).map(|i| (f64::from(i) + 0.5) * step);
    let (mut points, mut weights) = (Vec::new(), Vec::new());
    for (a, b) in corners.iter().zip(corners.iter().cycle().skip(1)) {
        let area = (a[0] - 2.0) * (b[1] - 2.0) - (a[1] - 2.0) * (b[0] - 2.0);
        for (u, v) in angles().flat_map(|u| angles().map(move |v| (u, v))) {
            points.push([0, 1].map(|j| 2.0 + u.sin() * (a[j] - 2.0 + v.sin().powi(2) * (b[j] - a[j]))));
            weights.push(area * u.sin() * u.cos() * (2.0 * v).sin() * step * step);
        }
    }
    let values = numbers(&format!("exact_equilibrium_density(polygon({vertices}), {points:?})"));
    values.iter().zip(weights).map(|(value, weight)| value * weight).sum()
}

#[test]
fn the_density_of_a_polygon_has_mass_one() {
    for vertices in [PENTAGON, "[[0, 0], [5, 0], [3, 4], [1, 4]]"] {
        // This cancels the errors h² and, from the corners, h² log h.
        let [coarse, middle, fine] = [12, 24, 48].map(|count| mass(vertices, count));
        assert_close((16.0 * fine - 8.0 * middle + coarse) / 9.0, 1.0, 1e-5);
    }
}

#[test]
fn the_density_is_infinite_on_the_boundary_and_zero_outside() {
    for (set, edge) in [("disk()", "[0.6, 0.8]"), ("simplex(2)", "[0.3, 0.7]"), ("regular_polygon(5)", "[1, 0]")] {
        assert_eq!(shown(&format!("exact_equilibrium_density({set}, {edge})")), "inf");
        assert_eq!(numbers(&format!("exact_equilibrium_density({set}, [[2, 0], [0.1, 0.1*I]])")), [0.0, 0.0]);
    }
}
