"""The eigenfunction series, with its tail in closed form.

Beyond the modes that are summed, each mode's response is a power series in 1/lambda^4. The sum of
each power over all modes is known, so the tail is that less the modes already taken.
"""

from fractions import Fraction
from functools import lru_cache
from typing import Any

from mpmath import mp, mpf

from elastoproof.reference.plate.reduced import Reduced, fields_of
from elastoproof.reference.plate.unsupported import iterated_states, mean_load
from elastoproof.reference.plate_modes import cylinder_functions, eigenvalue
from elastoproof.reference.value import real

MAX_MODES = 20_000


class TooManyModes(ArithmeticError):
    """The series would need more than MAX_MODES terms."""


def evaluate(plate: Reduced) -> dict[str, Any]:
    """The fields, with an error near the working precision relative to their peaks."""
    count, order, lost = _plan(plate)
    with mp.workdps(mp.dps + lost):
        expansion = _expansion(plate, order + 1)
        deflection, reaction = expansion[:-1], [-c for c in expansion[1:]]
        state, p = [mpf(0)] * 4, mpf(0)
        for c, d, sums in zip(deflection, reaction, iterated_states(plate), strict=False):
            state, p = [u + c * v for u, v in zip(state, sums, strict=True)], p + d * sums[0]
        for mode in range(1, count + 1):
            stiffness, term = _term(plate, mode)
            h = _reaction(plate, stiffness)
            # The deflection is (1 - h)/lambda^4. Its first part is summed above; adding and
            # subtracting it here would round away a reaction that has almost died.
            g = -(h + mp.polyval([*deflection[:0:-1], 0], 1 / stiffness)) / stiffness
            h -= mp.polyval(reaction[::-1], 1 / stiffness) / stiffness
            state, p = [u + g * v for u, v in zip(state, term, strict=True)], p + h * term[0]
        if plate.edge == "free":
            state[0] += mean_load(plate) * _creep(plate)
            p += mean_load(plate)
        return fields_of(state, p, plate.nu)


def _plan(plate: Reduced) -> tuple[int, int, int]:
    """How many modes, how many powers of 1/lambda^4, and how many digits will cancel."""
    springs, wanted = real(plate.spring + plate.arm), mp.dps + plate.cancelling_digits + 5
    if not springs:
        return 0, 1, plate.cancelling_digits + 5
    last = 6 * mp.root(springs, 4)
    if plate.kelvin and plate.time:  # the exponentials have no such series: they must have died
        last = max(last, mp.root(springs * wanted * mp.ln10 / real(plate.time), 4))
    last += 0.6 * wanted  # a finer evaluation always takes more modes
    if last > mp.pi * MAX_MODES:
        raise TooManyModes(f"the series needs more than {MAX_MODES} modes here")
    order = int(wanted / mp.log10(last**4 / springs)) + 2
    softest = 10 * real(1 + plate.nu)  # less than the first mode's stiffness
    lost = order * max(0, mp.log10(springs / softest)) + 2 * mp.log10(last) + 5
    if plate.time:
        lost += abs(mp.log10(real(plate.time)))
    return int(last / mp.pi) + 1, order, int(lost) + plate.cancelling_digits


def _response(plate: Reduced, stiffness: Any) -> tuple[Any, Any]:
    """A mode's final deflection under a unit step load, and how much of that is still to come."""
    spring, arm = real(plate.spring), real(plate.arm)
    final = 1 / (stiffness + spring)
    if plate.time is None:
        return final, 0
    if plate.kelvin:
        return final, final * mp.exp(-(1 + stiffness / spring) * real(plate.time))
    initial = 1 / (stiffness + spring + arm)
    return final, arm * final * initial * mp.exp(-initial / final * real(plate.time))


def _reaction(plate: Reduced, stiffness: Any) -> Any:
    final, to_come = _response(plate, stiffness)
    return real(plate.spring) * final + stiffness * to_come


def _creep(plate: Reduced) -> Any:
    """The rigid-body term under a unit mean load. Where it is unbounded, it is left out."""
    if plate.spring:
        final, to_come = _response(plate, 0)
        return final - to_come
    return 0 if plate.time is None else real((1 + plate.time) / plate.arm)


def _expansion(plate: Reduced, count: int) -> list[Any]:
    """The coefficients of lambda^-4, lambda^-8, ... in a high mode's deflection."""
    spring, arm = real(plate.spring), real(plate.arm)
    lag = [mpf(0)] * count  # of the transient's share of the final deflection
    if plate.arm and plate.time is not None:
        x, before, laguerre = real(plate.time) * arm / (spring + arm), mpf(0), mpf(1)
        for n in range(count - 1):
            lag[n + 1] = arm * mp.exp(-real(plate.time)) * laguerre * (-spring - arm) ** n
            before, laguerre = laguerre, ((2 * n + 1 - x) * laguerre - n * before) / (n + 1)
    coefficients = [mpf(1)]
    for n in range(1, count):
        coefficients.append(-lag[n] - spring * coefficients[-1])
    return coefficients


def _term(plate: Reduced, mode: int) -> tuple[Any, list[Any]]:
    """lambda^4, and q_m times the state of R_m = J0(lambda r) - c I0(lambda r)."""
    digits = mp.dps // 25 * 25 + 35  # in steps, so that a table finds each mode once
    root, c, norm = _mode(plate.edge, plate.nu, mode, digits)

    def state(r: Any) -> list[Any]:
        J0, J1, I0, I1 = cylinder_functions(root * r)
        I0, I1 = c * I0, c * I1
        ratio = -root * (J1 + I1) / r if r else -(root**2) * (1 + c) / 2
        return [J0 - I0, ratio, -(root**2) * (J0 + I0), root**3 * (J1 - I1)]

    b = real(plate.b)
    shape, _, _, shear = state(b)
    work = {"patch": b * shear / root**4, "ring": b * shape, "point": shape / (2 * mp.pi)}
    return root**4, [work[plate.load] / norm * each for each in state(real(plate.r))]


@lru_cache(maxsize=2 * MAX_MODES)
def _mode(edge: str, nu: Fraction, mode: int, digits: int) -> tuple[Any, Any, Any]:
    """lambda, c, and the integral of R^2 r."""
    with mp.workdps(digits):
        root = eigenvalue(edge, nu, mode)
        J0, J1, I0, I1 = cylinder_functions(root)
        c = J1 / I1 if edge == "free" else J0 / I0
        norm = (J0**2 + J1**2 + c**2 * (I0**2 - I1**2)) / 2 - c * (J0 * I1 + J1 * I0) / root
        return root, c, norm
