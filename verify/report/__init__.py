"""The verdicts as a web page, and the errata as Markdown."""

from elastoproof.verify.report.errata import errata_markdown
from elastoproof.verify.report.page import write_report

__all__ = ["errata_markdown", "write_report"]
