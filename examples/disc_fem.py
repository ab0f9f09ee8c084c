"""A uniform pressure on a disc, by axisymmetric bilinear finite elements in scikit-fem.

    python examples/disc_fem.py CELLS OUTPUT.csv [--fault no-hoop-strain]

The model is a cylinder cut from the half-space. Its cut faces take the exact displacements, so
that the only error is the mesh's. Values at the centres of the elements are of second order,
away from the rim of the load and from the axis, beside which tau_rz is of first order.
"""

import argparse

import numpy as np
import skfem

from elastoproof.solvers import solve

a, q, E, nu = 1.0, 1.0, 1000.0, 0.3
SIZE = 3  # radius and depth of the cylinder, in load radii
G = E / (2 * (1 + nu))
LAME = 2 * G * nu / (1 - 2 * nu)


def strains(u, r, fault):
    """Radial, hoop, vertical and engineering shear strain."""
    hoop = 0 * r if fault == "no-hoop-strain" else u[0] / r
    return np.array([u.grad[0, 0], hoop, u.grad[1, 1], u.grad[0, 1] + u.grad[1, 0]])


def stresses(strain):
    return np.array([*(LAME * strain[:3].sum(axis=0) + 2 * G * strain[:3]), G * strain[3]])


def displacements(basis, fault):
    @skfem.BilinearForm
    def stiffness(u, v, w):
        r = w.x[0]
        return (stresses(strains(u, r, fault)) * strains(v, r, fault)).sum(axis=0) * r

    @skfem.LinearForm
    def pressure(v, w):
        return q * v[1] * w.x[0]

    loaded = basis.boundary(basis.mesh.facets_satisfying(lambda x: (x[1] == 0) & (x[0] < a)))
    r, z = basis.mesh.p
    cut = np.isclose(np.maximum(r, z), SIZE * a)
    radial, vertical = basis.nodal_dofs
    exact = solve("disc", fields=["u_r", "u_z"], a=a, q=q, E=E, nu=nu, r=r[cut], z=z[cut])
    given = basis.zeros()
    given[radial[cut]], given[vertical[cut]] = exact["u_r"], exact["u_z"]
    fixed = np.union1d(radial[cut | (r == 0)], vertical[cut])
    system = skfem.condense(stiffness.assemble(basis), pressure.assemble(loaded), given, D=fixed)
    return skfem.solve(*system)


def model(cells, fault=None):
    """The columns of the result, with `cells` elements along the radius of the load."""
    grid = np.linspace(0, SIZE * a, SIZE * cells + 1)
    mesh = skfem.MeshQuad.init_tensor(grid, grid)
    element = skfem.ElementVector(skfem.ElementQuad1())
    nodal = displacements(skfem.Basis(mesh, element), fault)

    centres = skfem.Basis(mesh, element, quadrature=(np.full((2, 1), 0.5), np.ones(1)))
    r, z = centres.global_coordinates()
    u = centres.interpolate(nodal)
    names = ["r", "z", "u_r", "u_z", "sigma_r", "sigma_theta", "sigma_z", "tau_rz"]
    columns = [r, z, *u, *stresses(strains(u, r, fault))]
    return {name: column.ravel() for name, column in zip(names, columns, strict=True)}


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("cells", type=int, help="elements along the radius of the load")
    parser.add_argument("output", help="CSV file to write")
    parser.add_argument("--fault", choices=["no-hoop-strain"], help="plant a fault")
    options = parser.parse_args()
    if options.cells < 1:
        parser.error("cells must be at least 1")
    result = model(options.cells, options.fault)
    rows = np.column_stack(list(result.values()))
    np.savetxt(options.output, rows, "%.12g", ",", header=",".join(result), comments="")
