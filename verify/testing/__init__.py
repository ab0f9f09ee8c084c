"""Assertions that a function of yours solves a problem, for pytest or any other runner."""

from elastoproof.verify.properties.model import Property
from elastoproof.verify.strategies import cases
from elastoproof.verify.testing.laws import assert_property, properties
from elastoproof.verify.testing.matching import assert_matches
from elastoproof.verify.testing.search import Summary

__all__ = ["Property", "Summary", "assert_matches", "assert_property", "cases", "properties"]
