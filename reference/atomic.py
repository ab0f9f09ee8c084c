"""Writes a file whole or not at all."""

import errno
import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO, Any

__all__ = ["atomic_open", "check_writable", "write_text"]

AnyPath = str | os.PathLike[str]


@contextmanager
def atomic_open(path: AnyPath, binary: bool = False) -> Iterator[IO[Any]]:
    """A file that takes the name `path` only when the block ends without an error.

    Text is UTF-8 with no translation of line ends. An existing file keeps its permissions and a
    symbolic link its target. A device or a pipe cannot be replaced, so it is written directly.
    """
    check_writable(path)
    text: dict[str, Any] = {} if binary else {"encoding": "utf-8", "newline": ""}
    kind = "b" if binary else "t"
    if is_stream(path):
        with open(path, "a" + kind, **text) as stream:
            yield stream
        return
    target = Path(os.path.realpath(path))
    draft = target.with_name(f".{target.name[:50]}.{os.urandom(4).hex()}.tmp")
    try:
        with open(draft, "x" + kind, **text) as file:
            if target.exists():
                shutil.copymode(target, draft)
            yield file
            file.flush()
            os.fsync(file.fileno())
        os.replace(draft, target)
    finally:
        draft.unlink(missing_ok=True)


def write_text(path: AnyPath, text: str) -> None:
    with atomic_open(path) as file:
        file.write(text)


def check_writable(path: AnyPath) -> None:
    """Raise the OSError that writing `path` would, so that long work is not done in vain."""
    target = Path(os.path.realpath(path))
    if target.is_dir() or os.fspath(path).endswith(("/", os.sep)):
        code = errno.EISDIR
    elif os.path.exists(path) and not os.access(path, os.W_OK):
        code = errno.EACCES
    elif is_stream(path):
        return
    elif not target.parent.is_dir():
        code = errno.ENOENT
    elif not os.access(target.parent, os.W_OK | os.X_OK):
        code = errno.EACCES
    else:
        return
    raise OSError(code, os.strerror(code), os.fspath(path))


def is_stream(path: AnyPath) -> bool:
    """Whether `path` is a device, a pipe, or a name for a file that this process has open."""
    if os.path.abspath(path).startswith(("/dev/stdout", "/dev/stderr", "/dev/fd/")):
        return os.path.exists(path)
    return os.path.exists(path) and not (os.path.isfile(path) or os.path.isdir(path))
