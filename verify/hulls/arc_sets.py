"""The facets of an arc set, as the placements of patterns (docs/arc-sets.md)."""

from collections import Counter
from collections.abc import Callable, Iterator

from verify.basics.arcs import ArcSet, in_lowest_terms, largest_pattern
from verify.basics.inequality import Inequality
from verify.basics.instance import MAX_T, Instance, Polyhedron, require_count
from verify.basics.linear import unit
from verify.basics.orbits import Orbit
from verify.basics.patterns import Pattern, block_demands, simplest_arc_set, simplest_row
from verify.engines import LARGEST_M, PATTERNS, bounded, engine_for, full
from verify.errors import InputError, NoVerdict
from verify.facets.classes import Facet
from verify.facets.faces import Face
from verify.facets.placed import Bound, Placed, bounds_on_x, pattern_of, placed_facet
from verify.facets.placements import Placements
from verify.hulls.one_m import Hull

Step = Callable[[], object]


def arc_engine(arc: Polyhedron, name: str) -> str:
    """The engine that `name` stands for, refused if the arc set is past its limits."""
    engine, levels = engine_for(name, arc.m if name != "cdd-orbit" else 1), largest_pattern(arc)
    arc.require_full_dimension()
    require_count(arc.capacities, MAX_T)
    limit, reason = LARGEST_M["cdd-orbit" if engine == "cdd-full" else engine], engine
    if arc.has_binding_bounds and limit > bounded.MAX_LEVELS:
        limit, reason = bounded.MAX_LEVELS, "a hull with bounds on y that bind"
    if levels > limit:
        raise InputError(
            f"the demand beyond the existing capacity is {levels:,} in lowest terms, past the "
            f"limit of {limit:,} for {reason}"
        )
    return engine


def arc_facets(arc: Polyhedron, name: str, on_level: Step) -> list[Facet]:
    """The bounds, and then one facet for each pattern that has a placement."""
    engine, (lowest, measure) = arc_engine(arc, name), in_lowest_terms(arc)
    if engine == "cdd-full":
        return _by_cdd(arc)
    placements, found = Placements(lowest), list[Pattern]()
    for patterns in _patterns(lowest, engine, placements):
        found += filter(placements.count, patterns)
        on_level()
    return [*_bounds(lowest), *(Placed(one, placements, measure) for one in sorted(found))]


def _patterns(arc: ArcSet, engine: str, placements: Placements) -> Iterator[list[Pattern]]:
    def is_wanted(n: int) -> bool:
        return placements.has_subset(n + arc.existing)

    if not (top := largest_pattern(arc)):
        return
    if arc.has_binding_bounds:
        for n, rays in enumerate(bounded.cutting_rays(arc, top, engine), 1):
            yield list(filter(None, (_tested(arc, ray) for ray in rays if is_wanted(n))))
        return
    for n, level in enumerate(PATTERNS[engine](arc.capacities, top, is_wanted), 1):
        yield [one for one in level if n == top or not one.orbit.is_defining_row(arc.capacities)]


def _tested(arc: ArcSet, ray: Orbit) -> Pattern | None:
    """The rank test, with one demand for each block and one for all the rest."""
    demands, row = block_demands(ray, arc.existing), simplest_row(ray, arc.existing)
    if rest := arc.total - sum(demands):
        demands, row = (*demands, rest), Inequality((*row.x, 0), row.constant, row.y)
    face = Face(ArcSet(demands, arc.capacities, arc.existing, arc.max_y), row)
    return pattern_of(arc.capacities, ray, face) if face.is_facet() else None


def _bounds(arc: Polyhedron) -> list[Bound]:
    rows = [(0, unit(arc.t, k)) for k in range(arc.t)]
    rows += [(u, tuple(-e for e in unit(arc.t, k))) for k, u in enumerate(arc.max_y) if u]
    on_y = (Inequality((0,) * arc.m, *row) for row in rows)
    facets = (Bound(row) for row in on_y if Face(arc, row).is_facet())
    return [*bounds_on_x(arc, -1), *bounds_on_x(arc, 1), *facets]


def _by_cdd(arc: Polyhedron) -> list[Facet]:
    """cdd's rows are only grouped, and each group must be all that its pattern stands for."""
    groups: dict[Orbit, Facet] = {}
    rows = full.facets(arc)
    for row in rows:
        facet = placed_facet(arc, row, Face(arc, row))
        groups.setdefault(facet.short_form, facet.at(next(facet.members())))
    if Counter(rows) != Counter(row for facet in groups.values() for row in facet.members()):
        raise NoVerdict(f"the facets that cdd gives at {arc} are not whole patterns")
    bounds = [facet for facet in _bounds(arc) if facet.short_form in groups]
    return [*bounds, *(groups[orbit] for orbit in sorted(groups) if orbit.facet_class != "trivial")]


def pattern_hull(instance: Instance) -> Hull:
    """The patterns of all arc sets with at most m demand, each in its simplest arc set."""
    capacities, found = instance.capacities, []
    for level in PATTERNS["wedge"](capacities, instance.m):
        for one in sorted(level):
            placements = Placements(simplest_arc_set(capacities, one.orbit))
            found.append(Placed(one, placements).at(simplest_row(one.orbit)))
    return Hull(instance, tuple(found))
