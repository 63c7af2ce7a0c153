"""Noting what a user's code reads, through Python's audit hooks, as a compiler notes includes."""

import os
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import cache
from importlib.util import source_from_cache
from pathlib import Path
from types import FrameType
from typing import Any

from conjectures.release import module_at
from conjectures.runs.dependencies import Dependency, Kind, Observed
from conjectures.users.places import is_ours, is_standard, is_users, users_entries

_OUT_OF_SIGHT = dict.fromkeys(
    ("subprocess.Popen", "os.system", "os.exec", "os.posix_spawn", "os.fork", "os.forkpty"),
    "it starts another process",
) | {"socket.connect": "it uses the network"}
_EVENTS = {"open", "import", "sqlite3.connect", "ctypes.dlopen", "os.listdir", "os.scandir"}
_EVENTS |= _OUT_OF_SIGHT.keys()
_DEVICES = "/dev/", "/proc/", "/sys/"

# A library is imported once in a process, so any code that runs later may have used it.
_of_libraries: dict[Dependency, str] = {}
_watching: list["Watch | None"] = [None]  # the last one notes what happens


class Watch:
    """All that was read in any of its blocks: a module or a cache may serve a later block too."""

    def __init__(self, withheld: frozenset[str] = frozenset()) -> None:
        self._withheld, self._folder = withheld, os.getcwd()
        self._read: dict[Dependency, str] = {}
        self._written: set[str] = set()
        self._observed: Observed = frozenset()

    @contextmanager
    def watching(self) -> Iterator[None]:
        _install_hooks()
        _watching.append(self)
        sys.meta_path.insert(0, self)
        try:
            yield
        finally:
            sys.meta_path.remove(self)
            _watching.pop()

    @property
    def observed(self) -> Observed:
        """The same object until more is read, so that a batch of answers holds it once."""
        if len(self._observed) != len(self._read) + len(_of_libraries):
            self._observed = frozenset([*self._read.items(), *_of_libraries.items()])
        return self._observed

    def note(self, kind: Kind, name: str, record: dict[Dependency, str] | None = None) -> None:
        dependency = Dependency(kind, name)
        if dependency not in self._read and dependency not in _of_libraries:
            _watching.append(None)  # or it would note its own look
            try:
                (self._read if record is None else record)[dependency] = dependency.digest()
            finally:
                _watching.pop()

    def find_spec(self, name: str, path: Sequence[str] | None, _: object = None) -> None:
        """It finds nothing. It notes where Python will look, since a new file there would win."""
        if name in self._withheld:
            raise RuntimeError(
                f"{name} was not sent to the worker; name it in an import statement of the claim"
            )
        for entry in users_entries(list(sys.path if path is None else path)):
            place = os.path.join(entry, name.rpartition(".")[2])
            for candidate in (place, f"{place}.py", os.path.join(place, "__init__.py")):
                self.note("file", candidate)

    def note_event(self, event: str, arguments: tuple[Any, ...], caller: FrameType) -> None:
        if event in _OUT_OF_SIGHT:
            if not _is_importing_a_library(caller):
                self.note("unseen", _OUT_OF_SIGHT[event])
            return
        is_listing = event in ("os.listdir", "os.scandir")
        given = (arguments[0] or ".") if is_listing else arguments[1 if event == "import" else 0]
        if not isinstance(given, str | bytes | os.PathLike):
            return
        name = os.fsdecode(given)
        whole = os.path.abspath(name)
        if is_standard(whole) or whole.startswith(_DEVICES):
            return
        # Another run may start in another folder, where a relative name means another file.
        name = name if os.getcwd() == self._folder else whole
        if is_listing:
            if not is_standard(caller.f_code.co_filename) or "importlib" not in _module(caller):
                self.note("folder", name)
        elif whole.endswith(".pyc") and f"{os.sep}__pycache__{os.sep}" in whole:
            if is_users(whole):  # Python would trust it after a quick edit of the same length
                raise FileNotFoundError(whole)
            self._note_library(source_from_cache(whole))
        elif not is_users(whole) or event == "import":
            self._note_library(whole)
        else:
            self._note_users(name, whole, arguments[2] if event == "open" else os.O_RDONLY)

    def _note_library(self, path: str) -> None:
        if not is_ours(path):
            self.note("file", path, _of_libraries)
        elif path.endswith(".py"):
            self.note("module", module_at(Path(path)), _of_libraries)

    def _note_users(self, name: str, whole: str, flags: int) -> None:
        """What the code has itself written from the start is no input."""
        if flags & (os.O_TRUNC | os.O_EXCL):
            self._written.add(whole)
        if flags & os.O_ACCMODE != os.O_WRONLY and whole not in self._written:
            self.note("file", name)
        if flags & os.O_ACCMODE != os.O_RDONLY and Dependency("file", name) in self._read:
            self.note("unseen", f"it both reads and writes {name}")


def _module(frame: FrameType) -> str:
    return str(frame.f_globals.get("__name__"))


def _is_importing_a_library(frame: FrameType | None) -> bool:
    while frame and not is_users(frame.f_code.co_filename):
        if frame.f_code.co_name == "<module>":
            return True
        frame = frame.f_back
    return False


def _audit(event: str, arguments: tuple[Any, ...]) -> None:
    if event in _EVENTS and (watch := _watching[-1]):
        watch.note_event(event, arguments, sys._getframe(1))


class _Environ(type(os.environ)):  # type: ignore[misc]
    """Reading a variable raises no audit event."""

    def __getitem__(self, name: str) -> Any:
        if watch := _watching[-1]:
            frame = sys._getframe(1)
            while frame.f_back and _module(frame) in ("os", "collections.abc"):
                frame = frame.f_back
            if is_users(frame.f_code.co_filename):
                watch.note("variable", name)
        return super().__getitem__(name)


@cache
def _install_hooks() -> None:
    """Python cannot remove an audit hook. Outside a watch, both do nothing."""
    sys.addaudithook(_audit)
    os.environ.__class__ = _Environ
