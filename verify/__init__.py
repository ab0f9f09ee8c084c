"""The judges: of formulas, of papers and of other people's solvers."""
