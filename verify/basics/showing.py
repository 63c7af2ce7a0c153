"""How results look: as text, as a repr, and in a notebook.

The mathematics knows no notation. So these functions only dispatch, and `display.py` fills them in.
"""

from dataclasses import fields, is_dataclass
from functools import singledispatch
from typing import Any, TypeVar

LONGEST_REPR = 700

Class = TypeVar("Class", bound=type)


@singledispatch
def text_of(result: object) -> str:
    return short_repr(result)


@singledispatch
def formula_of(result: object) -> str | None:
    """LaTeX for math mode, if it is one formula."""
    return None


@singledispatch
def markdown_of(result: object) -> str | None:
    return None


def short_repr(value: Any, room: int = LONGEST_REPR) -> str:
    """Python's own repr, if that is short. A longer one has dots in place of most entries."""
    if (names := _field_names(value)) is not None:
        parts = [f"{name}={short_repr(getattr(value, name), room * 2 // 3)}" for name in names]
        if sum(map(len, parts)) > room:
            parts = [
                f"{name}={short_repr(getattr(value, name), room // len(names))}" for name in names
            ]
        return f"{type(value).__name__}({', '.join(parts)})"
    if not isinstance(value, tuple | list | dict):
        text = repr(value)
        return text if len(text) <= max(room, 40) else f"{text[: max(room, 40)]}..."
    parts = []
    for entry in value if room >= 30 else ():
        is_keyed = isinstance(value, dict)
        parts.append(
            f"{entry!r}: {short_repr(value[entry], room // 2)}"
            if is_keyed
            else short_repr(entry, room // 2)
        )
        if sum(map(len, parts)) + 2 * len(parts) > room:
            parts.pop()
            break
    parts += [f"... {len(value):,} in all"] if len(parts) < len(value) else []
    opening, closing = (
        "{}" if isinstance(value, dict) else "[]" if isinstance(value, list) else "()"
    )
    return (
        f"{opening}{', '.join(parts)}{',' if opening == '(' and len(value) == 1 else ''}{closing}"
    )


def _field_names(value: Any) -> list[str] | None:
    if is_dataclass(value):
        return [field.name for field in fields(value) if field.repr]
    names = getattr(value, "_fields", None) or getattr(value, "__struct_fields__", None)
    return list(names) if names else None


def shown(kind: Class) -> Class:
    """A class that has a `__str__` of its own keeps it."""

    def as_mathematics(result: object) -> str | None:
        formula = _filled(formula_of)(result)
        return formula and f"${formula}$"

    methods = {
        "__repr__": lambda result: short_repr(result),
        "__str__": vars(kind).get("__str__", lambda result: _filled(text_of)(result)),
        "_repr_latex_": as_mathematics,
        "_repr_markdown_": lambda result: _filled(markdown_of)(result),
    }
    for name, method in methods.items():
        setattr(kind, name, method)
    return kind


def _filled(view: Any) -> Any:
    __import__("verify" + ".text.writing.display")
    return view
