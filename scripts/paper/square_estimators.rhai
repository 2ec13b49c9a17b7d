// Figures 1 and 2: the four estimates of V on the square, and the ratios s_k of their successive changes.
let degrees = range(2, param("degree", 30) + 1);
let G = grid([-2, 2], [-2, 2], 100);
let points = G.points[!contains(square(), G)];
let exact = exact_extremal(square(), points);

let terms = [[], [], [], []];
for k in degrees {
    let A = mesh(square(), k);
    let plain = szef(A, k, points);
    let weighted = szef_bw(A, k, points);
    for (f, j) in [plain.u, weighted.u, plain.v, weighted.v] { terms[j].push(f); }
}

let e1 = [];
let ratios = [];
for f in terms {
    e1.push(f.map(|values| errors(values, exact).e1));
    let changes = vector(range(1, len(f)).map(|i| mean(abs(f[i] - f[i - 1]))));
    ratios.push(changes[1..] / changes[..-1]);
}
print(table(["degree", "u", "u, weighted", "v", "v, weighted"], [degrees, e1[0], e1[1], e1[2], e1[3]],
            #{ format: ["", ".3e", ".3e", ".3e", ".3e"] }));

let style = #{ label: ["$u_k$ (kernel)", "$u_k$, weighted", "$v_k$ (Bergman)", "$v_k$, weighted"],
               marker: ["o", "s", "d", "^"], xlabel: "degree $k$" };
save(figure(loglog(degrees, e1, style), #{ title: "Four estimates of $V_E$ for the square", ylabel: "$e_1$" }),
     "out/paper/square_estimators.svg");
save(figure(plot(degrees[..-2], ratios, style), #{ title: "Ratios of successive changes", ylabel: "$s_k$" }),
     "out/paper/square_ratios.svg");
