"""The parts of the `compliance` and `impact` references. Units: a = G = rho = v0 = 1."""
