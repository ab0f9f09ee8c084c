"""Each planted fault is named, and the suggested option then makes the check pass."""

import shlex

import numpy as np
import pytest

from elastoproof.solvers import solve
from elastoproof.verify.comparison import check

DISC = {"a": 1, "q": 100, "E": 1000, "nu": 0.3}
WAVE = {"direction": "vertical", "history": "ramp", "duration": 1, "a": 0, "P": 1, "G": 1}
WAVE |= {"rho": 1, "nu": 0.25, "r": 2, "z": 0}
R, Z = (axis.ravel() for axis in np.meshgrid([0, 0.5, 0.9, 1.1, 2, 4], [0, 0.1, 0.7, 1.5, 3]))
T = np.linspace(0, 6, 61)


def disc(**changes):
    keys = {name: value for name, value in (DISC | changes).items() if value is not None}
    values = solve("disc", r=R, z=Z, fields=["u_r", "u_z", "sigma_r", "sigma_z"], **keys)
    return {"r": R, "z": Z, **values}


def wave(delay=0.0):
    return {"t": T, "u_z": solve("transient", t=np.maximum(T - delay, 0), **WAVE)["u_z"]}


def times(factor, *names):
    return {name: factor * x if name in names else x for name, x in disc().items()}


def renamed(**names):
    return {names.get(name, name): x for name, x in disc().items()}


def spoiled(rows):
    return disc() | {"sigma_z": disc()["sigma_z"] + 5 * rows}


FAULTS = {
    "stress sign": (lambda: times(-1, "sigma_r", "sigma_z"), "sign", "--compression-positive"),
    "one sign": (lambda: times(-1, "sigma_z"), "sign", "--scale sigma_z=-1"),
    "millimetres": (lambda: times(1000, "u_z"), "factor", "--scale u_z=1/1000"),
    "both": (lambda: times(-1e-3, "u_z"), "factor", "--scale u_z=-1000"),
    "two pi": (lambda: times(1 / (2 * np.pi), "u_r"), "factor", "--scale u_r=2pi"),
    "any factor": (lambda: times(1.25, "u_z"), "factor", "--scale u_z=1/1.25"),
    "quarter": (lambda: disc(q=400), "factor", "q=400"),
    "half": (lambda: disc(q=50), "factor", "q=50"),
    "diameter": (lambda: disc(a=0.5), "diameter", "a=0.5"),
    "fields": (lambda: renamed(u_r="u_z", u_z="u_r"), "swap", "--map u_z=u_r --map u_r=u_z"),
    "coordinates": (lambda: renamed(r="z", z="r"), "swap", "--map r=z --map z=r"),
    "positions": (lambda: times(1000, "r", "z"), "units", "--scale position=1/1000"),
    "surface": (lambda: spoiled(Z == 0), "surface", "--where 'depth>0'"),
    "rim": (lambda: spoiled(np.hypot(R - 1, Z) < 0.2), "rim", "--where 'rim>0.3'"),
    "far": (lambda: spoiled(np.hypot(R, Z) > 3.3), "far field", "--where 'distance<3.6'"),
    "late": (lambda: wave(0.3), "time shift", "--time-offset 0.3"),
    "early": (lambda: wave(-0.125), "time shift", "--time-offset -0.125"),
    "echo": (lambda: {"t": T, "u_z": wave()["u_z"] + 0.01 * (T > 4.95)}, "late times", "t<5"),
}


@pytest.mark.parametrize("fault", FAULTS)
def test_a_fault_is_named_and_its_suggestion_cures_it(run, tmp_path, fault):
    make, kind, suggestion = FAULTS[fault]
    columns = make()
    problem, keys = ("transient", WAVE) if "t" in columns else ("disc", DISC)
    np.savez(tmp_path / "f.npz", **columns)
    result = check(tmp_path / "f.npz", problem, keys)
    assert not result.passed
    assert [each.kind for each in result.diagnoses] == [kind], str(result)
    assert suggestion in result.diagnoses[0].suggestion

    words = shlex.split(result.diagnoses[0].suggestion)
    if not words[0].startswith("--"):
        keys = keys | dict([words.pop().split("=")])
    typed = [f"{name}={value}" for name, value in keys.items()]
    assert run("check", tmp_path / "f.npz", problem, *typed, *words).status == 0


def test_one_modulus_for_the_other():
    (found,) = check(disc(E=None, G=1000), "disc", DISC).diagnoses
    assert found.suggestion == "G=1000 in place of E"


def test_a_model_with_y_up():
    exact = disc()
    columns = {"X": R, "Y": 3 - Z, "Z": 0 * R, "U1": exact["u_r"], "U2": -exact["u_z"]}
    (found,) = check(columns, "disc", DISC).diagnoses
    assert found.suggestion == "--up y --origin 0,3,0"


def test_a_truncated_domain_shifts_the_settlement():
    (found,) = check(disc() | {"u_z": disc()["u_z"] - 0.004}, "disc", DISC).diagnoses
    assert found.kind == "offset" and "-0.004" in found.message


def test_a_factor_shows_through_discretisation_error_and_echoes():
    noise = 1 + 0.05 * np.random.default_rng(1).standard_normal(301)
    t = np.linspace(0, 12, 301)
    u_z = 4 * noise * solve("transient", t=t, **WAVE)["u_z"] * np.where(t < 6, 1, np.cos(t))
    (found,) = check({"t": t, "u_z": u_z}, "transient", WAVE).diagnoses
    assert found.suggestion == "P=4" and "not the whole error" in found.message


def test_an_echo_is_seen_beside_errors_at_the_fronts():
    u_z = wave()["u_z"] + 0.01 * ((T > 4.95) | (abs(T - 1.5) < 0.3))
    (found,) = check({"t": T, "u_z": u_z}, "transient", WAVE).diagnoses
    assert (found.kind, found.suggestion) == ("late times", "--where 't<5'")


@pytest.mark.parametrize("seed", range(5))
def test_noise_gets_no_diagnosis(seed):
    noise = np.random.default_rng(seed).standard_normal((2, R.size))
    exact = disc()
    columns = exact | {"u_z": exact["u_z"] * (1 + 0.05 * noise[0]), "sigma_z": 50 * noise[1]}
    result = check(columns, "disc", DISC)
    assert not result.passed and not result.diagnoses, str(result)
