"""The stiffness of the exact disc, split into echoes, at a cost that does not grow with frequency.

Wiener-Hopf factorisation, h(x) = h+(x) h+(-x) with h(x) = H(ix), turns the contact problem into

    chi(x) = c + integral of h+(y)^2 exp(-2sy) chi(y) / (x + y) dn(y),

where pi dn / dy = Im 1/h. The constant c is fixed by h+ chi = exp(sx) + O(x^2 log x) at x = 0.
docs/problems/impact.md gives the stiffness in terms of chi.
"""

from functools import lru_cache
from typing import Any

import numpy as np

from elastoproof.solvers.rigid_disc import slowness
from elastoproof.solvers.rigid_disc.echoes import DIRECT, Echoes, Key, P, S, add, combined
from elastoproof.solvers.solution import Array

LOWEST = 30.0
ADDED_MASS = 4 / 3  # of incompressible ground
INCOMPRESSIBLE = 3e-5  # below this omega eta the P wave is instantaneous
SETTLED = 1e5  # from this omega eta on, the leading powers of s suffice
STEP, FINE_STEP = 0.3, 0.24  # the second where the added mass would magnify the error
KNOWN = 1e-7  # chi takes its limiting form this close to x = 0


def stiffness(nu: float, omega: Array, split_p: bool) -> Echoes:
    """At nu = 1/2 it leaves out ADDED_MASS s^2, which would drown the rest."""
    eta, s = slowness.p_slowness(nu), 1j * omega
    if omega.min() * eta > SETTLED:
        far, direct, first = _settled(nu)
        return {DIRECT: direct.real + s * direct.imag / far, P: first * np.sqrt(far / omega)}
    if not eta and omega.min() > 10 * SETTLED:
        return {DIRECT: 4 * _lag(nu) * (s + _lag(nu))}
    if omega.max() * eta > INCOMPRESSIBLE:
        return _solve(nu, omega, split_p)
    echoes = _solve(0.5, omega, split_p)
    if eta:
        add(echoes, DIRECT, ADDED_MASS * s**2)
    return echoes


@lru_cache(maxsize=64)
def _settled(nu: float) -> tuple[float, complex, complex]:
    """A frequency, and there the direct term, like A s + B, and the P echo, like s^(-1/2)."""
    far = SETTLED / slowness.p_slowness(nu)
    echoes = _solve(nu, np.array([far]), split_p=True)
    return far, echoes[DIRECT][0], echoes[P][0]


def first_drag() -> float:
    """The coefficient of s in the stiffness of incompressible ground."""
    return 4 * _lag(0.5)


def _solve(nu: float, omega: Array, split_p: bool) -> Echoes:
    eta, s = slowness.p_slowness(nu), 1j * omega[:, None]
    y, offset, dn, wave = _nodes(eta, omega.max(), split_p)
    plus = _factor(nu, y)
    decay = np.exp(-2 * s * offset)
    strength = dn * plus**2 * decay
    known = (wave == 0) & (np.abs(y) < KNOWN * min(eta, 1 / omega.max()))
    alive = np.abs(decay).max(axis=0) > 1e-17
    free, wanted = (wave == 0) & ~known & alive, (wave != 0) | ~(known | alive)
    spread = 1 / (y[:, None] + y[wanted])

    # Unknowns: chi at the free nodes, then c. The last equation is the condition at x = 0.
    anchor = np.flatnonzero(known)[np.abs(y[known]).argmax()] if eta else 0
    rows = 1 / (np.append(y[free], y[anchor] if eta else 0)[:, None] + y)
    scale = np.sqrt(np.abs(np.append(y[free], y[anchor] if eta else 1)))
    size = len(rows)
    system = np.full((len(omega), size, size), -1, complex)
    system[:, :, :-1] = np.eye(size, size - 1) - rows[:, free] * strength[:, None, free]
    inverse = np.linalg.inv(system * (scale[:, None] / scale)) * (scale / scale[:, None])

    pole = np.zeros_like(y) if eta else 1 / y  # of chi, in incompressible ground
    limit = np.exp(s * np.where(known, y, 0)) / plus
    forcing = np.zeros((len(omega), size), complex)
    forcing[:, :-1] = pole[free]
    forcing[:, -1] = -limit[:, anchor] if eta else -(s[:, 0] + _lag(nu))
    steady, delayed = _mean_weights(s * y, decay, wave)
    measure = 4 * dn * plus / y

    result: Echoes = {}
    pending: Echoes = {DIRECT: np.where(known, limit, 0)}  # chi at the nodes that act as sources
    while pending:
        key = min(pending, key=sum)
        sources = pending.pop(key)
        right = (strength * sources) @ rows.T + (forcing if key == DIRECT else 0)
        solution = (inverse @ right[:, :, None])[:, :, 0]
        c = solution[:, -1]
        chi = sources.copy()
        chi[:, free] = solution[:, :-1]
        acting = alive & chi.any(axis=0)
        chi[:, wanted] = c[:, None] + (strength * chi)[:, acting] @ spread[acting]
        if key == DIRECT:
            chi[:, wanted] += pole[wanted]
        term = 4 * c / np.sqrt(1 - nu) - (steady * chi + delayed * sources) @ measure
        add(result, key, term)
        if np.abs(term / result[DIRECT]).max() > 1e-12:
            _send(pending, key, chi, wave)
    return result


def _send(pending: Echoes, key: Key, chi: Any, wave: Any) -> None:
    """The waves that leave the edge now arrive one crossing later."""
    for number, crossing in ((1, P), (2, S)):
        if (wave == number).any():
            add(pending, combined(key, crossing), np.where(wave == number, chi, 0))


def _mean_weights(z: Any, decay: Any, wave: Any) -> tuple[Any, Any]:
    """(1 - exp(-2z)) / z - 1 - exp(-2z), as its parts without and with a delay."""
    steady, delayed = 1 / z - 1, -decay * (1 / z + 1)
    small = np.where(np.abs(z) < 0.5, z, 0)
    series = np.ones_like(z)
    for n in range(8, 0, -1):
        series = 1 + series * small**2 / (2 * n * (2 * n + 3))
    whole = np.where(small != 0, -2 / 3 * small**2 * np.exp(-small) * series, steady + delayed)
    return np.where(wave == 0, whole, steady), np.where(wave == 0, 0, delayed)


def _nodes(eta: float, omega: float, split_p: bool) -> tuple[Any, ...]:
    """Semicircles from 0 to 1 and to eta: y, y less its delay, dn, and the wave (0, 1 P, 2 S)."""
    path, far = _semicircle(1, omega, 1e-5, STEP) if eta else _semicircle(1, omega, 1e-7, FINE_STEP)
    dn = 4 * path.x * np.sqrt(path.before * (1 + path.x)) * path.dx / np.pi
    parts = [(path.x, np.where(far, -path.before, path.x), dn, 2 * far)]
    if eta:
        path, far = _semicircle(eta, omega, KNOWN * 1e-28, STEP)
        y, far = path.x, far & split_p
        dn = (1 - 2 * y**2) ** 2 / (y * np.sqrt(path.before * (eta + y))) * path.dx / np.pi
        parts.append((y, np.where(far, -path.before, y), dn, 1 * far))
    return tuple(np.concatenate(column) for column in zip(*parts, strict=True))


def _semicircle(end: float, omega: float, nearest: float, step: float) -> tuple[slowness.Path, Any]:
    reach = np.log(max(omega * end, 1))
    u = step * np.arange(int((np.log(nearest) - reach) / step), int((reach + 6.5) / step))
    rush = np.exp(u - reach - 2)  # nothing but a square root is left to resolve at the far end
    return slowness.arc(0, end, u + rush, step * (1 + rush), np.pi / 2), u > 0


@lru_cache(maxsize=16)
def _phase(nu: float) -> tuple[Array, Array]:
    """Nodes on (eta, 1), and weights that carry the phase of -h over pi."""
    eta = slowness.p_slowness(nu)
    y, after, before, dy = slowness.line(eta, 1, 0.1)
    shear = 4 * y**2 * np.sqrt(after * (y + eta) * before * (1 + y))
    return y, np.arctan2(shear, (1 - 2 * y**2) ** 2) * dy / np.pi


def _factor(nu: float, x: Any) -> Any:
    eta = slowness.p_slowness(nu)
    y, phase = _phase(nu)
    algebraic = np.sqrt((1 - nu) * x) * np.sqrt(x + eta) / (x + slowness.rayleigh_atom(eta)[0])
    return algebraic * np.exp(1 / (x[:, None] + y) @ phase)


def _lag(nu: float) -> float:
    """In incompressible ground h+ = x (1 - lag x + ...)."""
    y, phase = _phase(nu)
    return float(1 / slowness.rayleigh_atom(0.0)[0] + phase @ y**-2)
