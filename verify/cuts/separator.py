"""Separation for a cutting-plane loop. Few inequalities are listed once, and tried at each call."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from itertools import accumulate, chain, repeat

from verify.basics.arcs import with_its_measure
from verify.basics.calls import called_as
from verify.basics.exact import Rational, positive_whole_number
from verify.basics.inequality import Inequality
from verify.basics.instance import MAX_M, Instance, Polyhedron
from verify.basics.orbits import Orbit, spread
from verify.basics.patterns import with_existing
from verify.constructions import SHIPPED, Cuts, constructions_named
from verify.constructions.model import Construction
from verify.constructions.paper import cr
from verify.cuts.comparison import Proposal
from verify.cuts.direct import cut_beyond
from verify.cuts.points import WholePoint, whole_point
from verify.cuts.prefixes import Prefixes
from verify.cuts.table import Table
from verify.cuts.violation import (
    Cut,
    checked_tolerance,
    cut_by,
    rounding_error,
    violated_bounds,
    within_the_bounds,
)
from verify.engines import MAX_HULL_M, unit_capacity
from verify.errors import InputError

# Past these, the work at each call is less than that of making a list.
MOST_CAPACITIES_FOR_A_LIST, MOST_ORBITS, MOST_ORBITS_ON_A_SUPPORT = 8, 50_000, 600
MOST_SUPPORTS, MOST_COEFFICIENTS = 500, 20_000  # for constructions; `mir` has t² on each support


class Orbits:
    """Inequalities on the units of an arc's demands. A demand's coefficient is its units' sum."""

    def __init__(self, arc: Polyhedron, members: Sequence[Orbit]) -> None:
        self._arc, self._table = arc, Table(arc.t, arc.total)
        self._table.extend(members)
        weights = (member.weights for member in members if member.weights)
        self._spread = max((-(-abs(runs[0][0]) // abs(runs[-1][0])) for runs in weights), default=1)

    def cuts(self, point: WholePoint, tolerance: Rational, most: int) -> list[Cut]:
        values = [point.x[i] for i in point.order]
        if not self._arc.has_unit_demands:
            values = list(chain(*map(repeat, values, (self._arc.demands[i] for i in point.order))))
        sums = list(accumulate(values, initial=0))
        found = self._table.most_violated(sums, point.y, point.scale, Fraction(tolerance), most)
        cuts = [Cut(self._placed(member, point.order), violation) for violation, member in found]
        if self._arc.has_unit_demands and all(member.weights for _, member in found):
            return cuts
        return [cut_by(self._arc, point, cut.inequality) for cut in cuts]

    def harmless(self, distance: Rational) -> Fraction:
        """If none is violated by more than this, a point of the box is within that distance.

        Lowering each x by a member's violation, times its spread of weights, satisfies that member.
        """
        return Fraction(distance, self._arc.total * self._spread)

    def are_near(self, point: WholePoint, tolerance: Rational) -> bool:
        """A quick test that the point is within this distance of them and of the bounds."""
        nearest, distance = within_the_bounds(self._arc, point)
        return distance <= tolerance and not self.cuts(
            nearest, self.harmless(tolerance - distance), 1
        )

    def _placed(self, member: Orbit, order: list[int]) -> Inequality:
        arc, a = self._arc, [0] * self._arc.m
        weights = spread(member.weights, arc.total)
        if member.weights and member.weights[-1][0] < 0:
            weights = tuple(sorted(weights, reverse=True))
        if self._arc.has_unit_demands:
            for i, weight in zip(order, weights, strict=True):
                a[i] = weight
            return Inequality.of_ints(tuple(a), member.constant, member.y)
        for i, end in zip(order, accumulate(arc.demands[i] for i in order), strict=True):
            a[i] = sum(weights[end - arc.demands[i] : end])
        return Inequality.scaled(a, member.constant, member.y)


class Separator:
    """Exactly valid cuts, from the whole hull or from some constructions.

    The bounds and the defining row are always among them.

    >>> separator = Separator(Instance(5, (3, 4)), "cr,mir")
    >>> [str(cut.violation) for cut in separator.cuts([0.75] * 5, [0.75, 0.375])]
    ['1/8']
    """

    @called_as('Separator(Instance(13, (4, 8, 12)), "cr,mir")')
    def __init__(
        self,
        instance: Polyhedron,
        cuts: Cuts | None = None,
        *,
        tolerance: Rational | float | None = None,
    ) -> None:
        """Without a tolerance, an exact point has none, and floats 10⁻⁶ of the largest demand."""
        # So the cuts do not depend on the unit of measure.
        arc, self._unit = with_its_measure(instance)
        self._arc, self._is_whole_hull = arc, cuts is None
        self._tolerance = None if tolerance is None else checked_tolerance(tolerance) / self._unit
        self._noise = rounding_error(arc)
        self._orbits: Orbits | Prefixes | None
        if cuts is None:
            self._orbits = _of_the_hull(arc)
        else:
            self._orbits = _of_constructions(arc, constructions_named(cuts))

    @called_as("separator.cuts([0, 1], [0.5])", by_annotations=False)
    def cuts(self, x: Iterable[object], y: Iterable[object], most: int = 10) -> list[Cut]:
        """At most so many, each from another orbit, the most violated first."""
        point, most = whole_point(self._arc, x, y), positive_whole_number("most", most)
        tolerance = self._tolerance
        if tolerance is None:
            tolerance = self._noise if point.has_floats else Fraction(0)
        arc, orbits, bounds = self._arc, self._orbits, list(violated_bounds(self._arc, point))
        facets = orbits if self._is_whole_hull and isinstance(orbits, Orbits) else None
        # With the lower threshold, one pass also shows that most inner points are inside.
        threshold = facets.harmless(tolerance) if facets else tolerance
        every = [*(orbits.cuts(point, threshold, most) if orbits else ()), *bounds]
        if facets and not every and min(point.y) >= 0:
            return []
        every.sort(key=lambda cut: cut.violation, reverse=True)
        found = [cut for cut in dict.fromkeys(every) if cut.violation > tolerance][:most]
        if not found and self._is_whole_hull:
            found = beyond_the_list(arc, facets, point, tolerance)
        if self._unit == 1:
            return found
        return [Cut(cut.inequality, cut.violation * self._unit) for cut in found]


def beyond_the_list(
    arc: Polyhedron, facets: Orbits | None, point: WholePoint, tolerance: Rational
) -> list[Cut]:
    """No facet is violated by more than the tolerance, but a sum of facets still may be."""
    if facets and facets.are_near(point, tolerance):
        return []
    found = cut_beyond(arc, point, tolerance)
    return [found] if found else []


def _of_the_hull(arc: Polyhedron) -> Orbits | None:
    """None if direct separation is to be used. That is decided by counts, and not by a clock."""
    arc.require_few_levels()
    n, members = arc.total - arc.existing, list[Orbit]()
    if arc.has_bounds or n < 1 or arc.total > MAX_HULL_M or arc.t > MOST_CAPACITIES_FOR_A_LIST:
        return None
    for s, orbits in enumerate(unit_capacity.levels(arc.capacities, n), 1):
        kept = (one for one in orbits if s == n or not one.is_defining_row(arc.capacities))
        members += (one.without_class for one in kept if one.facet_class != "trivial")
        if len(members) > MOST_ORBITS or len(orbits) > MOST_ORBITS_ON_A_SUPPORT:
            return None
    # With existing capacity, a CR inequality can be needed although P_CC(n) has no need of it.
    return Orbits(
        arc, _on_the_arc(arc, sorted(members) + (_table(arc, (cr,)) if arc.existing else []))
    )


def _of_constructions(arc: Polyhedron, cuts: tuple[Construction, ...]) -> Orbits | Prefixes:
    are_ours = set(cuts) <= set(SHIPPED.values())
    if are_ours and (arc.total > MOST_SUPPORTS or arc.total * arc.t**2 > MOST_COEFFICIENTS):
        return Prefixes(arc, cuts)
    if arc.total - arc.existing > MAX_M or arc.total > 10 * MAX_M:
        raise InputError(
            f"a construction of your own needs a total demand of at most {MAX_M:,} beyond what "
            f"exists, and {10 * MAX_M:,} in all"
        )
    return Orbits(arc, _on_the_arc(arc, _table(arc, cuts)))


def _table(arc: Polyhedron, cuts: tuple[Construction, ...]) -> list[Orbit]:
    if (n := arc.total - arc.existing) < 1:
        return []
    proposal = Proposal(Instance(n, arc.capacities), cuts)
    for one in proposal.invalid():
        raise InputError(f"{one.construction} gives an invalid inequality for n = {one.n}")
    return [*proposal.members, Orbit(((1, n),), 0, arc.capacities)]


def _on_the_arc(arc: Polyhedron, members: list[Orbit]) -> list[Orbit]:
    return list(dict.fromkeys(with_existing(member, arc.existing) for member in members))
