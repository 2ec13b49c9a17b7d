// Figure 6: the error of the weighted Bergman estimate for the disk, on two real and two complex squares.
let k = param("degree", 40);
let A = mesh(disk(), k);
let G = grid([0, 2], [0, 2], 200);
let slices = [["[0, 2]²", G], ["[100, 102]²", G + 100], ["(0.1i + [0, 2])²", G + 0.1i], ["(i + [0, 2])²", G + 1i]];

let figures = [];
for slice in slices {
    let points = slice[1];
    let error = abs(szef_bw(A, k, points, #{ kernel: false }).v - exact_extremal(disk(), points));
    print(`largest error on ${slice[0]}: ${format(max(error), ".3e")}`);
    figures.push(surface(points, log10(error), #{ title: slice[0], colorbar: false }));
}
save(panels(figures, #{ title: `Error of the weighted $v_{${k}}$ for the disk`, view: [50, 25],
     xlabel: "Re $z_1$", ylabel: "Re $z_2$", zlabel: "log₁₀ error" }), "out/paper/disk_error.svg");
