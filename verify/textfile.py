"""Text files as people save them: any common encoding, any line ending."""

import codecs
import re
from os import PathLike

from elastoproof.problems import InputError

MAX_BYTES = 20_000_000

_MARKS = (  # UTF-32 first: its little-endian mark begins with that of UTF-16
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_EAST_ASIAN = ("cp932", "euc_jp", "gb18030", "cp949", "big5")
_ONE_BYTE = (*(f"cp{page}" for page in range(1250, 1258)), "cp866", "koi8_r")
_BINARY = re.compile(r"[\x00-\x08\x0e-\x19]")

# Windows-1252 as Western writers use it: accents within words, units and typographic marks.
_WESTERN = re.compile(
    rb"(?<=[A-Za-z])[\x8a\x8c\x9a\x9c\xc0-\xff]{1,2}(?![\x80-\x90\xc0-\xff])"
    rb"|(?<![\x80-\x90\xc0-\xff])[\x8c\x9c\xc0-\xff]{1,2}(?=[A-Za-z])"
    rb"|(?<![\xa1-\xff])[\xb2\xb3\xb9](?![a-z\xa1-\xff])"
    rb"|(?<![\xa1-\xff])[\xa3\xa7\xa9\xab\xae\xb0\xb1\xb5\xb7\xba\xbb-\xbe\xd7\xd8\xe0\xf7]"
    rb"(?![\xa1-\xff])|[\x80\x85\x91-\x97\x99\xa0]"
)
# Shift-JIS punctuation, kana, Greek and everyday kanji.
_JAPANESE = re.compile(rb"[\x81-\x83\x87-\x98][\x40-\x7e\x80-\xfc]")
_QUOTE_THEN_LETTER = re.compile(rb"[\x85\x91-\x97][\x40-\x7e]")


class UnknownEncoding(InputError):
    """A legacy code page that the text gives too little evidence for."""


def read_text(
    path: str | PathLike[str], encoding: str | None = None, max_bytes: int = MAX_BYTES
) -> str:
    """The text of a file, with no byte-order mark and with "\\n" ending its lines."""
    return decode(read_bytes(path, max_bytes), str(path), encoding)


def read_bytes(path: str | PathLike[str], max_bytes: int = MAX_BYTES) -> bytes:
    """The content of a file or a pipe of at most `max_bytes`."""
    too_big = InputError(f"{path} is larger than the limit of {max_bytes:,} bytes")
    try:
        with open(path, "rb") as file:
            if file.seekable():
                if file.seek(0, 2) > max_bytes:
                    raise too_big
                file.seek(0)
            data = bytearray()
            while len(data) <= max_bytes and (piece := file.read(1 << 22)):
                data += piece
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}") from None
    if len(data) > max_bytes:
        raise too_big
    return bytes(data)


def decode(data: bytes, name: str, encoding: str | None = None) -> str:
    """`data` as text."""
    marked = next((codec for mark, codec in _MARKS if data.startswith(mark)), None)
    codec = marked or encoding or _wide(data) or _narrow(data)
    if codec is None:
        line = data.count(b"\n", 0, len(data) - len(data.lstrip(bytes(range(128))))) + 1
        raise UnknownEncoding(
            f"{name}, line {line}: cannot tell the encoding; save the file as UTF-8 or name its "
            "encoding"
        )
    try:
        text = data.decode(codec)
    except LookupError:
        raise InputError(f"unknown encoding {codec[:40]!r}") from None
    except UnicodeError as error:
        line = data.count(b"\n", 0, getattr(error, "start", 0)) + 1
        raise InputError(f"{name}, line {line}: not valid {codec}") from None
    if "\0" in text or _BINARY.search(text, 0, 4096):
        raise InputError(f"{name} is not a text file")
    text = text.lstrip("\ufeff").rstrip("\x1a")
    if "\r" in text:  # "\r\r\n" is what Python's csv module leaves on Windows
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    return text


def _wide(data: bytes) -> str | None:
    """UTF-16 or UTF-32 with no mark, told by where the zero bytes of ASCII characters fall."""
    head = data[:65536]
    zeros = [head[start::4].count(0) for start in range(4)]
    if not any(zeros):
        return None
    if min(zeros[2:]) >= len(head) // 4 and zeros[0] < zeros[2]:
        return "utf-32-le"
    if min(zeros[:2]) >= len(head) // 4 and zeros[3] < zeros[1]:
        return "utf-32-be"
    even, odd = zeros[0] + zeros[2], zeros[1] + zeros[3]
    if max(even, odd) < len(head) / 50 or max(even, odd) < 3 * min(even, odd):
        return "latin-1"  # decodes anything, and the zeros then show that it is no text
    return "utf-16-le" if odd > even else "utf-16-be"


def _narrow(data: bytes) -> str | None:
    if data.isascii():
        return "iso2022_jp" if b"\x1b$B" in data else "utf-8"
    if _decodes(data, "utf-8"):
        return "utf-8"
    lines = (line for line in data.splitlines() if not line.isascii())
    sample = b"\n".join(dict.fromkeys(lines))[:200_000]
    if _mostly_utf8(sample):
        return "utf-8"  # damaged: decoding it names the line
    # Statistics need sentences, and a table has only a few such characters. So these come first.
    western = _WESTERN.sub(b"", sample).isascii() and _decodes(data, "cp1252")
    japanese = _high(_JAPANESE.sub(b"", sample)) <= _high(sample) / 10 and _decodes(data, "cp932")
    if western and (not japanese or _QUOTE_THEN_LETTER.sub(b"", sample).isascii()):
        return "cp1252"
    return "cp932" if japanese else _by_statistics(data, sample)


def _by_statistics(data: bytes, sample: bytes) -> str | None:
    from charset_normalizer import from_bytes

    matches = from_bytes(sample, cp_isolation=[*_EAST_ASIAN, *_ONE_BYTE])
    best = matches.best()
    if best is None or _high(sample) < 12 or not _decodes(data, best.encoding):
        return None
    tied = [m for m in matches if m.chaos <= best.chaos and m.coherence >= best.coherence]
    return best.encoding if len(tied) == 1 else None


def _mostly_utf8(sample: bytes) -> bool:
    text = sample.decode("utf-8", "replace")
    return sum(character > "\x7f" for character in text) > 4 * text.count("\ufffd")


def _high(data: bytes) -> int:
    return len(data.translate(None, bytes(range(128))))


def _decodes(data: bytes, codec: str) -> bool:
    try:
        data.decode(codec)
    except UnicodeError:
        return False
    return True
