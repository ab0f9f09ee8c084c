"""What the solvers for static loads on a half-space share.

With T(xi) the Hankel transform of the load, every field is a sum of the integrals

    Lnp = integral of T(xi) xi^p exp(-xi z) J_n(xi r) d xi,

some of them times z, which is written zLnp. Their textbook forms cancel on the axis, near the
surface and far away. The forms here carry each small factor explicitly.
"""
