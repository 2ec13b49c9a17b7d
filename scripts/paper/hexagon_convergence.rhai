// Figure 4: the errors of SZEF-BW for the hexagon, before and after the vector rho algorithm.
let degrees = range(4, param("degree", 30) + 1, 2);
for (side, i) in [[-2, 2], [0, 20]] {
    let study = extremal_convergence(regular_polygon(6), grid(side, side, 100), degrees, #{ split: "fan" });
    let title = `The hexagon, with errors on $[${side[0]}, ${side[1]}]^2$`;
    print(`errors on ${side}²`);
    print(convergence_table(study));
    save(convergence_plot(study, #{ title: title, fit: true }), `out/paper/hexagon_${["near", "far"][i]}.svg`);
}
