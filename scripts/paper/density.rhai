// The equilibrium measure of the hexagon, which the paper's last section discusses without a figure.
let k = param("degree", 40);
let E = regular_polygon(6);
let axes = #{ xlabel: "$x$", ylabel: "$y$" };

// The density against area, and along the ray to a vertex.
let G = grid([-1.1, 1.1], [-1.1, 1.1], 220);
let density = equilibrium_density(E, G, #{ degree: k }).value;
let x = linspace(0, 0.95, 96);
let ray = hstack(x, 0*x);
let estimate = equilibrium_density(E, ray, #{ degree: k });
let exact = exact_equilibrium_density(E, ray);
print(`density at 0: ${equilibrium_density(E, [0, 0], #{ degree: k })}, exactly ${exact[0]}`);
print(`median relative error on the ray: ${format(median(abs(estimate.value / exact - 1)), ".1e")}`);

let picture = heatmap(G, where(density > 0, density, nan), #{ log: true, clim: [0.15, 1.5], label: "density" })
    + plot(E, #{ fill: false, title: `Equilibrium density, degree ${k}` });
let profile = plot(x, exact, #{ label: "exact", color: "black", xlabel: "$x$", ylabel: "density" })
    + scatter(x[range(0, 96, 5)], estimate.value[range(0, 96, 5)], #{ label: "estimate", title: "Along $y = 0$" });
save(panels(figure(picture, axes), profile), "out/paper/density.svg");

// The paper's η_k is a density on C², and gathers on E as k grows. This is its real slice.
let W = grid([-1.2, 1.2], [-1.2, 1.2], 200);
let eta = monge_ampere(orthonormalize(quadrature(E, k), k), W);
save(figure(heatmap(W, eta, #{ log: true, label: `$\eta_{${k}}$`, title: "Monge–Ampère density on the real plane" })
     + plot(E, #{ fill: false }), axes), "out/paper/monge_ampere.svg");
