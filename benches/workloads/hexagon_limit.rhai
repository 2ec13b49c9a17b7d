// The hexagon's extremal function, to the baseline's accuracy.
let E = regular_polygon(6);
let G = grid([-2, 2], [-2, 2], 100);
let V = extremal(E, G, #{ degree: 36 });
print(to_json(#{ degree: V.degree, mean_error: errors(V, exact_extremal(E, G)).e1 }));
