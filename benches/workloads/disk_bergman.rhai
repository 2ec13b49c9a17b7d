// SZEF's v at degree 40 on the disk.
let A = mesh(disk(), 40);
print(to_json(#{ nodes: len(A), mean: mean(szef(A, 40, grid([-2, 2], [-2, 2], 100), #{ kernel: false }).v) }));
