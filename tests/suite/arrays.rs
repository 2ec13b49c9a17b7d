//! Vectors and matrices in scripts: operators, indexing, shapes and reductions.

use crate::common::{Script, assert_error, number, numbers, shown};

/// Checks that each piece of code shows the text beside it.
#[track_caller]
pub fn assert_shown(cases: &[(&str, &str)]) {
    let mut script = Script::new();
    for (code, expected) in cases {
        assert_eq!(script.ok(code).value.as_deref(), Some(*expected), "{code}");
    }
}

#[track_caller]
pub fn assert_errors(cases: &[(&str, &str)]) {
    cases.iter().for_each(|(code, expected)| assert_error(code, expected));
}

#[test]
fn lists_compute_as_vectors() {
    assert_shown(&[
        ("[1, 2] + [3, 4]", "[4, 6]"),
        ("2 * [1, 2] - 0.5", "[1.5, 3.5]"),
        ("1 / [2, 4]", "[0.5, 0.25]"),
        ("[1, 2, 3]^2", "[1, 4, 9]"),
        ("2^vector([1, -1])", "[2, 0.5]"),
        ("-[1, 2]", "[-1, -2]"),
        ("[-1, 5] % 3", "[2, 2]"),
        ("[1, 2] * I", "[0 + 1i, 0 + 2i]"),
        ("let p = [1, 2]; p += [10, 20]; p *= 2; p", "[22, 44]"),
        ("let q = [1, 2]; q += 1; q", "[2, 3]"),
        ("[[1, 2], [3, 4]] + [10, 20]", "[[11, 22],\n [13, 24]]"),
        ("[[1, 2], [3, 4]] * [[10], [100]]", "[[ 10,  20],\n [300, 400]]"),
        (r#""v = " + vector([1, 2]) + `, ${2 * I}`"#, r#""v = [1, 2], 0 + 2i""#),
        (r#"concat(["a"], [1])"#, r#"["a", 1]"#),
        ("concat(0, vector([1, 2]), [3])", "[0, 1, 2, 3]"),
    ]);
}

#[test]
fn arithmetic_that_could_mislead_is_refused() {
    assert_errors(&[
        ("[1, 2] + [3]", "concat(a, b)"),
        (r#"["a"] + ["b"]"#, "concat(a, b)"),
        ("let a = []; a += 1.5;", "push"),
        ("[1, 2] * [[1], [2], [3]]", "shapes do not match"),
        ("zeros(2, 3) * zeros(3, 2)", "matmul"),
        ("0 < vector([7, 8]) < 5", "do not chain"),
        ("[I] < 1", "no order"),
        ("[1, 2] & [true, false]", "truth values"),
        ("matrix([[1, 2], [3]])", "row 1 has length 1"),
        (r#"vector([1, "a"])"#, "entry 1 is the string"),
        ("zeros(1e6, 1e6)", "memory"),
        ("vector(0..1000000000000)", "memory"),
        ("linspace(0, 1, 1e12)", "memory"),
        ("arange(0, 1, 1e-300)", "memory"),
    ]);
}

#[test]
fn comparisons_give_masks() {
    assert_shown(&[
        ("let v = vector([1e-17, 0, -1, nan, inf]); v > 0", "[true, false, false, false, true]"),
        ("v[v >= 0 & v < 1]", "[1e-17, 0]"),
        ("v[!(v == v) | v < 0]", "[-1, nan]"),
        ("[any(v > 0), all(v > 0), all([]), sum(v > 0)]", "[true, false, true, 2]"),
        ("find(v > 0)", "[0, 4]"),
        ("where([1, -1] > 0, [5, 6], 0)", "[5, 0]"),
        ("any([[1, 0], [0, 0]] > 0, #{ axis: 1 })", "[true, false]"),
        (
            "[[1, 2] == [1, 2.0], [1, 2] == [1], [ones(2)] == [[1, 1]], [ones(2)] != [ones(2)]]",
            "[true, false, true, false]",
        ),
        ("[1, 2].all(|x| x > 0)", "true"),
    ]);
}

#[test]
fn indices_slices_and_assignment() {
    assert_shown(&[
        ("let v = arange(10, 15); [v[0], v[-1], v[4/2]]", "[10, 14, 12]"),
        (
            "[v[1..3], v[3..], v[..2], v[1..-2], v[3..=-1], v[[4, 0]]]",
            "[[11, 12], [13, 14], [10, 11], [11, 12], [13, 14], [14, 10]]",
        ),
        ("let w = v; w[0] = -1; w[1] += 1; w[w > 12] = 0; [w, v]", "[[-1, 12, 12, 0, 0], [10, 11, 12, 13, 14]]"),
        ("let z = zeros(2); z[1] = I; z", "[0 + 0i, 0 + 1i]"),
        ("let A = zeros(2, 3); A[0][1] = 5; A[1] = [1, 2, 3]; A[1][2] *= 2; A", "[[0, 5, 0],\n [1, 2, 6]]"),
        ("[column(A, -1), row(A, 0), A[A > 2], shape(column(A, 0..2))]", "[[0, 6], [0, 5, 0], [5, 6], [2, 2]]"),
        ("A[column(A, 0) > 0]", "[[1, 2, 6]]"),
        ("const C = eye(2); C[0].len() + C.re.sum()", "4"),
        ("let f = |k| v[k]; v[0] = 7; f(0)", "7"),
    ]);
    assert_errors(&[
        ("ones(3)[3]", "out of range"),
        ("ones(3)[1..9]", "out of range"),
        ("ones(3)[0.5]", "whole number"),
        ("ones(3)[[true, false]]", "mask has length 2"),
        ("let v = ones(3); v[0..2] = [1, 2, 3];", "cannot put"),
        (r#"let v = ones(3); v[0] = "a";"#, "holds numbers"),
        ("ones(3).lenght", "len"),
    ]);
    let mut script = Script::new();
    script.ok("const C = eye(2);");
    for change in ["C[0] = 5", "C[0][1] = 5", "C[0].reverse()"] {
        assert!(script.run(change).error.is_some_and(|report| report.contains("constant")), "{change}");
    }
}

#[test]
fn loops_maps_and_filters() {
    assert_shown(&[
        ("let s = 0; for x in linspace(0, 1, 3) { s += x; } s", "1.5"),
        ("let t = 0; for (r, i) in eye(3) { t += r[i]; } t", "3"),
        ("linspace(0, 1, 3).map(|x| 2 * x)", "[0, 1, 2]"),
        ("map(0..2, |k| [k, 10 * k])", "[[0,  0],\n [1, 10]]"),
        ("map(ones(2), |x| `${x}!`)", r#"["1!", "1!"]"#),
        ("filter(eye(3), |r| r[1] == 1)", "[[0, 1, 0]]"),
    ]);
    assert_error("filter(ones(2), |x| x)", "must return true or false");
}

#[test]
fn shapes() {
    assert_shown(&[
        ("let A = reshape(0..6, 2, -1); [len(A), size(A), shape(A), A.shape]", "[2, 6, [2, 3], [2, 3]]"),
        ("vector(transpose(A))", "[0, 3, 1, 4, 2, 5]"),
        ("hstack([1, 2], eye(2))", "[[1, 1, 0],\n [2, 0, 1]]"),
        ("vstack([], [1, 2], [[3, 4]])", "[[1, 2],\n [3, 4]]"),
        ("[shape(zeros(shape(A))), ones([2])]", "[[2, 3], [1, 1]]"),
        ("diag(diag([1, 2]))", "[1, 2]"),
        ("[arange(1, 1.3, 0.1), arange(3, 0, -1), arange(1, 0)]", "[[1, 1.1, 1.2], [3, 2, 1], []]"),
        ("vector(0..1000)", "[0, 1, 2, 3, …, 996, 997, 998, 999] (1000 entries)"),
    ]);
    assert!(shown("zeros(500, 500)").len() < 400);
    assert_errors(&[
        ("reshape(0..6, 4, -1)", "cannot reshape"),
        ("hstack([1], [1, 2])", "beside"),
        ("len(3)", "a list"),
    ]);
    let x = numbers("linspace(-0.3, 0.3, 8)");
    assert!(x.iter().zip(x.iter().rev()).all(|(a, b)| *a == -b));
}

#[test]
fn reductions() {
    assert_shown(&[
        ("[sum(1..=100), prod([2, 3]), mean([1, 2]), median([4, 1, 2, 9])]", "[5050, 6, 1.5, 3]"),
        ("[min([3, 1.5]), max(2, 7, 3), argmin([3, 1, 1]), argmax([3, 4])]", "[1.5, 7, 1, 1]"),
        ("[max([1, nan, 2]), min(nan, 1), max(1, nan), median([1, nan, 2])]", "[nan, nan, nan, nan]"),
        ("max([-1, 2], 0)", "[0, 2]"),
        ("[sum(eye(2) + [0, 1], #{ axis: 0 }), max([[1, 5], [7, 2]], #{ axis: 1 })]", "[[1, 3], [5, 7]]"),
        ("[cumsum([1, 2, 3]), diff([1, 4, 9]), argsort([3, nan, 1])]", "[[1, 3, 6], [3, 5], [2, 0, 1]]"),
        ("[10, 20, 30][max([0, 1]) + sum([1, 0])]", "30"),
    ]);
    assert_eq!(number("sum([1e100, 1, -1e100])"), 1.0);
    assert_errors(&[("max([])", "empty"), ("max([1, I])", "complex"), ("sum(eye(2), #{ axis: 2 })", "no axis 2")]);
}

#[test]
fn only_the_method_sorts_in_place() {
    assert_shown(&[
        ("let a = [3, 1.5, 2]; let b = sort(a); [a, b]", "[[3, 1.5, 2], [1.5, 2, 3]]"),
        ("a.sort(); a", "[1.5, 2, 3]"),
        ("let v = vector([2, 1, 3]); v.sort(); v.reverse(); [v, reverse(v)]", "[[3, 2, 1], [1, 2, 3]]"),
        (r#"sort(["b", "a"])"#, r#"["a", "b"]"#),
        ("a.sort(|x, y| if x < y { 1 } else { -1 }); a", "[3, 2, 1.5]"),
    ]);
}
