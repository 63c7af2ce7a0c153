"""A public function explains each parameter, and answers a wrong call with a right one."""

import inspect
import os
import reprlib
from collections.abc import Callable
from functools import cache, wraps
from numbers import Number
from types import UnionType
from typing import Any, ParamSpec, TypeVar, Union, get_args, get_origin

from verify.basics.exact import as_rational
from verify.errors import WrongCall

Parameters = ParamSpec("Parameters")
Result = TypeVar("Result")


_JOINT = "; a right call is "


def called_as(
    example: str, *, by_annotations: bool = True
) -> Callable[[Callable[Parameters, Result]], Callable[Parameters, Result]]:
    """Without `by_annotations`, the function must check its arguments itself."""

    def decorate(function: Callable[Parameters, Result]) -> Callable[Parameters, Result]:
        @wraps(function)
        def checked(*arguments: Parameters.args, **keywords: Parameters.kwargs) -> Result:
            try:
                if by_annotations:
                    _require_annotated_types(function, arguments, keywords)
                return function(*arguments, **keywords)
            except WrongCall as error:
                cause = str(error).partition(_JOINT)[0]
            except TypeError as error:
                if error.__traceback__ and error.__traceback__.tb_next:  # it is from within
                    raise
                cause = str(error)
            raise WrongCall(f"{cause}{_JOINT}{example}")

        signature = checked.__signature__ = _signature(function)  # type: ignore[attr-defined]
        checked.__doc__ = _documented(function, signature)
        return checked

    return decorate


@cache
def _signature(function: Any) -> inspect.Signature:
    """With each of the shared options as a parameter of its own."""
    signature = inspect.signature(function)
    *own, last = signature.parameters.values()
    if last.kind != last.VAR_KEYWORD:
        return signature
    options = get_args(last.annotation)[0].__annotations__.items()
    shared = [
        inspect.Parameter(n, last.KEYWORD_ONLY, default=None, annotation=a) for n, a in options
    ]
    return signature.replace(parameters=[*own, *shared])


@cache
def _meanings() -> dict[str, str]:
    with open(os.path.join(os.path.dirname(__file__), "parameters.txt"), encoding="utf-8") as file:
        return dict(line.rstrip().split(": ", 1) for line in file if line[0].isalpha())


def meaning_of(parameter: str, command: str) -> str:
    """For `help` in Python and for `--help` alike."""
    return _meanings().get(f"{command}.{parameter}") or _meanings()[parameter]


def _documented(function: Any, signature: inspect.Signature) -> str:
    command = function.__qualname__.partition(".")[0].removeprefix("run_")
    names = (name for name in signature.parameters if name != "self")
    lines = (f"    {name}: {meaning_of(name, command)}" for name in names)
    return "\n".join([inspect.cleandoc(function.__doc__ or ""), "", "Parameters:", *lines])


def _require_annotated_types(function: Any, arguments: Any, keywords: Any) -> None:
    signature = _signature(function)
    try:
        given = signature.bind(*arguments, **keywords).arguments
    except TypeError as error:
        raise WrongCall(str(error)) from None
    for name, value in given.items():
        parameter = signature.parameters[name]
        for one in value if parameter.kind == parameter.VAR_POSITIONAL else [value]:
            if not _fits(one, parameter.annotation):
                raise WrongCall(f"{name} cannot be the {type(one).__name__} {reprlib.repr(one)}")


def _fits(value: object, annotation: Any) -> bool:
    """Entries are left to the function. A number of any library fits wherever a number does."""
    kind = get_origin(annotation) or annotation
    if kind in (Union, UnionType):
        return any(_fits(value, one) for one in get_args(annotation))
    if not isinstance(kind, type) or kind in (Any, inspect.Parameter.empty):
        return True
    if kind is bool:
        return type(value).__name__.startswith("bool") or isinstance(value, int)
    if issubclass(kind, Number):
        return isinstance(value, Number) or as_rational(value) is not None
    if kind.__module__ == "collections.abc" and kind.__name__ in ("Iterable", "Sequence"):
        is_iterable = hasattr(value, "__iter__") or hasattr(value, "__getitem__")
        return is_iterable and not isinstance(value, str | bytes | os.PathLike)
    return isinstance(value, kind)
