"""The parts of the `compliance` and `impact` solvers. Units: a = G = rho = v0 = 1."""
