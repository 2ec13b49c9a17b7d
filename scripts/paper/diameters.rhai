// Figures 8 and 10: TD-GD for the disk and the simplex, before and after the rho algorithm.
let top = param("degree", 28);
let degrees = range(4, top + 1, 2);
for test in [#{ name: "disk", E: disk(), density: 2 }, #{ name: "simplex", E: simplex(2), density: 4 }] {
    let exact = exact_transfinite_diameter(test.E);
    let terms = degrees.map(|k| td_gd(mesh(test.E, k, #{ density: test.density }), k));
    let study = convergence(degrees, terms, exact);
    print(`${test.name}: exactly ${exact}`);
    print(`  td_gd with rho: ${rho(terms, degrees)}`);
    print(`  transfinite_diameter: ${transfinite_diameter(test.E, #{ degree: top })}`);
    print(convergence_table(study));
    save(convergence_plot(study, #{ title: `Transfinite diameter of the ${test.name}` }),
         `out/paper/diameter_${test.name}.svg`);
}
