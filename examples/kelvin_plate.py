"""A clamped circular plate on a Kelvin foundation, by finite differences.

    python examples/kelvin_plate.py CELLS OUTPUT.csv [--fault no-hoop-curvature]

A uniform load q is put on at t = 0, and D laplacian(laplacian(w)) + k w + eta dw/dt = q. Central
differences in r and the two-step backward formula in t are both of second order, and the time
step shrinks with the mesh.
"""

import argparse

import numpy as np
from scipy.linalg import lu_factor, lu_solve

a, D, nu, k, eta, q = 1.0, 1.0, 0.3, 100.0, 200.0, 1.0
TIMES = (0.5, 1.0, 2.0)


def curvatures(cells, fault):
    """Matrices that give w'' and w'/r at every node from w at every node."""
    h, nodes = a / cells, np.arange(cells + 1)
    identity = np.eye(cells + 1)
    # The slope is zero at both ends, so a node beyond an end mirrors the node inside it.
    inner, outer = identity[abs(nodes - 1)], identity[cells - abs(cells - nodes - 1)]
    radial = (outer - 2 * identity + inner) / h**2
    hoop = np.vstack([radial[0], (outer - inner)[1:] / (2 * h**2 * nodes[1:, None])])
    return radial, 0 * hoop if fault == "no-hoop-curvature" else hoop


def deflections(bending, steps_per_unit):
    """Each of TIMES, with w and dw/dt. The edge node stays at zero."""
    size, dt = len(bending) - 1, 1 / steps_per_unit
    first, later = (
        lu_factor(bending[:-1, :-1] + (k + weight * eta / dt) * np.eye(size)) for weight in (1, 1.5)
    )
    before, w = np.zeros(size), lu_solve(first, np.full(size, q))
    wanted = {round(t * steps_per_unit): t for t in TIMES}
    for step in range(2, max(wanted) + 1):
        past = (2 * w - before / 2) / dt
        before, w = w, lu_solve(later, q + eta * past)
        if step in wanted:
            yield wanted[step], np.append(w, 0), np.append(1.5 * w / dt - past, 0)


def model(cells, fault=None):
    """The columns of the result, with `cells` intervals along the radius."""
    radial, hoop = curvatures(cells, fault)
    r = np.linspace(0, a, cells + 1)
    blocks = [
        {
            "r": r,
            "t": np.full_like(r, t),
            "w": w,
            "p": k * w + eta * rate,
            "M_r": -D * (radial + nu * hoop) @ w,
            "M_theta": -D * (hoop + nu * radial) @ w,
        }
        for t, w, rate in deflections(D * (radial + hoop) @ (radial + hoop), 4 * cells)
    ]
    return {name: np.concatenate([block[name] for block in blocks]) for name in blocks[0]}


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("cells", type=int, help="intervals along the radius")
    parser.add_argument("output", help="CSV file to write")
    parser.add_argument("--fault", choices=["no-hoop-curvature"], help="plant a fault")
    options = parser.parse_args()
    if options.cells < 2:
        parser.error("cells must be at least 2")
    result = model(options.cells, options.fault)
    rows = np.column_stack(list(result.values()))
    np.savetxt(options.output, rows, "%.12g", ",", header=",".join(result), comments="")
