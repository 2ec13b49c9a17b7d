// Beyond the paper: an external field, Euclidean degree, and a set on a variety.
let k = param("degree", 24);

let x = linspace(-2, 2, 161);
let wells = [0, 1, 2].map(|a| equilibrium_density(interval(-3, 3), x, #{ field: |x| x^4/2 - a*x^2/2, degree: 10*k }).value);
let fields = plot(x, wells, #{ label: ["$a$ = 0", "$a$ = 1", "$a$ = 2"], title: "Density under $(x^4 - ax^2)/2$" });

let G = grid([-3, 3], [-3, 3], 80);
let curves = plot(square(), #{ title: "$V$ = 1.5 for three degrees", legend: "outside" });
for entry in [[1, "total", "blue"], [2, "Euclidean", "red"], [inf, "maximal", "green"]] {
    let V = extremal(square(), G, #{ degree_norm: entry[0], degree: k });
    curves += contour(G, V, #{ levels: [1.5], label: entry[1], color: entry[2] });
}

let points = fekete(mesh(torus(2, 1), div(k, 2)), div(k, 2));
print(`mean of z² on the torus: ${integrate(equilibrium_measure(torus(2, 1), #{ degree: k }), |x, y, z| z^2)}`);
save(panels([fields, curves, scatter(points, column(points, 2), #{ title: "Fekete points of a torus", colorbar: false })],
            #{ columns: 3 }), "out/gallery/extensions.svg");
