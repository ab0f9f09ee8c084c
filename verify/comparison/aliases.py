"""What a column's name means."""

import re
import unicodedata
from collections.abc import Iterator, Mapping, Sequence

from elastoproof.verify.comparison.quantities import component

SURE, LIKELY, POSSIBLE = 1, 2, 3  # of two columns for one quantity, the surer is taken

_GREEK = re.compile(r"GREEK (?:SMALL|CAPITAL) LETTER (\w+)|GREEK (\w+) SYMBOL|(INCREMENT)")
_UNIT = re.compile(r"(?<=.)\s*(?:\[[^\]]*\]|\((?![xyzr\d]{1,2}\))[^)]*\))|\s+/\s*\S+$")
_BARE_UNIT = re.compile(r"(?<=.)[\s_,/]+(?:[kMG]?Pa|kN|[mc]?m|m?s|sec|psi|rad|deg)$")
_PREFIX = re.compile(r"^(?:(?:comp\d|solid\d?|plate|shell)\.)+|^delta[\s_]*(?=sig|tau|stress)")

_AXES = {
    **{axis: axis for axis in "xyz"},
    **dict.fromkeys(("r", "radial"), "r"),
    **dict.fromkeys(("theta", "th", "t", "phi", "hoop", "tangential", "circumferential"), "theta"),
    "vertical": "vertical",
    **{"ew": "x", "ns": "y", "ud": "z"},
}
_AXIS = "|".join(sorted(_AXES, key=len, reverse=True)) + r"|\d"
_STEMS = {
    "position": "points?|coord(?:inate)?s?|(?:coord)?coor|pos(?:ition)?|xyz",
    "u": "uu?|displ?|displacements?|displacementfield|deformation",
    "sigma": "ss?|si|sig|sigma|tau|t(?=[xyzr]{2})|(?:cauchy|normal|shear)?stress(?:es|tensor)?",
    "M": "m|(?:bending)?moment",
    "Q": "q|shear(?:force)?",
}
_FORMS = {
    family: (
        re.compile(rf"(?:{stem})({_AXIS})({_AXIS})?(?:component)?"),
        re.compile(rf"({_AXIS})({_AXIS})?(?=.{{3}})(?:{stem})"),
    )
    for family, stem in _STEMS.items()
}
_TENSORS = {  # as VTK orders the components
    6: ("xx", "yy", "zz", "xy", "yz", "xz"),
    9: ("xx", "xy", "xz", "yx", "yy", "yz", "zx", "zy", "zz"),
}
_LOWER = (("y", "x"), ("z", "x"), ("z", "y"))  # the twin above the diagonal is preferred
_WORDS = {
    "r": ("radius", "radialdistance", "radialcoordinate"),
    "theta": ("angle", "azimuth", "phi"),
    "z": ("depth",),
    "t": ("time", "steptime", "times"),
    "nu": ("poisson", "poissonratio", "poissonsratio"),
    "E": ("young", "youngsmodulus", "youngmodulus"),
    "G": ("shearmodulus",),
    "rho": ("density",),
    "u_z": ("settlement",),
    "w": ("deflection", "settlement"),
    "p": ("reaction", "pressure", "contactpressure", "cpress"),
    "mode": ("n", "modenumber"),
    "eigenvalue": ("lambda", "lamda"),
    "force": ("f", "contactforce"),
    "displacement": ("u", "w", "disp", "penetration", "settlement"),
    "velocity": ("v", "vel"),
}
_LETTERS = {"u": "x", "v": "y", "w": "z", "dx": "x", "dy": "y", "dz": "z"}
_ALWAYS_DOWN = ("depth", "settlement", "penetration")


def plain(name: str) -> str:
    """A name without its unit, case and punctuation, and with Greek letters spelled out."""
    text = _BARE_UNIT.sub("", _UNIT.sub("", name).strip())
    text = "".join(map(_spelled, unicodedata.normalize("NFKC", text)))
    return re.sub(r"[\W_]", "", _PREFIX.sub("", text.lower()))


def points_down(name: str) -> bool:
    """Whether the name itself says that the column is positive downward."""
    return plain(name) in _ALWAYS_DOWN


def meanings(
    names: Sequence[str], axes: Mapping[str, tuple[str, int]]
) -> Iterator[tuple[str, str, int]]:
    """(column, what it may hold, how surely). `axes` relates the problem's axes to the file's."""
    turned = {theirs: ours for ours, (theirs, _) in axes.items()} | {"vertical": "z"}
    stems = {name: plain(name) for name in names}
    present = set(stems.values())
    for name, stem in stems.items():
        for meaning, aliases in _WORDS.items():
            if stem in aliases:
                yield name, meaning, LIKELY
        if stem in _LETTERS:
            yield name, component("u", (turned[_LETTERS[stem]],)), POSSIBLE
        if stem in turned and len(stem) == 1:
            yield name, turned[stem], SURE
        for family, forms in _FORMS.items():
            match = forms[0].fullmatch(stem) or forms[1].fullmatch(stem)
            along = match and _axes(family, match, present, numbered_from_0=":" in name)
            if not along or (set(along) & {"x", "y"} and set(along) & {"r", "theta"}):
                continue
            ours = tuple(turned.get(axis, axis) for axis in along)
            if family == "position":
                yield name, ours[0], LIKELY
            else:
                yield name, component(family, ours), LIKELY + (along in _LOWER)


def _axes(
    family: str, match: re.Match[str], present: set[str], numbered_from_0: bool
) -> tuple[str, ...] | None:
    given = [part for part in match.groups() if part]
    tensor = family in ("sigma", "M")
    if len(given) == 2 and not tensor:
        return None
    if not any(map(str.isdigit, given)):
        return tuple(_AXES[part] for part in given)
    if not all(map(str.isdigit, given)) or match.start(1) == 0:
        return None
    stem = match.string[: match.start(1)]
    if tensor and len(given) == 1:  # S1 is a principal stress, and S:1 a component
        order = _TENSORS.get(sum(f"{stem}{index}" in present for index in range(10)), ())
        known = f"{stem}0" in present and int(given[0]) < len(order)
        return tuple(order[int(given[0])]) if known else None
    first = 0 if numbered_from_0 or stem + "0" * len(given) in present else 1
    indices = [int(part) - first for part in given]
    return tuple("xyz"[i] for i in indices) if all(0 <= i < 3 for i in indices) else None


def _spelled(letter: str) -> str:
    match = None if letter.isascii() else _GREEK.fullmatch(unicodedata.name(letter, ""))
    return (match[1] or match[2] or "delta") if match else letter
