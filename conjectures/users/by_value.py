"""A value of a script or a cell, packed with the user's modules that it reaches as they are now."""

import dis
import hashlib
import importlib
import io
import os
import pickle
import secrets
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import lru_cache
from types import CodeType, FunctionType, ModuleType
from typing import Any

import cloudpickle

from conjectures.users.places import users_entries, users_modules
from conjectures.users.surroundings import Surroundings

MAIN = "__main__"
_OF_THE_IMPORT = {"__builtins__", "__loader__", "__spec__", "__cached__", "__warningregistry__"}
_OF_A_CODE = ("code", "consts", "names", "varnames", "freevars", "cellvars", "flags", "argcount")
_OF_A_CODE_TOO = ("posonlyargcount", "kwonlyargcount", "exceptiontable", "firstlineno", "linetable")
_CACHED = type(lru_cache(len))


@dataclass(frozen=True)
class Parcel:
    pickled: bytes
    digest: str  # the same in each process that holds an equal value
    search_path: tuple[str, ...]
    files: tuple[str, ...]  # of the script and of the modules in it
    withheld: frozenset[str]  # the user's modules that are imported here, but not in it
    remade: tuple[tuple[str, str], ...]  # modules' variables that no pickle can hold
    token: str  # so that each run unpacks it anew

    def unpacked(self) -> tuple[Any, Surroundings]:
        return _unpacked(self)


def packed(value: object) -> Parcel:
    """Raises whatever pickle raises."""
    modules = {name: sys.modules[name] for name in users_modules()}
    file, path = io.BytesIO(), [os.path.abspath(entry) for entry in sys.path]
    digested = io.BytesIO()
    digested.write(repr(users_entries(path)).encode())
    with _by_value(modules):
        (pickler := _Pickler(file, modules)).pack(value)
        _Digester(digested, modules).pack(value)
    holders = (sys.modules[name] for name in (MAIN, *pickler.reached))
    return Parcel(
        file.getvalue(),
        hashlib.sha256(digested.getvalue()).hexdigest()[:16],
        tuple(path),
        tuple(filter(None, (vars(module).get("__file__") for module in holders))),
        frozenset(modules.keys() - pickler.reached),
        tuple(pickler.remade),
        secrets.token_hex(8),
    )


@contextmanager
def _by_value(modules: dict[str, ModuleType]) -> Iterator[None]:
    known = cloudpickle.list_registry_pickle_by_value()
    added = {m.__name__: m for m in modules.values() if m.__name__ in modules.keys() - known}
    for module in added.values():
        cloudpickle.register_pickle_by_value(module)
    try:
        yield
    finally:
        for module in added.values():
            cloudpickle.unregister_pickle_by_value(module)


class _Pickler(cloudpickle.Pickler):  # type: ignore[misc]
    """cloudpickle would part a module from its functions' globals. Here they stay one dict."""

    def __init__(self, file: io.BytesIO, modules: dict[str, ModuleType]) -> None:
        super().__init__(file)
        self._modules = modules | {MAIN: sys.modules[MAIN]}
        self.reached: list[str] = []  # the modules that are sent whole
        self.remade: list[tuple[str, str]] = []
        self._names: dict[int, tuple[str, str]] = {}
        for name, module in self._modules.items():
            stand_in = self.globals_ref.setdefault(id(vars(module)), {})
            self._names |= {id(module): ("module", name), id(stand_in): ("globals", name)}

    def pack(self, value: object) -> None:
        self.dump(value)
        for name in self.reached:  # the list grows
            self.dump((name, dict(self._variables(name))))
        self.dump(None)

    def _variables(self, module: str) -> Iterator[tuple[str, object]]:
        for name, value in list(vars(self._modules[module]).items()):
            if name in _OF_THE_IMPORT or (module == MAIN and name in ("In", "Out")):
                continue
            if self._can_hold(value):
                yield name, value
            elif module != MAIN:
                yield name, self._remade(module, name, value)

    def _can_hold(self, value: object) -> bool:
        """A function or a class is judged by each variable that it uses."""
        try:
            if not isinstance(value, FunctionType | type | ModuleType | _CACHED):
                _Trial(io.BytesIO(), self._modules).dump(value)
        except Exception:
            return False
        return True

    def _remade(self, module: str, name: str, value: object) -> object:
        if id(value) not in self._names:
            self._names[id(value)] = "remade", f"{module}:{name}"
            self.remade.append((module, name))
        return value

    def _reach(self, name: str) -> None:
        while name in self._modules and name not in self.reached:
            self.reached.append(name)
            name = name.rpartition(".")[0]

    def persistent_id(self, value: object) -> object:
        known = self._names.get(id(value))
        if known and known[0] == "module":
            self._reach(known[1])
        return known

    def reducer_override(self, value: Any) -> Any:
        if type(value) is _CACHED and value.__module__ in self._modules:
            return _cached, (value.__wrapped__, value.cache_parameters())
        if isinstance(value, FunctionType) and (home := self._home_of(value)):
            self._follow(value, home)
        return super().reducer_override(value)

    def _home_of(self, function: FunctionType) -> str | None:
        module = self._modules.get(name := function.__globals__.get("__name__", ""))
        return name if module and vars(module) is function.__globals__ else None

    def _follow(self, function: FunctionType, home: str) -> None:
        """To the modules that it imports or names when it runs, and to its awkward globals."""
        for step in _steps(function.__code__):
            word = step.argval if isinstance(step.argval, str) else ""
            if step.opname in ("IMPORT_NAME", "IMPORT_FROM"):
                last = word.rpartition(".")[2]
                for name in [one for one in self._modules if one.rpartition(".")[2] == last]:
                    self._reach(name)
            elif step.opname == "LOAD_CONST":
                self._reach(word)
            elif step.opname == "LOAD_GLOBAL" and word in ("globals", "eval", "exec"):
                self._reach(home)
            elif step.opname == "LOAD_GLOBAL" and home != MAIN:
                value = function.__globals__.get(word)
                if not self._can_hold(value):
                    self._remade(home, word, value)


class _Trial(_Pickler):
    def _follow(self, function: FunctionType, home: str) -> None:
        """A trial of one value starts no further trials."""


class _Digester(_Pickler):
    """Its bytes leave out what differs between equal values: ids, hash order and cells' files."""

    def persistent_id(self, value: object) -> object:
        if type(value) is str or type(value) is bytes:  # pickle would tell equal ones apart
            is_an_id = value in cloudpickle.cloudpickle._DYNAMIC_CLASS_TRACKER_BY_ID
            text = "a class" if isinstance(value, str) and is_an_id else repr(value)
            return int.from_bytes(hashlib.sha256(text.encode()).digest())
        if type(value) is set or type(value) is frozenset:
            return [type(value).__name__, *sorted(value, key=_state)]
        if isinstance(value, CodeType):
            return [getattr(value, f"co_{field}") for field in (*_OF_A_CODE, *_OF_A_CODE_TOO)]
        return super().persistent_id(value)


def _state(value: object) -> str:
    """For an order that does not depend on addresses."""
    has_address = " at 0x" in repr(value)
    return repr((type(value).__name__, getattr(value, "__dict__", None)) if has_address else value)


def _steps(code: CodeType) -> Iterator[dis.Instruction]:
    yield from dis.get_instructions(code)
    for inner in code.co_consts:
        yield from _steps(inner) if isinstance(inner, CodeType) else ()


def _cached(function: Any, parameters: dict[str, Any]) -> Any:
    """A function under `functools.cache` would go by its name, which no worker knows."""
    return lru_cache(**parameters)(function)


class _Unpickler(pickle.Unpickler):
    def __init__(self, parcel: Parcel) -> None:
        super().__init__(io.BytesIO(parcel.pickled))
        self.modules: dict[str, ModuleType] = {}
        with Surroundings(list(parcel.search_path)).entered():
            self._remade = {
                f"{module}:{name}": getattr(importlib.import_module(module), name)
                for module, name in parcel.remade
            }

    def persistent_load(self, known: tuple[str, str]) -> object:
        kind, name = known
        if kind == "remade":
            return self._remade[name]
        module = self.modules.setdefault(name, ModuleType(name))
        return module if kind == "module" else vars(module)


@lru_cache(maxsize=8)
def _unpacked(parcel: Parcel) -> tuple[Any, Surroundings]:
    unpickler = _Unpickler(parcel)
    surroundings = Surroundings(list(parcel.search_path), parcel.withheld)
    with surroundings.entered():
        value = unpickler.load()
        for name, variables in iter(unpickler.load, None):
            module = sys.modules[name] = unpickler.modules.setdefault(name, ModuleType(name))
            vars(module).update(variables)
        for module_name, name in parcel.remade:
            reason = f"each worker makes {module_name}.{name} anew, since it cannot be sent"
            surroundings.watch.note("unseen", reason)
    return value, surroundings
