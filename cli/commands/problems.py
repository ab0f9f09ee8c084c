"""`elastoproof problems`."""

import textwrap
from collections.abc import Sequence
from typing import Annotated

import typer

from elastoproof.problems import all_problems, get_problem
from elastoproof.problems.keys import Choice, Condition, Key, Number


def command(problem: Annotated[str | None, typer.Argument(help="One to describe.")] = None) -> None:
    """List the problems, or the keys and fields of one."""
    if problem is None:
        _print_rows([(each.name, each.summary) for each in all_problems()])
        return
    declared = get_problem(problem)
    print(f"{declared.name}: {declared.summary}\n\n{textwrap.fill(declared.conventions, 100)}")
    for title, keys in (("Parameters", declared.parameters), ("Coordinates", declared.coordinates)):
        if keys:
            print(f"\n{title}")
            _print_rows([(f"  {key.name}", _values(key), _meaning(key)) for key in keys])
    print("\nFields")
    _print_rows([(f"  {field.name}", field.meaning) for field in declared.fields])
    example = " ".join(f"{name}={value}" for name, value in declared.example.items())
    print(f"\nExample\n  elastoproof table {declared.name} {example}")


def _values(key: Key) -> str:
    if isinstance(key, Choice):
        return "|".join(key.options)
    return key.interval if isinstance(key, Number) else "two-column file"


def _meaning(key: Key) -> str:
    remarks = [key.meaning]
    if key.when:
        remarks.append(f"with {_spell(key.when)}")
    if key.default is not None:
        remarks.append(f"default {key.default}")
    if isinstance(key, Number):
        if key.instead_of:
            remarks.append(f"in place of {key.instead_of}")
        if key.at_most:
            remarks.append(f"at most {key.at_most}")
        if key.idle_when:
            remarks.append(f"optional with {_spell(key.idle_when)}")
    return "; ".join(remarks)


def _spell(condition: Condition) -> str:
    return " and ".join(f"{name}={'|'.join(options)}" for name, options in condition.items())


def _print_rows(rows: Sequence[Sequence[str]]) -> None:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        print("  ".join(map(str.ljust, row, widths)).rstrip())
