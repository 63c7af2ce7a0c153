"""The most violated inequality of each class at a rational point, by the paper's sorting method."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from functools import lru_cache

from verify.basics.calls import called_as
from verify.basics.exact import Rational
from verify.basics.inequality import FacetClass
from verify.basics.instance import MAX_T, Instance, Polyhedron
from verify.basics.showing import shown
from verify.constructions.model import Construction
from verify.constructions.paper import akc, cr
from verify.cuts.direct import Membership, separate_directly
from verify.cuts.points import whole_point
from verify.cuts.separator import Orbits, beyond_the_list
from verify.cuts.violation import Asked, Cut, checked_tolerance, violated_bounds
from verify.engines import MAX_HULL_M
from verify.errors import InputError
from verify.facets.classes import CLASSES
from verify.hulls.one_m import hull

FAMILIES: dict[FacetClass, Construction] = {"CR": cr, "AKC": akc}

ByClass = dict[FacetClass, Orbits]


@shown("separations:SEPARATION")
@dataclass(frozen=True)
class Separation:
    """`families` covers all CR and AKC inequalities; `facets` the facets of each class.

    Past the limits of a hull there are no `families`, and `facets` has at most one cut. With a
    tolerance, `cut` is a valid inequality that is violated by more, although no facet is.
    """

    families: dict[FacetClass, Cut | None]
    facets: dict[FacetClass, Cut | None]
    cut: Cut | None = None
    asked: Asked | None = field(default=None, repr=False, compare=False)
    direct: Membership | None = field(default=None, repr=False, compare=False)  # without a hull

    @property
    def inside(self) -> bool:
        """Whether the point lies in P_CC(m)."""
        return not any(self.facets.values()) and not self.cut


@called_as("separate(Instance(2, (2,)), [0, 1], [0.5])")
def separate(
    instance: Polyhedron,
    x: Iterable[object],
    y: Iterable[object],
    engine: str = "auto",
    *,
    tolerance: Rational | float = 0,
    direct: bool = False,
    on_step: Callable[[], object] = lambda: None,
) -> Separation:
    """The point is inside if no valid inequality is violated by more than `tolerance`.

    >>> from fractions import Fraction
    >>> found = separate(Instance(2, (2,)), (0, 1), (Fraction(1, 2),))
    >>> found.facets["CR"]
    Cut(inequality=Inequality(x=(0, 1), constant=0, y=(1,)), violation=Fraction(1, 2))
    """
    plain = instance.instance
    if (direct or plain is None) and engine != "auto":
        raise InputError("`engine` chooses how a hull is listed, and direct separation lists none")
    if direct or plain is None or (engine == "auto" and (plain.m > MAX_HULL_M or plain.t > MAX_T)):
        found = separate_directly(instance, x, y, tolerance=tolerance, on_step=on_step)
        by_its_class = {found.facet.facet_class: found.cut} if found.facet else {}
        return Separation({}, by_its_class, None if found.facet else found.cut, found.asked, found)
    asked = Asked(plain, whole_point(plain, x, y), checked_tolerance(tolerance))
    arc, point, allowed = asked
    *by_class, every = _prepared(plain, engine)
    families, facets = (
        {name: next(iter(orbits.cuts(point, allowed, 1)), None) for name, orbits in lists.items()}
        for lists in by_class
    )
    bounds = [cut for cut in violated_bounds(arc, point) if not any(cut.inequality.x)]
    bounds = [cut for cut in (facets["trivial"], *bounds) if cut and cut.violation > allowed]
    facets["trivial"] = max(bounds, key=lambda cut: cut.violation, default=None)
    if any(facets.values()):
        return Separation(families, facets, None, asked)
    beyond = [*filter(None, families.values())] or beyond_the_list(arc, every, point, allowed)
    return Separation(families, facets, next(iter(beyond), None), asked)


@lru_cache(maxsize=4)  # so a second call on an instance is quick
def _prepared(instance: Instance, engine: str) -> tuple[ByClass, ByClass, Orbits]:
    """The CR and AKC inequalities, the facets of each class, and all facets but the bounds."""
    arc, sizes = instance, range(1, instance.m + 1)
    orbits = [f.short_form for f in hull(instance, engine).orbits if f.short_form.weights]
    families = {
        name: Orbits(arc, [row for n in sizes for row in one.members(arc.capacities, n)])
        for name, one in FAMILIES.items()
    }
    facets = {
        name: Orbits(arc, [orbit.without_class for orbit in orbits if orbit.facet_class == name])
        for name in CLASSES
    }
    return (
        families,
        facets,
        Orbits(arc, [o.without_class for o in orbits if o.facet_class != "trivial"]),
    )
