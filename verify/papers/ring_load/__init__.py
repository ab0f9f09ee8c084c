"""Kawamura and Ueki: a ring load on a half-space."""
