"""The mathematical symbols of keys and fields, for LaTeX and for the axes of plots."""

import re

_GREEK = "alpha|beta|gamma|delta|epsilon|theta|eta|lambda|mu|nu|xi|rho|sigma|tau|phi|omega"
_LETTER = f"(?:{_GREEK}|[A-Za-z])"


def symbol(name: str) -> str:
    r"""A name as LaTeX text: $\tau_{r\theta}$ for tau_rtheta, and words for peak_force."""
    match = re.fullmatch(rf"({_LETTER})(?:_({_LETTER}{{1,2}})|(\d))?", name)
    if not match:
        return name.replace("_", " ")
    index = match[2] or match[3]
    text = f"${match[1]}_{{{index}}}$" if index else f"${match[1]}$"
    return re.sub(r" (?![a-z])", "", re.sub(_GREEK, r"\\\g<0> ", text))
