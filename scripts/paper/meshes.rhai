// Figures 7 and 9: the meshes behind the transfinite diameters. Also the hexagon's mesh of test case 2, thinned.
let k = param("degree", 25);
let lower = ceil(0.6 * k);

fn picture(E, A, name, k) {
    print(`${name}, degree ${k}: ${len(A)} points`);
    plot(E, #{ fill: false, title: `${name}, degree ${k}`, xlabel: "$x$", ylabel: "$y$" })
        + scatter(A, #{ marker_size: 2, color: "blue" })
}

save(panels(picture(square(), mesh(square(), k), "Square", k), picture(disk(), mesh(disk(), k), "Disk", k)),
     "out/paper/meshes_square_disk.svg");
save(picture(simplex(2), mesh(simplex(2), lower, #{ density: 4 }), "Simplex", lower), "out/paper/mesh_simplex.svg");

let E = regular_polygon(6);
save(panels(picture(E, mesh(E, lower, #{ split: "fan" }), "Fan", lower), picture(E, thin(E, lower), "Thinned", lower)),
     "out/paper/meshes_hexagon.svg");
