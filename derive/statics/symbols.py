"""The symbols of the static problems, named like their keys."""

import sympy as sp

from elastoproof.derive.elliptic.products import a, r, z

__all__ = ["G", "P", "Q", "a", "nu", "q", "r", "theta", "xi", "z"]

G, xi = sp.symbols("G xi", positive=True)
nu, theta, Q, q, P = sp.symbols("nu theta Q q P", real=True)
