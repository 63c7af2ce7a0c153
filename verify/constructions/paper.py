"""The two constructions of Mazur and Hall."""

from collections.abc import Iterator

from verify.basics.instance import Vector
from verify.basics.orbits import Orbit
from verify.constructions.model import shipped
from verify.engines.cover import polyhedron
from verify.facets.families import rho_star


@shipped("Mazur and Hall (2002), Section 3", "CR")
def cr(capacities: Vector, n: int) -> Iterator[Orbit]:
    """The coefficient reduction inequality: x(I) ≤ Σ min(C_k, n) y_k."""
    yield Orbit.uniform(n, [min(capacity, n) for capacity in capacities], n)


@shipped("Mazur and Hall (2002), Section 4", "AKC")
def akc(capacities: Vector, n: int) -> Iterator[Orbit]:
    """The augmented knapsack-cover inequality x(I) ≤ n + ρ*(α·y − β) of each facet of P_KC(n)."""
    for facet in polyhedron(n, capacities).nontrivial:
        p, q = rho_star(capacities, n, facet).as_integer_ratio()
        yield Orbit.uniform(n, [p * alpha for alpha in facet.alpha], p * facet.beta, q)
