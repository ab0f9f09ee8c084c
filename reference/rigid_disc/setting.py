"""One impact in pure numbers, with the history that a route gives for it."""

from collections.abc import Callable
from fractions import Fraction
from functools import lru_cache
from typing import Any

import gmpy2
import numpy as np
from gmpy2 import mpfr
from mpmath import mp

from elastoproof.problems.keys import Case
from elastoproof.reference.gauss import precision
from elastoproof.reference.rigid_disc import exact_disc, spectrum, wavenumber
from elastoproof.reference.rigid_disc.arrays import rounded, to_mpmath, working_digits
from elastoproof.reference.rigid_disc.bromwich import Inversion
from elastoproof.reference.rigid_disc.collocation import TimeDomain
from elastoproof.reference.rigid_disc.events import Estimate, Events
from elastoproof.reference.rigid_disc.punch import Punch
from elastoproof.reference.rigid_disc.state import History, State, added_mass
from elastoproof.reference.value import Route, Value

MOST_DIGITS = 100
EARLIEST = 1e-30
SHORT = "fewer digits hold: the value is small, a wave has just crossed the disc, or the route ends"

METHODS = {
    "bromwich": "windowed Fourier series on the Bromwich line; for the exact disc, "
    "of a Wiener-Hopf solution at high frequency",
    "direct": "integral equation in time; for the exact disc, Galerkin's method in wavenumber",
}


def _history(route: str, contact: str, nu: Fraction, b: Fraction, digits: int) -> History:
    added = added_mass(contact, nu)
    if contact == "assumed":
        return Inversion(Punch(nu, digits, added), b) if route == "bromwich" else TimeDomain(nu, b)
    if route == "bromwich":
        return Inversion(exact_disc.ExactDisc(nu, exact_disc.DIGITS, added), b)
    return Inversion(wavenumber.Galerkin(nu, wavenumber.DIGITS, added), b)


class Setting:
    def __init__(self, route: str, contact: str, nu: Fraction, b: Fraction, digits: int) -> None:
        self.contact, self.nu, self.b = contact, nu, b
        self.eta = spectrum.p_slowness(nu)
        self.added_mass = added_mass(contact, nu)
        self.impulsive = bool(self.added_mass)
        self.history = _history(route, contact, nu, b, digits)
        self.events = Events(
            self.history, rounded(b), self.eta, 2 * spectrum.rayleigh_pole(self.eta)[0]
        )

    def start(self) -> State:
        """At t = 0+, from the transforms at infinite frequency."""
        force, velocity = mpfr(0), mpfr(1)
        if self.impulsive:
            velocity = rounded(self.b / (self.b + self.added_mass))
        elif self.contact == "exact":
            force = gmpy2.const_pi() / self.eta
        elif not self.eta:
            x, mass = spectrum.rule(self.nu, 0)
            force = 8 / (mass / x).sum()
        values = np.array([force, mpfr(0), velocity, mpfr(0)])
        return State(values, values * mpfr(10) ** (4 - working_digits()))

    def bonded(self, t: Any, enough: Callable[[State], bool]) -> State:
        if t == 0:
            return self.start()
        if t > EARLIEST or self.contact == "assumed":
            return self.history.at(t, enough)
        # The exact disc starts smoothly, on the scale of the P wave's crossing.
        values, errors = self.history.at(mpfr(EARLIEST), enough)
        shrink = np.array([1, t / EARLIEST, 1, 1])
        change = 1e3 * EARLIEST / (self.eta or 1)
        return State(values * shrink, (errors + change * np.abs(values)) * shrink)


_setting = lru_cache(maxsize=8)(Setting)


def units(case: Case) -> tuple[Any, list[Any]]:
    """The unit of time, and those of force, displacement and velocity."""
    time, speed = gmpy2.sqrt(rounded(case["a"] ** 2 * case["rho"] / case["G"])), rounded(case["v0"])
    return time, [rounded(case["rho"] * case["a"] ** 3) * speed / time, speed * time, speed]


def value(estimate: Estimate, unit: Any, digits: int, note: str = "") -> Value:
    error = to_mpmath(estimate.error * unit) if gmpy2.is_finite(estimate.error) else mp.inf
    result = Value(to_mpmath(estimate.value * unit), error, note)
    return result if result.digits >= digits else Value(result.value, error, note or SHORT)


def routes(compute: Callable[..., dict[str, Value]]) -> tuple[Route, ...]:
    """Both routes of a problem, given `compute(setting, case, fields, digits)`."""

    def route(name: str) -> Route:
        def run(case: Case, fields: tuple[str, ...], digits: int) -> dict[str, Value]:
            carried = 5 * (min(digits, MOST_DIGITS) // 5 + 2)  # in steps, so that work is reused
            with precision(carried + 10):
                setting = _setting(name, case["contact"], case["nu"], case["mass_ratio"], carried)
                return compute(setting, case, fields, digits)

        return Route(name, METHODS[name], run)

    return tuple(map(route, METHODS))
