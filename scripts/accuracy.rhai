// Measures the estimators against closed forms, and prints the manual's page on accuracy:
//     cargo run --release -- scripts/accuracy.rhai > docs/accuracy.md
let top = param("degree", 40);

fn heading(title, text, columns) {
    print("\n## " + title + "\n\n" + text + "\n");
    line(columns);
    line(columns.map(|name| "---"));
}
fn line(cells) {
    print(cells.reduce(|text, cell| `${text} ${if type_of(cell) == "f64" { format(cell, ".1e") } else { cell }} |`, "|"));
}

print("# Measured accuracy\n");
print("Every figure is the error of an estimator against a closed form. The last digits depend on the processor.");
print("`cargo run --release -- scripts/accuracy.rhai > docs/accuracy.md` writes this page.");

let plane = [
    ["disk", disk()], ["square", square()], ["triangle", simplex(2)], ["hexagon", regular_polygon(6)],
    ["pentagon", regular_polygon(5)], ["heptagon", regular_polygon(7)],
    ["irregular quadrilateral", polygon([[-1, -0.8], [1.2, -0.5], [0.7, 0.9], [-0.6, 0.4]])],
];

heading("Transfinite diameter", "The true error, and in brackets the reported `.error`.",
        ["set", `degree ${div(7*top, 10)}`, `degree ${top}`, `degree ${2*top}`]);
for entry in plane {
    let cells = [entry[0]];
    for k in [div(7*top, 10), top, 2*top] {
        let d = transfinite_diameter(entry[1], #{ degree: k });
        cells.push(`${format(abs(d - exact_transfinite_diameter(entry[1])), ".0e")} (${format(d.error, ".0e")})`);
    }
    line(cells);
}

heading("Extremal function", `Degree ${top}, at the points of a 100 × 100 grid on [−2, 2]² that lie outside the set, and ` +
        "on that grid moved by 0.1i.\n*Covered* is the share of real points whose `.error` is at least the true error.",
        ["set", "mean", "median", "largest", "covered", "median `.error`", "mean, complex"]);
let G = grid([-2, 2], [-2, 2], 100);
for entry in plane {
    let E = entry[1];
    let V = extremal(E, G, #{ degree: top });
    let outside = !contains(E, G);
    let gaps = abs(V - exact_extremal(E, G))[outside];
    let moved = errors(extremal(E, G + 0.1*I, #{ degree: top }), exact_extremal(E, G + 0.1*I)).e1;
    let covered = format(100*mean(V.error[outside] >= gaps), ".1f") + "%";
    line([entry[0], mean(gaps), median(gaps), max(gaps), covered, median(V.error[outside]), moved]);
}

heading("Other sets", "δ or the capacity, with default options.", ["set", "degree", "true error", "`.error`"]);
let others = [
    ["pentagon in C", as_complex(regular_polygon(5))], ["half-disk in C", as_complex(sector(1, 0, pi))],
    ["circular arc", arc(0, 1, 0, 2)], ["ball in R³", ball(3)], ["tetrahedron", simplex(3)],
    ["cylinder", product(disk(), interval(-1, 1))], ["ball in C²", complex_ball(2)], ["ball in R⁴", ball(4)],
];
for entry in others {
    let d = transfinite_diameter(entry[1], if top < 40 { #{ degree: 5 } } else { #{} });
    line([entry[0], d.degree, abs(d - exact_transfinite_diameter(entry[1])), d.error]);
}

heading("Equilibrium density", `Degree ${top}: the relative error on a grid over the set shrunk to 70% about its centroid.`,
        ["set", "median", "largest", "covered"]);
for entry in plane[0..4] {
    let E = entry[1];
    let center = [0, 1].map(|j| integrate(quadrature(E, 1), |x| x[j]));
    let X = G.points[contains(E, G)]*0.7 + 0.3*vector(center);
    let D = equilibrium_density(E, X, #{ degree: top });
    let exact = exact_equilibrium_density(E, X);
    line([entry[0], median(abs(D/exact - 1)), max(abs(D/exact - 1)), format(100*mean(D.error >= abs(D - exact)), ".1f") + "%"]);
}
