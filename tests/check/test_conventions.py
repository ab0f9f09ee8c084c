# ruff: noqa: RUF001
"""Columns' names, axes and signs. The files hold the classical point-force solutions."""

import numpy as np
import pytest

from elastoproof.problems import InputError
from elastoproof.solvers import solve
from elastoproof.verify.comparison import check

NU = 0.3
POINT = {"a": 0, "P": 1, "G": 1, "nu": NU}
X, Y, Z = np.array([[1, -2, 0.5, 0, -1], [0.5, 1, -1, 0, 0], [1, 0.5, 2, 1, 0.25]])
R = np.sqrt(X**2 + Y**2 + Z**2)


def boussinesq():
    outward = (Z / R**3 - (1 - 2 * NU) / (R * (R + Z))) / (4 * np.pi)
    return X * outward, Y * outward, (Z**2 / R**3 + 2 * (1 - NU) / R) / (4 * np.pi)


def cerruti():
    k = 1 - 2 * NU
    u_x = 1 / R + X**2 / R**3 + k * (1 / (R + Z) - X**2 / (R * (R + Z) ** 2))
    u_y = X * Y / R**3 - k * X * Y / (R * (R + Z) ** 2)
    return np.array([u_x, u_y, X * Z / R**3 + k * X / (R * (R + Z))]) / (4 * np.pi)


def radial_stress(driver):
    """With nu = 1/2 the stress under either force is purely radial. Order: xx yy zz xy yz xz."""
    pairs = ((X, X), (Y, Y), (Z, Z), (X, Y), (Y, Z), (X, Z))
    return [-3 * driver * a * b / (2 * np.pi * R**5) for a, b in pairs]


def agrees(columns, problem="disc", keys=POINT, count=3, **options):
    result = check(columns, problem, keys, rtol=1e-9, **options)
    assert result.passed and len(result.fields) == count, str(result)
    return result


@pytest.mark.parametrize(
    "names",
    [
        "x,y,z,ux,uy,uz",
        "X [m],Y [m],Depth [m],U_X [m],U_Y [m],Settlement (m)",
        "Points:0,Points:1,Points:2,U:0,U:1,U:2",
        "Points_0,Points_1,Points_2,displacement_0,displacement_1,displacement_2",
        "COORD.COOR1,COORD.COOR2,COORD.COOR3,U.U1,U-U2,U3",
        "X,Y,Z,u (m),v (m),w (m)",
        "x_m,y_m,z_m,X displacement (m),DISPLACEMENT_Y,vertical displacement",
    ],
)
def test_names_of_displacements(names):
    agrees(dict(zip(names.split(","), (X, Y, Z, *boussinesq()), strict=True)))


@pytest.mark.parametrize(
    "names",
    [
        "SX,SY,SZ,SXY,SYZ,SXZ",
        "S.S11,S.S22, S-S33,S12,S23,S13",
        "σxx,σ_yy,Δσz [kPa],τxy,tau_zy,Stress_XZ",
        "solid.sx (N/m^2),solid.sy,solid.sz,solid.sxy,solid.syz,solid.sxz",
        "stress:0,stress:1,stress:2,stress:3,stress:4,stress:5",
    ],
)
@pytest.mark.parametrize(("problem", "driver"), [("disc", Z), ("shear-disc", X)])
def test_names_of_stresses(names, problem, driver):
    columns = dict(zip(names.split(","), radial_stress(driver), strict=True))
    agrees({"x": X, "y": Y, "z": Z, **columns}, problem, POINT | {"nu": 0.5}, count=6)


def test_y_up_with_the_load_elsewhere_and_along_minus_z():
    u, s = cerruti(), radial_stress(X)
    place = {"x": Y + 7, "y": 5 - Z, "z": -X - 1}
    options = {"up": "y", "along": "-z", "origin": "7,5,-1"}
    agrees(place | {"ux": u[1], "uy": -u[2], "uz": -u[0]}, "shear-disc", **options)
    stresses = {"sxx": s[1], "syy": s[2], "szz": s[0], "sxy": -s[4], "syz": s[5], "sxz": -s[3]}
    agrees(place | stresses, "shear-disc", POINT | {"nu": 0.5}, 6, **options)


def test_cylindrical_with_z_up_in_millimetres_and_compression_positive():
    r, (_, _, u_z), s = np.hypot(X, Y), boussinesq(), radial_stress(Z)
    columns = {"R": 1000 * r, "Z": -1000 * Z, "UZ": -1000 * u_z, "sz": -s[2]}
    columns["trz"] = -3 * r * Z**2 / (2 * np.pi * R**5)  # reversed twice
    scale = {"position": "1/1000", "UZ": 1e-3}
    agrees(columns, up="z", scale=scale, compression_positive=True)


def test_angles_in_degrees():
    columns = {"r": np.hypot(X, Y), "angle": np.degrees(np.arctan2(Y, X)), "z": Z}
    agrees(columns | {"ux": cerruti()[0]}, "shear-disc", count=1, scale={"theta": "pi/180"})


def test_cartesian_ignores_a_column_called_r():
    columns = {"x": X, "y": Y, "z": Z, "R": R, "uz": boussinesq()[2]}
    assert not check(columns, "disc", POINT)
    agrees(columns, count=1, cartesian=True)


def test_plate_moments_in_cartesian_axes():
    """A clamped plate on next to no foundation: w = q (a^2 - r^2)^2 / 64 D."""
    x, y = X / 3, Y / 3
    columns = {"x": x, "y": y, "UZ": -((1 - x**2 - y**2) ** 2) / 64, "Qx": -x / 2}
    columns["Mx"] = ((1 + NU) - (3 + NU) * x**2 - (1 + 3 * NU) * y**2) / 16
    columns["Mxy"] = -(1 - NU) * x * y / 8
    keys = {"edge": "clamped", "a": 1, "D": 1, "nu": NU, "k": 1e-8, "q": 1}
    agrees(columns, "plate", keys, count=4, up="z")


def test_a_history_that_starts_before_the_load_at_a_given_position(tmp_path):
    keys = {"direction": "vertical", "a": 0, "P": 1, "G": 1, "rho": 1, "nu": 0.25}
    t = np.linspace(-0.75, 9.25, 11)
    u_z = solve("transient", r=5, z=0, t=np.maximum(t, 0), **keys)["u_z"]
    np.savetxt(tmp_path / "AA.S1.BXZ.semd", np.c_[t - 2, -u_z])
    result = agrees(
        tmp_path / "AA.S1.BXZ.semd", "transient", keys, 1, up="z", at="3,4,0", time_offset=-2
    )
    assert "1 row before t = 0" in str(result)


def test_two_columns_for_one_field_must_be_told_apart():
    columns = {"r": 0, "z": [1.0], "SZ": [-3 / (2 * np.pi)], "stress z": [0.0]}
    with pytest.raises(InputError, match="sigma_z could be any of the columns SZ, stress z"):
        check(columns, "disc", POINT)
    assert "unused: stress z" in str(agrees(columns, count=1, map={"sigma_z": 3}))


def test_principal_stresses_and_velocities_are_not_taken():
    columns = {"r": 0, "z": [1.0], "S1": 1, "S2": 1, "S3": 1, "VELOCITY_Z": 1, "dt": 1, "USUM": 1}
    with pytest.raises(InputError, match="nothing to compare"):
        check(columns, "disc", POINT)


def test_letter_case_tells_keys_apart_where_it_must():
    keys = {"load": "point", "a": 1, "D": 1, "nu": NU, "k": 1}
    reaction = solve("plate", P=[2, 3], r=0.5, **keys)["p"]
    agrees({"P": [2, 3], "R": 0.5, "p": reaction}, "plate", keys, count=1)


def test_rounded_coordinates_on_the_surface_and_the_ring():
    columns = {
        "x": [0.707107, 0],
        "y": [0.707107, 0],
        "z": [0, -1e-17],
        "uz": [9.0, 2 * (1 - NU**2)],
    }
    result = agrees(columns, "ring", {"a": 1, "Q": 1, "E": 1, "nu": NU}, count=1)
    assert result.singular_rows == 1 and len(result.notes) == 2


@pytest.mark.parametrize(
    ("where", "rows"),
    [
        ("z>=1", 3),
        (["z>0.5", "r!=0"], 2),
        ("step=0.3,9", 1),
        ("step<=0.3", 3),
        ("Part=soil", 4),
        ("distance<1.2", 2),
    ],
)
def test_filters(where, rows):
    extra = {"step": 0.1 * np.arange(1, 6), "Part": ["SOIL"] * 4 + ["PILE"]}
    columns = {"x": X, "y": Y, "z": Z, "uz": boussinesq()[2], **extra}
    assert agrees(columns, count=1, where=where).fields["u_z"].compared == rows
