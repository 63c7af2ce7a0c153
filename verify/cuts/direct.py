"""Separation with no hull, for any number of capacities. Either answer carries its proof."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field

from verify.basics.arcs import with_its_measure
from verify.basics.calls import called_as
from verify.basics.exact import Rational
from verify.basics.inequality import Inequality
from verify.basics.instance import Polyhedron, Vector
from verify.basics.showing import shown
from verify.cuts.mixtures import Part, mixture_of
from verify.cuts.packing import Packed, Violated
from verify.cuts.points import WholePoint, whole_point
from verify.cuts.stretches import Stretches
from verify.cuts.violation import (
    Asked,
    Cut,
    checked_tolerance,
    cut_by,
    violated_bounds,
    with_the_violated_bounds,
    within_the_bounds,
)
from verify.errors import NoVerdict
from verify.facets.classes import Facet
from verify.facets.families import defining_row
from verify.facets.queries import classify

Step = Callable[[], object]


@shown("separations:SEPARATION")
@dataclass(frozen=True)
class Membership:
    """A `cut` shows that the point is outside, and for P_CC(m) its `facet` has the class.

    A `mixture` shows that it is inside: its mean has the point's x, and at most its y. A point
    that is inside only within the tolerance has neither.
    """

    cut: Cut | None
    facet: Facet | None = None
    mixture: Sequence[Part] | None = None
    asked: Asked | None = field(default=None, repr=False, compare=False)

    @property
    def inside(self) -> bool:
        return self.cut is None


@called_as("separate_directly(Instance(2, (2,)), [0, 1], [0.5])")
def separate_directly(
    instance: Polyhedron,
    x: Iterable[object],
    y: Iterable[object],
    *,
    tolerance: Rational | float = 0,
    on_step: Step = lambda: None,
) -> Membership:
    """The point is inside if no valid inequality is violated by more than `tolerance`.

    >>> from verify import Instance
    >>> found = separate_directly(Instance(5, (3, 4)), [0.75] * 5, [0.75, 0.375])
    >>> found.facet.label, str(found.cut.violation)
    ('other, uniform', '1/8')
    """
    asked = Asked(instance, whole_point(instance, x, y), checked_tolerance(tolerance))
    (arc, measure), point, allowed = with_its_measure(instance), asked.point, asked.tolerance
    found = cut_or_packing(arc, point, allowed / measure, on_step)
    if not isinstance(found, Cut):
        return Membership(None, mixture=found and mixture_of(arc, point, found), asked=asked)
    found = Cut(found.inequality, found.violation * measure)
    if instance.instance is None:
        return Membership(found, asked=asked)
    verdict = classify(instance, found.inequality)
    if verdict.status == "invalid" or (verdict.facet is None and not allowed):
        raise NoVerdict("the inequality that was found is no facet")
    return Membership(found, verdict.facet, asked=asked)


def cut_or_packing(
    arc: Polyhedron, point: WholePoint, allowed: Rational, on_step: Step = lambda: None
) -> Cut | Packed | None:
    """None if the point is outside, but no valid inequality is violated by more than is allowed."""
    worst = max(violated_bounds(arc, point), key=lambda cut: cut.violation, default=None)
    if worst and worst.violation > allowed:
        return worst
    nearest, distance = within_the_bounds(arc, point)
    found = _solved(arc, nearest, 0, on_step)
    if isinstance(found, Packed) and not distance:
        return found
    facets = [] if isinstance(found, Packed) else [found]
    for row in (*facets, defining_row(arc)):
        if (cut := cut_by(arc, point, row)).violation > allowed:
            return cut
    # A smaller violation is rare, and only then must the tolerance enter the program.
    if facets or distance > allowed:
        return cut_beyond(arc, point, allowed, on_step)
    return None


def cut_beyond(
    arc: Polyhedron, point: WholePoint, allowed: Rational, on_step: Step = lambda: None
) -> Cut | None:
    """A valid inequality that is violated by more than is allowed, if there is one."""
    nearest, distance = within_the_bounds(arc, point)
    if distance > allowed:
        return cut_by(arc, point, with_the_violated_bounds(arc, point, None))
    if isinstance(found := _solved(arc, nearest, allowed - distance, on_step), Packed):
        return None
    if (cut := cut_by(arc, point, found)).violation > allowed:
        return cut
    return cut_by(arc, point, with_the_violated_bounds(arc, point, found))


def _solved(
    arc: Polyhedron, point: WholePoint, slack: Rational, on_step: Step
) -> Packed | Inequality:
    """For a point within the bounds, of whose demand `slack` may go unserved."""
    stretches = Stretches(arc, point, slack)
    ends = stretches.first_ends()
    while True:
        found = stretches.packing(ends).solve(on_step)
        if isinstance(found, Packed):
            more = stretches.overfull(ends, found)
        else:
            more = stretches.within_whole_blocks(ends, found)
        if not more:
            return (
                found if isinstance(found, Packed) else _placed(arc, stretches.order, ends, found)
            )
        ends = sorted([*ends, *more])


def _placed(arc: Polyhedron, order: list[int], ends: list[int], row: Violated) -> Inequality:
    a, weight = [0] * arc.m, 0
    drops = {ends[j]: drop for j, drop in row.drops.items()}
    for end in range(max(drops, default=0), 0, -1):
        weight += drops.get(end, 0)
        a[order[end - 1]] = weight * arc.demands[order[end - 1]]
    constant, largest = sum(a) - row.beta, weight
    defining: Vector = tuple([largest * capacity for capacity in arc.capacities])
    if (constant, row.alpha) == (largest * arc.existing, defining):
        return defining_row(arc)  # on all x, not on some
    return Inequality.scaled(a, constant, row.alpha)
