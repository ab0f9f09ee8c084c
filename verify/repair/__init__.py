"""The smallest edit that makes a failed formula hold. See docs/repairs.md."""

from elastoproof.verify.repair.finding import RepairSearch, find_repair

__all__ = ["RepairSearch", "find_repair"]
