"""A seeded property test gets the same examples, whatever ran before it."""

import importlib

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st


def drawn():
    examples = []

    @settings(max_examples=300)
    @given(st.floats(0, 1e6))
    def record(x):
        examples.append(x)

    record()
    return examples


@pytest.mark.skipif(not settings().derandomize, reason="this profile is unseeded")
def test_importing_a_module_changes_no_example(tmp_path, monkeypatch):
    before = drawn()
    (tmp_path / "many_literals.py").write_text(f"NUMBERS = {[n + 0.37 for n in range(500)]}")
    monkeypatch.syspath_prepend(tmp_path)
    importlib.import_module("many_literals")
    assert drawn() == before
