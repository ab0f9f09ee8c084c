"""Tables of reference values over a sweep of any keys."""

from elastoproof.reference.tables.spans import Span
from elastoproof.reference.tables.table import Summary, Table, tabulate

__all__ = ["Span", "Summary", "Table", "tabulate"]
