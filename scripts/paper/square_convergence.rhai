// Figure 3: the errors of SZEF-BW for the square, before and after the vector rho algorithm.
let degrees = range(4, param("degree", 38) + 1, 2);
for (side, i) in [[-2, 2], [0, 20]] {
    let study = extremal_convergence(square(), grid(side, side, 100), degrees);
    let title = `The square, with errors on $[${side[0]}, ${side[1]}]^2$`;
    print(`errors on ${side}²`);
    print(convergence_table(study));
    save(convergence_plot(study, #{ title: title, fit: true }), `out/paper/square_${["near", "far"][i]}.svg`);
}
