"""The compiled files of the Coq library, kept in the user's cache folder.

An entry is named by a digest of Coq's version, of the source, and of the compiled files that the
source requires. So entries that different runs wrote always fit together, and no lock is needed.
"""

import hashlib
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from platformdirs import user_cache_path

from conjectures.disk.files import replacing

HEADER = b"capcover-compiled 1\n"


class CompiledLibrary:
    """Whatever goes wrong here costs only the time to compile again."""

    def __init__(self, coq_version: str) -> None:
        """Raises RuntimeError for a user without a home folder."""
        self._folder, self._version = user_cache_path("capcover") / "coq", coq_version
        if not self._folder.is_absolute():
            raise RuntimeError("there is no home folder")

    def entry(self, name: str, text: str, required: Iterable[bytes]) -> Path:
        parts = self._version.encode(), text.encode(), *required
        digest = hashlib.sha256(b"".join(map(_checksum, parts))).hexdigest()
        return self._folder / f"{Path(name).stem}-{digest}"

    def fetch(self, entry: Path) -> bytes | None:
        try:
            stored = entry.read_bytes() if entry.is_file() else b""
        except OSError:
            return None
        compiled = stored[len(_seal(entry, b"")) :]
        return compiled if stored.startswith(_seal(entry, compiled)) else None

    def save(self, entry: Path, compiled: bytes) -> None:
        with suppress(OSError):
            if entry.is_symlink():  # it leads to a file that is not ours
                return
            with replacing(entry) as draft:
                draft.write_bytes(_seal(entry, compiled) + compiled)


def _checksum(data: bytes) -> bytes:
    return hashlib.sha256(data).digest()


def _seal(entry: Path, compiled: bytes) -> bytes:
    return HEADER + _checksum(entry.name.encode() + compiled)
