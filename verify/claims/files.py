"""Claim files, as docs/claims.md describes them."""

import re
import tomllib
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from os import PathLike
from pathlib import Path
from typing import Any

from elastoproof.problems import InputError
from elastoproof.problems.errors import unknown
from elastoproof.verify.claims.judge import find_check
from elastoproof.verify.claims.model import Claim, Paper
from elastoproof.verify.claims.statement import notation_of
from elastoproof.verify.claims.target import key_value, split_field, supplied_keys
from elastoproof.verify.latex.names import declared_name
from elastoproof.verify.latex.notation import Definition
from elastoproof.verify.textfile import read_text

FORMAT = 1
MAX_BYTES = 5_000_000
MAX_CLAIMS = 5000

_NOTATION = {"symbols": dict, "functions": dict, "let": list, "elliptic": str}
_PAPER = {"format": int, "id": str, "title": str, "authors": list, "claim": list, **_NOTATION}
_WORDS = ("latex", "statement", "reading", "read_as", "against", "check")
_CORRECTION = {
    **dict.fromkeys(_WORDS, str),
    **{"branch": int, "where": list, "keys": dict, "definition": bool, "arguments": dict},
    **_NOTATION,
}
_CLAIM = {"id": (str, int), "correction": (str, dict), **_CORRECTION}
_SYMBOL = {"range": str, "integer": bool, "key": str, "meaning": str}
_PLAIN = re.compile(r"(?!.*__)[A-Za-z][\w -]{0,60}|[-+]?[\d./]{1,40}(e[-+]?\d{1,3})?", re.ASCII)
_TYPE_NAMES = {str: "text", int: "a whole number", list: "a list", dict: "a table", bool: "a flag"}


def load_paper(path: str | PathLike[str], encoding: str | None = None) -> Paper:
    """The paper in a claim file."""
    text = read_text(path, encoding, MAX_BYTES)
    with _at(str(path)):
        try:
            return paper_from(tomllib.loads(text), Path(path).stem)
        except tomllib.TOMLDecodeError as error:
            hint = " (put LaTeX in single quotes)" if "\\" in str(error) else ""
            raise InputError(f"broken TOML: {error}{hint}") from None
        except RecursionError:
            raise InputError("broken TOML: it is nested too deeply") from None


def paper_from(data: Mapping[str, Any], default_id: str) -> Paper:
    if data.get("format") != FORMAT:
        found = f"format {str(data['format'])[:20]}" if "format" in data else "no format"
        raise InputError(f"the file has {found}, and this version reads format = {FORMAT}")
    _check_entries(data, _PAPER)
    paper, entries = data.get("id", default_id), data.get("claim", [])
    if "/" in paper or not paper:
        raise InputError("a paper's id must be a name without /")
    if not 0 < len(entries) <= MAX_CLAIMS:
        raise InputError(f"a file needs from 1 to {MAX_CLAIMS} [[claim]] tables")
    shared = _extended({}, data)
    claims: dict[str, Claim] = {}
    for number, entry in enumerate(entries, start=1):
        if not isinstance(entry, dict) or entry.get("id", "") == "":
            raise InputError(f"claim number {number} has no id")
        with _at(f"claim {str(entry['id'])[:40]}"):
            claim = claim_from(paper, entry, shared)
            if claims.setdefault(claim.label, claim) is not claim:
                raise InputError("its id is used twice")
    authors = _texts(data.get("authors", []), "authors")
    return Paper(paper, data.get("title", paper), authors, tuple(claims.values()))


def claim_from(paper: str, entry: Mapping[str, Any], shared: Mapping[str, Any]) -> Claim:
    _check_entries(entry, _CLAIM)
    notation, label = _extended(shared, entry), str(entry["id"])
    own = {name: entry[name] for name in _CORRECTION if name in entry and name not in _NOTATION}
    correction = None
    if "correction" in entry:
        given = entry["correction"]
        changes = {"latex": given} if isinstance(given, str) else given
        with _at("correction"):
            _check_entries(changes, _CORRECTION)
            # How the faulty text was read says nothing about new text.
            stale = ("read_as", "branch", "statement") if "latex" in changes else ()
            kept = {name: value for name, value in own.items() if name not in stale}
            correction = _claim(paper, label, kept | changes, _extended(notation, changes), None)
    return _claim(paper, label, own, notation, correction)


def _claim(
    paper: str, label: str, own: dict[str, Any], notation: dict[str, Any], correction: Claim | None
) -> Claim:
    own["where"] = _texts(own.get("where", []), "where")
    own["keys"] = {name: _key(name, value) for name, value in own.get("keys", {}).items()}
    claim = Claim(paper, label, **(own | notation), correction=correction)
    if not (claim.latex or claim.statement):
        raise InputError("it needs latex or a statement")
    if claim.read_as and not claim.reading:
        raise InputError("read_as needs a reading that says what was changed")
    if claim.keys and not claim.against:
        raise InputError("keys need against")
    if claim.branch < 0:
        raise InputError("branch counts from 1")
    _texts([claim.latex, claim.read_as], "latex")
    if claim.against:
        problem, _ = split_field(claim.against)
        for name, text in claim.keys.items():
            key_value(problem, name, text, str)
        supplied_keys(claim, problem)
    if claim.check:
        find_check(claim.check)
        _check_arguments(claim.arguments)
    notation_of(claim)
    return claim


def _extended(outer: Mapping[str, Any], entry: Mapping[str, Any]) -> dict[str, Any]:
    """The outer notation with the entry's own. A symbol declared here hides an outer definition."""
    symbols = {_name(name): _symbol(name, x) for name, x in entry.get("symbols", {}).items()}
    functions = {_name(name): x for name, x in entry.get("functions", {}).items()}
    _texts(list(functions.values()), "functions")
    definitions = map(Definition.read, outer.get("let", ()))
    kept = (d.text for d in definitions if d.parameters or d.name not in symbols)
    return {
        "symbols": {**outer.get("symbols", {}), **symbols},
        "functions": {**outer.get("functions", {}), **functions},
        "let": (*kept, *_texts(entry.get("let", []), "let")),
        "elliptic": entry.get("elliptic", outer.get("elliptic", "modulus")),
    }


def _name(text: str) -> str:
    _texts([text], "a name")
    return declared_name(text)


def _symbol(name: str, given: Any) -> dict[str, Any]:
    entry = given if isinstance(given, dict) else {"range": given}
    with _at(f"symbol {name[:40]}"):
        _check_entries(entry, _SYMBOL)
    return {"range": "positive", **entry}


def _key(name: str, value: Any) -> str:
    if not isinstance(value, str | int | float):
        raise InputError(f"the key {name[:40]} must be a number or text")
    return str(value).lower() if isinstance(value, bool) else str(value)


def _texts(values: list[Any], name: str) -> tuple[str, ...]:
    if not all(isinstance(value, str) for value in values):
        raise InputError(f"{name} must hold only text")
    # In double quotes, TOML turns the \f of \frac into a control character.
    if any(control in value for value in values for control in "\b\f\r"):
        raise InputError(f"{name} holds a control character: put LaTeX in single quotes")
    return tuple(values)


def _check_arguments(value: Any) -> None:
    """Checks hand them to SymPy, which would evaluate text with brackets or quotes."""
    if isinstance(value, dict | list):
        for part in (*value, *value.values()) if isinstance(value, dict) else value:
            _check_arguments(part)
    elif isinstance(value, str) and not _PLAIN.fullmatch(value):
        raise InputError(f"an argument must be a name or a number, not {value[:40]!r}")


def _check_entries(table: Mapping[str, Any], types: Mapping[str, Any]) -> None:
    for name, value in table.items():
        if name not in types:
            raise unknown("entry", name, types)
        allowed = types[name] if isinstance(types[name], tuple) else (types[name],)
        if type(value) not in allowed:
            raise InputError(f"{name} must be {' or '.join(_TYPE_NAMES[t] for t in allowed)}")


@contextmanager
def _at(place: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(f"{place}: {error}") from None
