"""What the references for static loads on a half-space share.

The closed forms (`closed_forms`, `transformed`) and the sums of point forces (`point_forces`,
`sums`) have no formula in common. All give stresses and 2 G u for a load of P = 2 pi.
"""
