"""The parts of the derivations of `compliance` and `impact`."""
