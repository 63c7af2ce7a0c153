"""Every facet with one weight."""

from collections.abc import Iterator

from verify.basics.instance import Vector
from verify.basics.orbits import Orbit
from verify.constructions.model import shipped
from verify.engines.cover import polyhedron


@shipped("this project, after Dash, Günlük and Wolsey (2016)", "CR", "AKC", "other")
def uniform(capacities: Vector, n: int) -> Iterator[Orbit]:
    """The facets of P_KC(n) for the capacities (1, C), with n − x(I) for the first variable."""
    for facet in polyhedron(n, (1, *capacities)).nontrivial:
        weight, *alpha = facet.alpha
        yield Orbit.uniform(n, alpha, facet.beta, weight)
