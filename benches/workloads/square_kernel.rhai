// SZEF-BW's u and v at degree 40 on the square.
let A = mesh(square(), 40);
let estimates = szef_bw(A, 40, grid([-2, 2], [-2, 2], 100));
print(to_json(#{ nodes: len(A), u: mean(estimates.u), v: mean(estimates.v) }));
