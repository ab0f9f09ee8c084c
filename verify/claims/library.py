"""Finds the papers and claims that a user names."""

from collections.abc import Iterable
from dataclasses import replace
from functools import cache
from os import PathLike
from pathlib import Path

from elastoproof.problems import InputError
from elastoproof.problems.errors import unknown
from elastoproof.verify import papers
from elastoproof.verify.claims.files import load_paper
from elastoproof.verify.claims.model import Paper

Source = str | PathLike[str]


def bundled_names() -> dict[str, Path]:
    files = sorted(Path(papers.__file__).parent.glob("*/claims.toml"))
    return {file.parent.name.replace("_", "-"): file for file in files}


@cache
def bundled_paper(name: str) -> Paper:
    names = bundled_names()
    if name not in names:
        raise unknown("paper", name, names)
    return replace(load_paper(names[name]), bundled=True)


def select(sources: Iterable[Source], encoding: str | None = None) -> list[Paper]:
    """Each source is a bundled paper or a claim file, with /LABEL for one claim. None is all."""
    chosen: dict[str, tuple[Paper, set[str]]] = {}
    for source in [str(source) for source in sources] or bundled_names():
        paper, label = _find(source, encoding)
        labels = [claim.label for claim in paper.claims]
        if label and label not in labels:
            raise unknown(f"claim of {paper.id}", label, labels)
        known, wanted = chosen.setdefault(paper.id, (paper, set()))
        if known != paper:
            raise InputError(f"two different papers have the id {paper.id!r}")
        wanted.update([label] if label else labels)
    return [
        replace(paper, claims=tuple(claim for claim in paper.claims if claim.label in wanted))
        for paper, wanted in chosen.values()
    ]


def _find(source: str, encoding: str | None) -> tuple[Paper, str]:
    name, _, label = source.partition("/")
    if name in bundled_names() and not source.endswith(".toml"):
        return bundled_paper(name), label
    file, suffix, label = source.rpartition(".toml/")
    if suffix and Path(f"{file}.toml").is_file():
        return load_paper(f"{file}.toml", encoding), label
    if source.lower().endswith((".md", ".tex")):
        raise InputError(
            f"{source} is a paper: turn it into a claim file with `elastoproof import`"
        )
    if source.endswith(".toml") or Path(source).is_file():
        return load_paper(source, encoding), ""
    raise unknown("paper", name or source, bundled_names())
