"""An inequality in whatever form a caller gives it."""

from importlib import import_module

from verify.basics.inequality import Inequality
from verify.basics.instance import Polyhedron
from verify.basics.orbits import Orbit
from verify.errors import InputError

AnyInequality = str | Inequality | Orbit


def inequality_in(
    polyhedron: Polyhedron, given: AnyInequality, first_index: int | None = None
) -> tuple[Inequality, list[str]]:
    """In coprime integers, with notes on what was assumed of a text."""
    if isinstance(given, str):
        reader = import_module("...text.reading.expressions", __name__)  # only text needs it
        found: tuple[Inequality, list[str]] = reader.read_inequality(given, polyhedron, first_index)
        return found
    row = given.inequality(polyhedron.m) if isinstance(given, Orbit) else given
    if (len(row.x), len(row.y)) != (polyhedron.m, polyhedron.t):
        raise InputError(f"the inequality needs {polyhedron.m} x and {polyhedron.t} y coefficients")
    return Inequality.scaled(row.x, row.constant, row.y), []
