"""Separation for a cutting-plane loop: the inequalities are listed once, and tried at each call."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from itertools import accumulate, chain, repeat

from verify.basics.arcs import in_lowest_terms
from verify.basics.calls import called_as
from verify.basics.exact import Rational, positive_whole_number
from verify.basics.inequality import Inequality
from verify.basics.instance import MAX_M, Instance, Polyhedron
from verify.basics.orbits import Orbit, spread
from verify.constructions import Cuts, constructions_named
from verify.cuts.comparison import Proposal
from verify.cuts.direct import cut_or_packing
from verify.cuts.points import WholePoint, whole_point
from verify.cuts.violation import (
    Cut,
    checked_tolerance,
    cut_by,
    rounding_error,
    violated_bounds,
    within_the_bounds,
)
from verify.engines import MAX_HULL_M
from verify.errors import InputError
from verify.hulls.one_m import hull

MOST_CAPACITIES_FOR_A_LIST = 8  # with more, one linear program at each call is the quicker way


class Orbits:
    """Inequalities on the units of an arc's demands. A demand's coefficient is its units' sum."""

    def __init__(self, arc: Polyhedron, members: Sequence[Orbit]) -> None:
        from verify.cuts.table import Table  # it loads numpy

        self._arc, self._table = arc, Table(arc.t, arc.total)
        self._has_unit_demands = arc.total == arc.m
        self._table.extend(members)
        weights = (member.weights for member in members if member.weights)
        self._spread = max((-(-abs(runs[0][0]) // abs(runs[-1][0])) for runs in weights), default=1)

    def cuts(self, point: WholePoint, tolerance: Rational, most: int) -> list[Cut]:
        values = [point.x[i] for i in point.order]
        if not self._has_unit_demands:
            values = list(chain(*map(repeat, values, (self._arc.demands[i] for i in point.order))))
        sums = list(accumulate(values, initial=0))
        found = self._table.most_violated(sums, point.y, point.scale, Fraction(tolerance), most)
        cuts = [Cut(self._placed(member, point.order), violation) for violation, member in found]
        if self._has_unit_demands and all(member.weights for _, member in found):
            return cuts
        return [cut_by(self._arc, point, cut.inequality) for cut in cuts]

    def are_near(self, point: WholePoint, tolerance: Rational) -> bool:
        """A quick test that the point is within this distance of them and of the bounds.

        Lowering each x by a member's violation, times its spread of weights, satisfies that member.
        """
        nearest, distance = within_the_bounds(self._arc, point)
        harmless = Fraction(tolerance - distance, self._arc.total * self._spread)
        return harmless >= 0 and not self.cuts(nearest, harmless, 1)

    def _placed(self, member: Orbit, order: list[int]) -> Inequality:
        arc, a = self._arc, [0] * self._arc.m
        weights = spread(member.weights, arc.total)
        if member.weights and member.weights[-1][0] < 0:
            weights = tuple(sorted(weights, reverse=True))
        if self._has_unit_demands:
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
        arc, self._unit = in_lowest_terms(instance)
        self._arc, self._is_whole_hull = arc, cuts is None
        self._tolerance = None if tolerance is None else checked_tolerance(tolerance) / self._unit
        members = _of_the_hull(arc) if cuts is None else _of_constructions(arc, cuts)
        self._orbits = None if members is None else Orbits(arc, _on_the_arc(arc, members))

    @called_as("separator.cuts([0, 1], [0.5])", by_annotations=False)
    def cuts(self, x: Iterable[object], y: Iterable[object], most: int = 10) -> list[Cut]:
        """At most so many, each from another orbit, the most violated first."""
        point, most = whole_point(self._arc, x, y), positive_whole_number("most", most)
        tolerance = self._tolerance
        if tolerance is None:
            tolerance = rounding_error(self._arc) if point.has_floats else Fraction(0)
        found = self._listed(point, tolerance, most)
        if not found and self._is_whole_hull:
            found = beyond_the_list(self._arc, self._orbits, point, tolerance)
        return [Cut(cut.inequality, cut.violation * self._unit) for cut in found]

    def _listed(self, point: WholePoint, tolerance: Rational, most: int) -> list[Cut]:
        if self._orbits is None:
            return []
        every = [*self._orbits.cuts(point, tolerance, most), *violated_bounds(self._arc, point)]
        every.sort(key=lambda cut: cut.violation, reverse=True)
        return [cut for cut in dict.fromkeys(every) if cut.violation > tolerance][:most]


def beyond_the_list(
    arc: Polyhedron, facets: Orbits | None, point: WholePoint, tolerance: Rational
) -> list[Cut]:
    """No facet is violated by more than the tolerance, but a sum of facets still may be."""
    if facets and facets.are_near(point, tolerance):
        return []
    found = cut_or_packing(arc, point, tolerance)
    return [found] if isinstance(found, Cut) else []


def _of_the_hull(arc: Polyhedron) -> list[Orbit] | None:
    """None if direct separation is to be used."""
    n = arc.total - arc.existing
    if arc.has_bounds or not 0 < n <= MAX_HULL_M or arc.t > MOST_CAPACITIES_FOR_A_LIST:
        return None
    orbits = (facet.short_form for facet in hull(Instance(n, arc.capacities)).orbits)
    members = [orbit.without_class for orbit in orbits if orbit.facet_class != "trivial"]
    # With existing capacity, a CR inequality can be needed although P_CC(n) has no need of it.
    return members + (_of_constructions(arc, "cr") if arc.existing else [])


def _of_constructions(arc: Polyhedron, cuts: Cuts) -> list[Orbit]:
    constructions, n = constructions_named(cuts), arc.total - arc.existing
    if n < 1:
        return []
    if n > MAX_M:
        raise InputError(
            f"constructions need a total demand of at most {MAX_M:,} beyond what exists"
        )
    proposal = Proposal(Instance(n, arc.capacities), constructions)
    for one in proposal.invalid():
        raise InputError(f"{one.construction} gives an invalid inequality for n = {one.n}")
    return [*proposal.members, Orbit(((1, n),), 0, arc.capacities)]


def _on_the_arc(arc: Polyhedron, members: list[Orbit]) -> list[Orbit]:
    """Existing capacity serves so many more units of the largest weight."""
    moved = []
    for weights, constant, y, _ in members:
        if weights and weights[0][0] > 0:
            (largest, count), *rest = weights
            weights = ((largest, count + arc.existing), *rest)
            constant += largest * arc.existing
        moved.append(Orbit(weights, constant, y))
    return list(dict.fromkeys(moved))
