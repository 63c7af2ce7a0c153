"""The classified facets of one polyhedron."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace

from verify.basics.calls import called_as
from verify.basics.inequality import FacetClass, Inequality
from verify.basics.instance import MAX_T, Instance, Polyhedron, require_count
from verify.basics.orbits import Orbit
from verify.basics.showing import shown
from verify.engines import BY_CDD, STREAMING, engine_for, wedge
from verify.facets.classes import CLASSES, Facet, Reading, facet_of
from verify.facets.faces import Face, lower_bound_facets
from verify.facets.families import defining_row


@shown("hulls:HULL")
@dataclass(frozen=True)
class Hull:
    """One facet for each orbit under permutations of x, ordered by (a, a0, α).

    For an arc set, each facet stands for all placements of a pattern.
    """

    instance: Polyhedron
    orbits: tuple[Facet, ...]

    @property
    def patterns(self) -> tuple[Facet, ...]:
        """The name that `orbits` has for an arc set."""
        return self.orbits

    def facets(self) -> Iterator[Inequality]:
        """Every facet, one by one. There may be very many."""
        return (row for facet in self.orbits for row in facet.members())

    @property
    def counts(self) -> dict[FacetClass, int]:
        """The number of facets, not orbits, in each class."""
        counts = dict.fromkeys(CLASSES, 0)
        for facet in self.orbits:
            counts[facet.facet_class] += facet.size
        return counts

    def counterexamples(self, reading: Reading) -> list[Facet]:
        """The orbits that refute a reading, those on the fewest x first."""
        found = [facet for facet in self.orbits if facet.refutes(reading)]
        return sorted(found, key=lambda facet: facet.short_form.support)

    def holds(self, reading: Reading) -> bool:
        return not self.counterexamples(reading)


@called_as("hull(Instance(13, (4, 8, 12)))")
def hull(
    instance: Polyhedron, engine: str = "auto", *, on_level: Callable[[], object] = lambda: None
) -> Hull:
    """Every facet orbit of P_CC(m), or every pattern of an arc set.

    >>> hull(Instance(10, (4, 8, 12))).counts
    {'trivial': 23, 'CR': 648, 'AKC': 604, 'other': 0}
    """
    if not isinstance(instance, Instance):
        from verify.hulls.arc_sets import arc_facets  # it loads FLINT

        instance = instance.whole
        plain = instance.instance and hull(instance.instance, engine, on_level=on_level)
        return Hull(
            instance, plain.orbits if plain else tuple(arc_facets(instance, engine, on_level))
        )
    name, m, capacities = engine_for(engine, instance.m), instance.m, instance.capacities
    require_count(capacities, MAX_T)
    if name in BY_CDD:
        return _ordered(instance, [facet_of(capacities, row) for row in BY_CDD[name](instance)])
    return _from_levels(instance, STREAMING[name](capacities, m), on_level)


def require_hull(instance: Polyhedron) -> None:
    """Refuses what is past the limits of the default engine."""
    require_count(instance.capacities, MAX_T)
    if instance.instance:
        engine_for("auto", instance.m)
    else:
        from verify.hulls.arc_sets import arc_engine

        arc_engine(instance.whole, "auto")


def direct_hull(instance: Instance, engine: str = "auto") -> Hull:
    """The same hull, without the theorem on a capacity of 1, and so fit to check that theorem."""
    if engine_for(engine, instance.m) != "wedge":
        return hull(instance, engine)
    require_count(instance.capacities, MAX_T)
    return _from_levels(instance, wedge.levels(instance.capacities, instance.m), lambda: None)


def _from_levels(
    instance: Instance, levels: Iterable[list[Orbit]], on_level: Callable[[], object]
) -> Hull:
    m, capacities, orbits = instance.m, instance.capacities, list[Orbit]()
    for s, found in enumerate(levels, 1):
        orbits += [orbit for orbit in found if s == m or not orbit.is_defining_row(capacities)]
        on_level()
    orbits.sort()
    bounds = (Facet(row, "trivial") for row in lower_bound_facets(instance))
    return Hull(instance, (*bounds, *(Facet.of(orbit, m) for orbit in orbits)))


def restricted(larger: Hull, m: int) -> Hull:
    """The hull for a smaller m, read from a larger one (Lemma 6 of docs/mathematics.md)."""
    if m == larger.instance.m:
        return larger
    instance = Instance(m, larger.instance.capacities)
    facets = [
        replace(facet, inequality=facet.inequality.resized(m))
        for facet in larger.orbits
        if facet.short_form.support <= m
    ]
    if Face(instance, defining_row(instance)).is_facet():
        facets.append(Facet(defining_row(instance), "CR"))
    return _ordered(instance, facets)


def _ordered(instance: Instance, facets: list[Facet]) -> Hull:
    facets.sort(key=lambda f: (f.inequality.x, f.inequality.constant, f.inequality.y))
    return Hull(instance, tuple(facets))
