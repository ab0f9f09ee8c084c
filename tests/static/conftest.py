from typing import NamedTuple

import pytest


class Load(NamedTuple):
    problem: str
    keys: dict


LOADS = {
    "ring": Load("ring", {"direction": "normal", "a": 2, "Q": 3}),
    "radial-ring": Load("ring", {"direction": "radial", "a": 2, "Q": 3}),
    **{
        profile: Load("disc", {"profile": profile, "a": 2, "q": 3})
        for profile in ("uniform", "parabolic", "hertz", "punch")
    },
    "shear-disc": Load("shear-disc", {"a": 2, "q": 3, "theta": 0.75}),
    "boussinesq": Load("disc", {"a": 0, "P": 3}),
    "cerruti": Load("shear-disc", {"a": 0, "P": 3, "theta": 0.75}),
}


@pytest.fixture(params=LOADS)
def load(request):
    """Each static load. No number is 1, so that no power of one can go astray unseen."""
    problem, keys = LOADS[request.param]
    return Load(problem, keys | {"G": 5})
