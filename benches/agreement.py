#!/usr/bin/env python3
"""Checks szef, szef_bw and td_gd against baseline.py, on meshes and random clouds, at real and complex points.

Usage: agreement.py [BINARY]     The default is target/release/ppn-script. Exits with 1 on a difference above 1e-9.
"""

import json
import subprocess
import sys
from collections.abc import Iterator

import baseline
import numpy as np
from baseline import Array

TOLERANCE = 1e-9


def literal(points: Array) -> str:
    def entry(z: complex) -> str:
        return f"complex({z.real!r}, {z.imag!r})" if z.imag else repr(z.real)

    return "[" + ", ".join("[" + ", ".join(entry(complex(z)) for z in row) + "]" for row in points) + "]"


def cases(random: np.random.Generator) -> Iterator[tuple[str, Array, int]]:
    for k in (1, 2, 5, 10):
        yield f"mesh(square(), {k})", baseline.square_mesh(k), k
        yield f"mesh(disk(), {k})", baseline.disk_mesh(k), k
        yield f"mesh(simplex(2), {k}, #{{ density: 4 }})", baseline.simplex_mesh(k), k
        yield f'mesh(regular_polygon(6), {k}, #{{ split: "fan" }})', baseline.hexagon_mesh(k), k
        for cloud in (random.uniform(-1, 2, (400, 2)), random.normal(size=(400, 2)), random.uniform(size=(90, 2))):
            yield literal(cloud), cloud, k


def difference(binary: str, code: str, cloud: Array, k: int, at: Array) -> float:
    script = f"let A = {code}; let z = {literal(at)};"
    script += f"print(to_json([szef(A, {k}, z), szef_bw(A, {k}, z), td_gd(A, {k})]));"
    output = subprocess.run([binary], input=script, stdout=subprocess.PIPE, text=True, check=True).stdout
    plain, weighted, diameter = json.loads(output)
    gaps = [abs(diameter - baseline.td_gd(cloud, k))]
    for ours, theirs in ((plain, baseline.szef(cloud, k, at, False)), (weighted, baseline.szef(cloud, k, at, True))):
        gaps += [np.abs(ours[key] - theirs[key]).max() for key in "uv"]
    return float(max(gaps))


def main() -> int:
    binary = sys.argv[1] if len(sys.argv) > 1 else "target/release/ppn-script"
    random = np.random.default_rng(1)
    largest = 0.0
    for code, cloud, k in cases(random):
        real = np.vstack([random.uniform(-2, 2, (20, 2)), cloud[:3]])
        for at in (real, real + 1j * random.uniform(-1, 1, real.shape)):
            largest = max(largest, difference(binary, code, cloud, k, at))
    print(f"largest difference: {largest:.1e}")
    return int(not largest <= TOLERANCE)


if __name__ == "__main__":
    sys.exit(main())
