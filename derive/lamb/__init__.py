"""The parts of the `transient` derivation."""
