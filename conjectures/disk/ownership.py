"""The one rule for folders: capcover replaces or deletes only what its own record says it wrote.

The record is a run's summary or a report's manifest. While files move into place a journal stands
in for it, so that a killed run loses track of nothing.
"""

import json
import shutil
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from itertools import count
from pathlib import Path

from conjectures.disk.files import checksum, is_read_only, sync, write_json
from conjectures.disk.inputs import require_no_input
from verify import InputError

WORK_PREFIX = ".capcover-"


class OwnedFiles:
    """`written` maps each file that the record lists to its checksum; None without a record."""

    def __init__(self, folder: Path, record: str, written: Mapping[str, str] | None) -> None:
        self.folder, self._record = folder, record
        self._work = folder / f"{WORK_PREFIX}{Path(record).stem}"
        self._journal, self._drafts = self._work / "journal.json", self._work / "drafts"
        known = set((written or {}).items())
        if written is not None:
            known.add((record, checksum(folder / record)))
        with suppress(OSError, ValueError, TypeError):
            known |= {(str(n), str(digest)) for n, digest in json.loads(self._journal.read_bytes())}
        self._known = {pair for pair in known if _stays_inside(pair[0])}

    def is_ours(self, name: str) -> bool:
        path = self.folder / name
        if path.is_symlink() or not path.is_file():
            return False
        return (name, checksum(path)) in self._known

    def require_free(self, names: Iterable[str]) -> None:
        """Refuse, in one line, the first thing that is in the way of these files."""
        names = list(names)
        for name in {*names, *self._ours()}:
            require_no_input(self.folder / name)
        for name in names:
            path, draft = self.folder / name, self._drafts / name
            if path.parent.exists() and not path.parent.is_dir():
                raise InputError(f"{path.parent} is in the way: it is a file, not a folder")
            if not path.exists() and not path.is_symlink():
                continue
            if draft.is_file() and path.is_file() and checksum(draft) == checksum(path):
                self._known.add((name, checksum(path)))  # it is just what we would write
                continue
            if not self.is_ours(name):
                listed = any(name == known for known, _ in self._known)
                cause = "has changed since capcover wrote it" if listed else "is not capcover's"
                raise InputError(
                    f"{path} {cause}, and would be overwritten; move it, or use another folder"
                )
            if is_read_only(path):
                raise InputError(f"{path} is read-only, and would be overwritten")

    @contextmanager
    def drafting(self) -> Iterator[Path]:
        """An empty folder for the new files. Unless they are published, they go with the block."""
        shutil.rmtree(self._drafts, ignore_errors=True)
        self._drafts.mkdir(parents=True)
        try:
            yield self._drafts
        finally:
            shutil.rmtree(self._drafts, ignore_errors=True)
            with suppress(OSError):  # it stays if it holds a journal
                self._work.rmdir()

    def _ours(self) -> list[str]:
        return sorted(filter(self.is_ours, {name for name, _ in self._known}))

    def _drafted(self) -> dict[str, Path]:
        paths = filter(Path.is_file, sorted(self._drafts.rglob("*")))
        return {path.relative_to(self._drafts).as_posix(): path for path in paths}

    def publish(self) -> None:
        """Move the drafts into place, and delete the files of ours that they outdate."""
        drafts = self._drafted()
        self.require_free(drafts)
        outdated = [
            n for n in self._ours() if n not in drafts and not is_read_only(self.folder / n)
        ]
        self._known |= {(name, checksum(path)) for name, path in drafts.items()}
        write_json(self._journal, sorted(self._known))
        # The record goes first and comes last, so that it never describes other files.
        for name in (self._record, *outdated):
            (self.folder / name).unlink(missing_ok=True)
        for name in sorted(drafts, key=lambda name: name == self._record):
            target = self.folder / name
            target.parent.mkdir(exist_ok=True)
            if target.is_symlink():  # then it leads to the same bytes
                continue
            if target.exists():
                shutil.copymode(target, drafts[name])
            sync(drafts[name])
            drafts[name].replace(target)
        self._journal.unlink()

    def keep_copy(self, place: Path, names: Iterable[str] | None = None) -> None:
        """Copy our files, or those named, to a new folder of this name, or this and a number."""
        self._copy(self.folder, self._ours() if names is None else (self._record, *names), place)

    def keep_drafts(self, place: Path) -> None:
        """The same for drafts that are not to be published."""
        self._copy(self._drafts, self._drafted(), place)

    def _copy(self, source: Path, names: Iterable[str], place: Path) -> None:
        record = (source / self._record).read_bytes()
        for number in count(1):
            target = place if number == 1 else place.with_name(f"{place.name}-{number}")
            if not target.exists() and not target.is_symlink():
                break
            if (target / self._record).is_file() and (target / self._record).read_bytes() == record:
                return
        copy = self._work / "copy"
        shutil.rmtree(copy, ignore_errors=True)
        for name in names:
            (copy / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(source / name, copy / name)
        target.parent.mkdir(exist_ok=True)
        copy.rename(target)


def _stays_inside(name: str) -> bool:
    return not Path(name).is_absolute() and ".." not in Path(name).parts
