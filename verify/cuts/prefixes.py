"""Cuts from capcover's own constructions, with no table: only the largest x are tried."""

from fractions import Fraction
from functools import lru_cache
from heapq import nlargest
from itertools import accumulate

import numpy as np

from verify.basics.exact import Rational
from verify.basics.inequality import Inequality
from verify.basics.instance import Polyhedron, Vector
from verify.basics.linear import MAX_EXACT_FLOAT, dot
from verify.basics.orbits import Orbit
from verify.basics.patterns import placed_row
from verify.constructions.model import Construction
from verify.constructions.paper import cr
from verify.constructions.roundings import mir
from verify.cuts.points import WholePoint
from verify.cuts.violation import Cut

SETS_AT_ONCE = 200  # in one array, each with t² numbers


class Prefixes:
    """A set has the j largest x, all positive. Each member has one weight, and is valid."""

    def __init__(self, arc: Polyhedron, cuts: tuple[Construction, ...]) -> None:
        self._arc, self._cuts = arc, cuts
        self._members = lru_cache(maxsize=256)(self._members_on)
        is_small = max(arc.total, *arc.capacities) < MAX_EXACT_FLOAT
        self._can_estimate = is_small and set(cuts) <= {cr, mir}

    def _members_on(self, n: int) -> list[Orbit]:
        return sorted({row for one in self._cuts for row in one.members(self._arc.capacities, n)})

    def cuts(self, point: WholePoint, tolerance: Rational, most: int) -> list[Cut]:
        arc, scale = self._arc, point.scale
        order = [i for i in point.order if arc.demands[i]]
        demands, x = [arc.demands[i] for i in order], [point.x[i] for i in order]
        sizes = list(accumulate(demands, initial=-arc.existing))
        lost = [0, *accumulate(d * (scale - value) for d, value in zip(demands, x, strict=True))]
        if sizes[-1] <= 0:
            return []
        ends = [j for j, value in enumerate(x, 1) if value > 0 < sizes[j]]
        members = [
            (len(x), Orbit.uniform(sizes[-1], arc.capacities, sizes[-1]))
        ]  # the defining row
        if self._can_estimate and len(ends) > most and _is_moderate(point):
            ends = self._promising(ends, sizes, lost, point, most)
        members += [(j, member) for j in ends for member in self._members(sizes[j])]
        found = []
        for j, member in dict.fromkeys(members):
            weight = member.weights[0][0]
            excess = member.beta * scale - weight * lost[j] - dot(member.y, point.y)
            if excess > 0 and (violation := Fraction(excess, weight * scale)) > tolerance:
                found.append((violation, j, member))
        best = nlargest(most, found, key=lambda one: one[0])
        return [Cut(self._placed(member, order[:j]), violation) for violation, j, member in best]

    def _placed(self, member: Orbit, chosen: list[int]) -> Inequality:
        a, weight = [0] * self._arc.m, member.weights[0][0]
        for i in chosen:
            a[i] = weight * self._arc.demands[i]
        return placed_row(member, tuple(a))

    def _promising(
        self, ends: list[int], sizes: list[int], lost: list[int], point: WholePoint, most: int
    ) -> list[int]:
        """Floats only propose the sets. Each cut and its violation are then computed exactly."""
        y, scores = [value / point.scale for value in point.y], list[float]()
        for start in range(0, len(ends), SETS_AT_ONCE):
            part = [sizes[j] for j in ends[start : start + SETS_AT_ONCE]]
            scores += _shortfalls(self._arc.capacities, part, y, mir in self._cuts)
        by_end = {j: score - lost[j] / point.scale for j, score in zip(ends, scores, strict=True)}
        return sorted(nlargest(most, ends, key=by_end.__getitem__))


def _is_moderate(point: WholePoint) -> bool:
    """So that no float overflows."""
    return max(map(abs, (*point.x, *point.y))) < point.scale * MAX_EXACT_FLOAT


def _shortfalls(capacities: Vector, sizes: list[int], y: list[float], rounds: bool) -> list[float]:
    """For each n, the largest β − α·y of the CR inequality and, if wanted, of its roundings."""
    n = np.array(sizes, np.int64)[:, None]
    alpha = np.minimum(np.array(capacities, np.int64), n)
    best = n[:, 0] - (alpha * y).sum(axis=1)
    if rounds:
        k = -(-n // alpha)
        r = (n - (k - 1) * alpha)[:, :, None]
        whole, part = np.divmod(alpha[:, None, :], alpha[:, :, None])
        beta = r * k[:, :, None]
        right = (np.minimum(beta, r * whole + np.minimum(part, r)) * y).sum(axis=2)
        best = np.maximum(best, (beta[:, :, 0] - right).max(axis=1))
    return list(best.tolist())
