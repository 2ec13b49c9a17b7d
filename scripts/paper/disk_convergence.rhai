// Figure 5: the errors of SZEF-BW for the disk, before and after the vector rho algorithm.
let degrees = range(6, param("degree", 38) + 1, 2);
for (side, i) in [[-2, 2], [0, 20]] {
    let study = extremal_convergence(disk(), grid(side, side, 100), degrees);
    let title = `The disk, with errors on $[${side[0]}, ${side[1]}]^2$`;
    print(`errors on ${side}²`);
    print(convergence_table(study));
    save(convergence_plot(study, #{ title: title, fit: true }), `out/paper/disk_${["near", "far"][i]}.svg`);
}
