//! Grids and points of the plane as complex numbers.

use crate::arrays::{assert_errors, assert_shown};

#[test]
fn x_varies_fastest() {
    assert_shown(&[
        ("let G = grid([0, 2], [5, 6], [3, 2]); G", "3×2 grid on [0, 2] × [5, 6] in R²"),
        ("[len(G), G.x, G.y, G.points[1], G.points[3]]", "[6, [0, 1, 2], [5, 6], [1, 5], [0, 6]]"),
        ("reshape(column(G, 1), G.shape)", "[[5, 5, 5],\n [6, 6, 6]]"),
        ("let s = 0; for p in G { s += p[0]; } s", "6"),
    ]);
}

#[test]
fn shifts_and_planes() {
    assert_shown(&[
        ("let G = grid([0, 1], [0, 1], 2); G + [1, 2]", "2×2 grid on [1, 2] × [2, 3] in R²"),
        ("(G + 0.1 * I).points[1]", "[1 + 0.1i, 0 + 0.1i]"),
        ("(G - [0, I]).points[1]", "[1 + 0i, 0 - 1i]"),
        ("(I + as_complex(G)).points", "[0 + 1i, 1 + 1i, 0 + 2i, 1 + 2i]"),
        (
            "grid([0, 1], [0, 2], 2, #{ origin: [0, 0, 3], u: [1, 0, 0], v: [0, I, 0] }).points[3]",
            "[1 + 0i, 0 + 2i, 3 + 0i]",
        ),
        ("[as_complex([[0, 1], [2, 3]]), as_complex([1, 2])]", "[[0 + 1i, 2 + 3i], 1 + 2i]"),
    ]);
}

#[test]
fn bad_grids_are_refused() {
    assert_errors(&[
        ("grid([1, 0], [0, 1], 5)", "increasing"),
        ("grid([0, inf], [0, 1], 5)", "finite"),
        ("grid([0, 1], [0, 1], 2.5)", "whole number"),
        ("grid([0, 1], [0, 1], 1000000)", "memory"),
        ("grid([0, 1], [0, 1], 5, #{ u: [1, 0] })", "together"),
        ("grid([0, 1], [0, 1], 5, #{ u: [1, 0], v: [2, 0] })", "span a plane"),
        ("grid([0, 1], [0, 1], 5) + [1, 2, 3]", "the shift has 3"),
        ("as_complex(grid([0, 1], [0, 1], 5) + I)", "as_complex(G) + 0.1*I"),
    ]);
}
