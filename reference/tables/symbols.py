"""The mathematical symbols of keys and fields, for LaTeX and for the axes of plots."""

import re

_GREEK = "alpha|beta|gamma|delta|epsilon|theta|eta|lambda|mu|nu|xi|rho|sigma|tau|phi|omega"
_LETTER = f"(?:{_GREEK}|[A-Za-z])"


def symbol(name: str) -> str | None:
    r"""The LaTeX of a name, such as \tau_{r\theta} for tau_rtheta; None if it is a word."""
    match = re.fullmatch(rf"({_LETTER})(?:_({_LETTER}{{1,2}})|(\d))?", name)
    if not match:
        return None
    index = match[2] or match[3]
    text = f"{match[1]}_{{{index}}}" if index else match[1]
    return re.sub(r" (?![a-z])", "", re.sub(_GREEK, r"\\\g<0> ", text))
