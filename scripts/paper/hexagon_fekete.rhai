// Figure 11: approximate Fekete points of the regular hexagon.
let k = param("degree", 50);
let E = regular_polygon(6);
let A = mesh(E, k);
let F = fekete(A, k);
print(`${len(F)} Fekete points from a mesh of ${len(A)}`);
save(plot(E, #{ fill: false, title: `Approximate Fekete points of degree ${k}`, xlabel: "$x$", ylabel: "$y$" })
     + scatter(F, #{ marker_size: 3, color: "blue" }), "out/paper/hexagon_fekete.svg");
