"""Transforms at high frequency, as sums of slowly varying amplitudes times delays.

The key (i, j, k) marks the wave that has crossed the disc i times as a P wave, j times as an S wave
and k times as a Rayleigh wave.
"""

from typing import Any

import numpy as np

Key = tuple[int, ...]
Echoes = dict[Key, Any]

DIRECT: Key = (0, 0, 0)
P: Key = (1, 0, 0)
S: Key = (0, 1, 0)
RAYLEIGH: Key = (0, 0, 1)


def combined(first: Key, second: Key) -> Key:
    return first[0] + second[0], first[1] + second[1], first[2] + second[2]


def add(echoes: Echoes, key: Key, amplitude: Any) -> None:
    echoes[key] = echoes.get(key, 0) + amplitude


def reciprocal(echoes: Echoes, tolerance: float) -> Echoes:
    """1 / echoes, without the terms that are below `tolerance` times the direct one."""
    ratios = {key: -value / echoes[DIRECT] for key, value in echoes.items() if key != DIRECT}
    result: Echoes = {}
    pending: Echoes = {DIRECT: np.ones_like(echoes[DIRECT])}
    while pending:
        key = min(pending, key=sum)
        amplitude = pending.pop(key)
        if np.abs(amplitude).max() > tolerance:
            result[key] = amplitude / echoes[DIRECT]
            for step, ratio in ratios.items():
                add(pending, combined(key, step), amplitude * ratio)
    return result
