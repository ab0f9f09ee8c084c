"""One module for each command. Its `command` function imports heavy modules late."""
