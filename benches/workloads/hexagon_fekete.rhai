// Approximate Fekete points of degree 30 on the hexagon.
let A = mesh(regular_polygon(6), 30, #{ split: "fan" });
print(to_json(#{ nodes: len(A), points: len(fekete(A, 30)) }));
