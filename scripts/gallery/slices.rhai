// Slices through the extremal functions of a cylinder in R³ and of an ellipsoid in C².
let options = #{ degree: param("degree", 14) };
let cylinder = product(disk(), interval(-0.5, 0.5));
let ellipsoid = affine(complex_ball(2), [[1, 0.5*I], [0, 0.6]]);
let oblique = grid([-2, 2], [-2, 2], 70, #{ origin: [0, 0, 0], u: [1, 0, 0], v: [0, 0.88, 0.48] });
let line = grid([-2, 2], [-2, 2], 70, #{ origin: [0, 0.4], u: [1, 0], v: [I, 0] });

fn slice(E, G, options, title) {
    print(`${E}: δ = ${transfinite_diameter(E, options)}`);
    contour(G, extremal(E, G, options), #{ title: title, levels: arange(0.1, 2, 0.1), colorbar: false }) + plot(E, G)
}
save(panels([slice(cylinder, oblique, options, "A cylinder in R³, cut obliquely"),
             slice(ellipsoid, line, options, "An ellipsoid in C², at $z_2$ = 0.4")]), "out/gallery/slices.svg");
