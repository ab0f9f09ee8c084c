"""Nomachi, Matsuoka and Mikami: a rigid body dropped on a half-space."""
