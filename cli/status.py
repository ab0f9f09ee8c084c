"""Exit statuses."""

from enum import IntEnum


class Status(IntEnum):
    DONE = 0
    DISAGREES = 1
    BAD_INPUT = 2
    UNDECIDED = 3  # or fewer digits than were asked for
    INTERRUPTED = 130
    PIPE_CLOSED = 141
