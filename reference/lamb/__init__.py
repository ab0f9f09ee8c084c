"""The parts of the `transient` reference.

Here G = rho = 1, so a time is the distance that a shear wave has gone, and kappa = c_s / c_p.
Displacements are in units of P / (2 pi G), without their factor cos(theta) or sin(theta).
The numbers are gmpy2's, whose complex arithmetic is ten times faster than mpmath's.
"""
