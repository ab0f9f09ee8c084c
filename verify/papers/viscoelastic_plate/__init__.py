"""Sonoda, Kobayashi and Ishio: a circular plate on a linear viscoelastic foundation."""
