"""Keeps finished rows on disk, so that an interrupted table resumes where it stopped."""

import errno
import hashlib
import json
import sys
import zlib
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import IO

from elastoproof.problems import InputError
from elastoproof.reference.tables.cells import Cell, Cells

FORMAT = 1


class Journal:
    """One line for each batch, in order: a checksum, then the rows as JSON."""

    def __init__(self, file: IO[bytes]) -> None:
        self._file = file
        self.rows = length = 0
        file.seek(0)
        for line in file:
            # A crash can tear the last line. It and anything after it are computed again.
            if line != self._line(payload := line[9:-1]):
                break
            self.rows += len(json.loads(payload))
            length += len(line)
        file.seek(length)
        file.truncate()

    def append(self, batch: Sequence[Cells]) -> None:
        self._file.write(self._line(json.dumps(batch, separators=(",", ":")).encode()))
        self._file.flush()
        self.rows += len(batch)

    def __iter__(self) -> Iterator[Cells]:
        self._file.seek(0)
        for line in self._file:
            for row in json.loads(line[9:]):
                yield list(map(Cell._make, row))

    def _line(self, payload: bytes) -> bytes:
        """The checksum starts from the row's number, so a line holds only in its own place."""
        return b"%08x %s\n" % (zlib.crc32(payload, self.rows), payload)


@contextmanager
def journal_beside(output: Path, request: str) -> Iterator[Journal]:
    """The journal of `request`, removed once the block has ended without an error.

    Its name holds a digest of the request, so no other table can read it or write over it.
    """
    digest = hashlib.sha256(f"{FORMAT} {request}".encode()).hexdigest()[:16]
    path = output.with_name(f"{output.name[:50]}.{digest}.resume")
    with path.open("a+b") as file:
        _lock(file, output)
        journal = Journal(file)
        try:
            yield journal
        except BaseException:
            if not journal.rows:
                file.close()
                path.unlink(missing_ok=True)
            raise
    path.unlink(missing_ok=True)


def _lock(file: IO[bytes], output: Path) -> None:
    if sys.platform == "win32":
        return
    import fcntl

    try:
        fcntl.lockf(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except OSError as error:  # other errors mean that the file system has no locks
        if error.errno in (errno.EACCES, errno.EAGAIN):
            raise InputError(f"another run is already writing {output}") from None
