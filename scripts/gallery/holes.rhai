// The extremal function of real sets with holes and gaps, for which no formula is known.
let options = #{ degree: param("degree", 40) };
let G = grid([-1.6, 1.6], [-1.6, 1.6], 120);
let frame = polygon([[-1, -1], [1, -1], [1, 1], [-1, 1]], #{ holes: [[[-0.6, -0.6], [0.6, -0.6], [0, 0.6]]] });
let pair = union(sector([-0.3, 0], 0.9, pi/3, 5*pi/3), disk([0.8, 0], 0.35));

let pictures = [];
for E in [annulus(0.5, 1), frame, pair] {
    print(`${E}: δ = ${transfinite_diameter(E, options)}`);
    pictures.push(contour(G, extremal(E, G, options), #{ levels: arange(0.1, 2, 0.1), colorbar: false }) + plot(E));
}
save(panels(pictures, #{ columns: 3, title: "Level curves $V_E$ = 0.1, 0.2, …" }), "out/gallery/holes.svg");
