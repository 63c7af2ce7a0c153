"""The modules and the search path that one piece of a user's code sees, and no other piece does."""

import importlib
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from types import ModuleType

from conjectures.users.places import users_entries, users_modules
from conjectures.users.watching import Watch


class Surroundings:
    """`withheld` names modules that must not be imported, since their files may say less."""

    def __init__(self, path: list[str], withheld: frozenset[str] = frozenset()) -> None:
        importlib.invalidate_caches()
        # On a cluster, the libraries may lie elsewhere than on the client.
        libraries = (entry for entry in sys.path if not users_entries([entry]))
        self._path = list(dict.fromkeys([*path, *libraries]))
        self._modules: dict[str, ModuleType] = {}
        self._is_entered, self.watch = False, Watch(withheld)

    @contextmanager
    def entered(self) -> Iterator[None]:
        if self._is_entered:
            yield
            return
        outer = _swap(self._modules, self._path)
        self._is_entered, setting, sys.dont_write_bytecode = True, sys.dont_write_bytecode, True
        try:
            with self.watch.watching():
                yield
        finally:
            self._is_entered, sys.dont_write_bytecode = False, setting
            self._modules, self._path = _swap(*outer)


def _swap(
    modules: dict[str, ModuleType], path: list[str]
) -> tuple[dict[str, ModuleType], list[str]]:
    before = {name: sys.modules.pop(name) for name in users_modules()}, sys.path[:]
    sys.modules.update(modules)
    sys.path[:] = path
    return before
