"""What a worker saw a user's code read, and whether that is still as it was."""

import hashlib
import os
from pathlib import Path
from typing import Literal, NamedTuple

from conjectures.disk.files import checksum
from conjectures.release import sources

ABSENT = "absent"
# "unseen" is for what no digest can be had of. Its name is the reason.
Kind = Literal["file", "folder", "variable", "module", "unseen"]


class Dependency(NamedTuple):
    kind: Kind
    name: str

    def digest(self) -> str:
        """Of what is there now."""
        try:
            if self.kind == "file":
                return checksum(Path(self.name)) if os.path.isfile(self.name) else self._no_file()
            if self.kind == "folder":
                content = "\0".join(sorted(set(os.listdir(self.name)) - {"__pycache__"}))
            else:
                content = (sources() if self.kind == "module" else os.environ)[self.name]
        except (OSError, KeyError, ValueError):
            return ABSENT
        return hashlib.sha256(os.fsencode(content)).hexdigest()

    def _no_file(self) -> str:
        return "no file" if os.path.exists(self.name) else ABSENT

    def objection(self, digest: str) -> str | None:
        """Why an answer that saw this digest cannot be used again."""
        if self.kind == "unseen":
            return self.name
        return None if self.digest() == digest else f"{self} has changed"

    def __str__(self) -> str:
        return self.name if self.kind == "file" else f"the {self.kind} {self.name}"


Observed = frozenset[tuple[Dependency, str]]  # each with its digest when it was read
