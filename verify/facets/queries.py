"""Whether one inequality is invalid, valid or a facet, decided without a hull."""

from dataclasses import dataclass, field
from functools import partial
from typing import Literal

from verify.basics.calls import called_as
from verify.basics.given import AnyInequality, inequality_in
from verify.basics.inequality import Inequality
from verify.basics.instance import Polyhedron
from verify.basics.showing import shown
from verify.errors import InputError
from verify.facets.classes import Facet, facet_of
from verify.facets.faces import Face, Point


@shown("classifications:CLASSIFICATION")
@dataclass(frozen=True)
class Classification:
    """An invalid inequality has a violating point, a valid one the dimension of its face."""

    status: Literal["invalid", "valid", "facet"]
    violating_point: Point | None = None
    dimension: int | None = None
    facet: Facet | None = None
    instance: Polyhedron | None = field(default=None, repr=False, compare=False)
    inequality: Inequality | None = field(default=None, repr=False, compare=False)
    notes: tuple[str, ...] = field(default=(), repr=False, compare=False)  # on how a text was read


@called_as('classify(Instance(5, (3, 4)), "x1 <= y1 + y2")')
def classify(
    instance: Polyhedron, inequality: AnyInequality, *, first_index: int | None = None
) -> Classification:
    """Whether an inequality is invalid, valid or a facet, and of which class. It needs no hull.

    >>> from verify import Instance
    >>> classify(Instance(5, (3, 4)), "x1+...+x5 <= 1 + 2y1 + 3y2").facet.label
    'other, uniform'
    """
    row, notes = inequality_in(instance, inequality, first_index)
    if not any(row.x) and not any(row.y):
        raise InputError("the inequality has no variable with a nonzero coefficient")
    instance = instance.whole
    verdict = partial(Classification, instance=instance, inequality=row, notes=tuple(notes))
    instance.require_full_dimension()
    face = Face(instance, row)
    if point := face.violating_point():
        return verdict("invalid", violating_point=point)
    dimension = face.dimension()
    if dimension < instance.m + instance.t - 1:
        return verdict("valid", dimension=dimension)
    if instance.instance:
        return verdict("facet", dimension=dimension, facet=facet_of(instance.capacities, row))
    from verify.facets.placed import placed_facet  # it loads FLINT

    return verdict("facet", dimension=dimension, facet=placed_facet(instance, row, face))
