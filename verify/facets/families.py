"""The families of inequalities, built from their definitions and never from a hull."""

from bisect import bisect_left
from fractions import Fraction
from functools import lru_cache

from verify.basics.arcs import ArcSet
from verify.basics.exact import Rational
from verify.basics.inequality import CoverInequality, Inequality, uniform
from verify.basics.instance import MAX_M, Instance, Polyhedron, Vector
from verify.basics.linear import unit
from verify.knapsack.dynamic_program import cheapest_covers
from verify.knapsack.levels import CheapestLevels


def trivial_inequalities(instance: Instance) -> list[Inequality]:
    """x_i ≥ 0, x_i ≤ 1 and each y_k ≥ 0, as orbits."""
    m, t = instance.m, instance.t
    return [
        Inequality((0,) * (m - 1) + (-1,), 0, (0,) * t),
        Inequality(unit(m, 0), 1, (0,) * t),
        *(Inequality((0,) * m, 0, unit(t, k)) for k in range(t)),
    ]


def cr_inequality(instance: Instance, size: int) -> Inequality:
    """x(I) ≤ Σ min(C_k, |I|) y_k for |I| = size: inequality (1) of the paper.

    >>> cr_inequality(Instance(6, (4, 8, 12)), 5)
    Inequality(x=(1, 1, 1, 1, 1, 0), constant=0, y=(4, 5, 5))
    """
    return uniform(instance.m, size, 0, [min(c, size) for c in instance.capacities])


def defining_row(instance: Polyhedron) -> Inequality:
    """d·x ≤ C_0 + C·y, which for P_CC(m) is Σx ≤ C·y."""
    return Inequality.scaled(instance.demands, instance.existing, instance.capacities)


def rho_star(capacities: Vector, size: int, cover: CoverInequality) -> Fraction:
    """ρ* of Proposition 5, by the dynamic program of Section 4.2.

    >>> rho_star((4, 8, 12), 7, CoverInequality((1, 2, 2), 2))
    Fraction(3, 1)
    """
    top, bottom = size, cover.beta
    if size <= MAX_M:
        stairs = _stairs(capacities, cover.alpha, 1 << size.bit_length())
    else:
        costs = CheapestLevels(ArcSet([size], capacities), cover.alpha, size, size).cost
        stairs = list(costs.items())
    for level, cost in stairs[: bisect_left(stairs, (size,))]:
        if (size - level) * bottom < top * (cover.beta - cost):
            top, bottom = size - level, cover.beta - cost
    return Fraction(top, bottom)


@lru_cache(maxsize=512)  # the same α recurs at many sizes
def _stairs(capacities: Vector, alpha: Vector, top: int) -> list[tuple[int, int]]:
    """The last level at each price of a cheapest cover. Only those can give the least ratio."""
    cost = cheapest_covers(capacities, alpha, top)
    return [(level, cost[level]) for level in range(top) if cost[level] < cost[level + 1]]


def augmented(m: int, size: int, cover: CoverInequality, rho: Rational) -> Inequality:
    """x(I) ≤ |I| + ρ(α·y − β) for |I| = size: inequality (4) of the paper."""
    p, q = rho.numerator, rho.denominator
    return uniform(m, size, size * q - p * cover.beta, [p * alpha for alpha in cover.alpha], q)
