"""A point to separate, in whole numbers."""

from collections.abc import Iterable
from math import isfinite, lcm
from typing import NamedTuple, cast

from verify.basics.exact import entries, ratio_of
from verify.basics.instance import Polyhedron, Vector
from verify.errors import InputError


class WholePoint(NamedTuple):
    """(x, y)/scale. `order` lists the variables by falling x."""

    x: Vector
    y: Vector
    scale: int
    order: list[int]
    has_floats: bool


def whole_point(arc: Polyhedron, x: Iterable[object], y: Iterable[object]) -> WholePoint:
    given = entries("x", x), entries("y", y)
    for name, values, length in zip("xy", given, (arc.m, arc.t), strict=True):
        if len(values) != length:
            raise InputError(f"{name} needs {length} entries, and has {len(values)}")
    values = (*given[0], *given[1])
    kinds = set(map(type, values))
    floats = cast("tuple[float, ...]", values) if kinds == {float} else None
    if floats and all(map(isfinite, floats)):  # a solver's point, which comes in a loop
        ratios = list(map(float.as_integer_ratio, floats))
    else:
        ratios = [ratio_of("each entry of x and y", value) for value in values]
    scale = lcm(*{bottom for _, bottom in ratios})
    whole = tuple([top * (scale // bottom) for top, bottom in ratios])
    order = sorted(range(arc.m), key=whole.__getitem__, reverse=True)
    has_floats = any(kind.__name__.startswith("float") for kind in kinds)
    return WholePoint(whole[: arc.m], whole[arc.m :], scale, order, has_floats)
