"""Reading a user's text file in whatever encoding it was saved."""

import codecs
import io
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from conjectures.disk.inputs import note_input
from verify import InputError

# UTF-32 first: its little-endian mark starts with UTF-16's.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8-sig",
}


class Undecodable(InputError):
    """It names its file already."""


def lines_of(path: Path, named: str | None = None) -> Iterator[str]:
    """With their line ends. A code page is never guessed: it has to be `named`."""
    note_input(path)
    with path.open("rb") as raw:
        encoding = _encoding_of(path, raw.peek(1024)[:1024], named)
        text = io.TextIOWrapper(raw, encoding, errors="replace", newline="")
        for number, line in enumerate(text, 1):
            if "\ufffd" in line or "\0" in line:
                raise Undecodable(
                    f"{path}, line {number}: not {encoding} text; save it as UTF-8, "
                    "or name its code page, as in `encoding` cp1252"
                )
            yield line.replace("\xa0", " ").replace("\x1a", "").lstrip("\ufeff")


def _encoding_of(path: Path, start: bytes, named: str | None) -> str:
    if start.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        raise Undecodable(f"{path}: this is a workbook or an archive; save it as text or CSV")
    for mark, encoding in _MARKS.items():
        if start.startswith(mark):
            return encoding
    # UTF-16 without a mark: the high byte of each Latin character is zero.
    even, odd = start[0::2].count(0), start[1::2].count(0)
    if max(even, odd) > len(start) // 4:
        return "utf-16-be" if even > odd else "utf-16-le"
    try:
        b"m".decode(named or "utf-8")
    except LookupError:
        raise InputError(f"there is no text encoding named {named!r}") from None
    except UnicodeError:
        raise Undecodable(f"{path}: not {named} text") from None
    return named or "utf-8"


@contextmanager
def naming(file: Path) -> Iterator[None]:
    """Put the file's name before what is wrong in it."""
    try:
        yield
    except Undecodable:
        raise
    except InputError as error:
        joint = "," if str(error).startswith("line ") else ":"
        raise InputError(f"{file}{joint} {error}") from None
