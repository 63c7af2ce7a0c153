"""The few y that decide whether an inequality is valid, and why no other y does.

Let θ be the least price of a unit of capacity. A y can violate the inequality only if its capacity
lies in a window, where the left side exceeds a0 + θ·(C·y). The window lies between two multiples of
the capacity that has that price, so nothing here grows with m.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from itertools import islice
from typing import NamedTuple

from verify.basics.exact import Rational
from verify.basics.inequality import Inequality
from verify.basics.instance import Polyhedron, Vector
from verify.basics.linear import dot
from verify.facets.faces import Blocks, Face
from verify.knapsack.dynamic_program import CheapestCovers

MOST_CASES, MOST_BRANCHES = 30, 20_000


class Exchange(NamedTuple):
    """Units of one type can give way to units of another, with no less capacity or more cost."""

    old_type: int
    old_units: int
    new_type: int
    new_units: int


class Case(NamedTuple):
    y: Vector
    capacity: int
    left: Rational  # the most that the left side can be
    right: int


@dataclass(frozen=True)
class Validity:
    """With `is_exhaustive`, `cases` has every y in the window that allows no exchange and whose
    price exceeds θ·(C·y) by less than `margin`. Otherwise those are too many, and it has the
    cheapest y for each capacity of the window.
    """

    theta: Fraction
    window: range
    margin: Fraction
    exchanges: tuple[Exchange, ...]
    cases: tuple[Case, ...]
    is_exhaustive: bool


def validity_within_bounds(arc: Polyhedron, row: Inequality, face: Face) -> Validity:
    """Bounds on y leave no window. Of the capacities that one price buys, the largest matters."""
    cases, top = list[Case](), face.blocks.positive
    for level in sorted((s for s in face.costs if s <= top), reverse=True):
        if not cases or row.constant + face.costs[level] < cases[-1].right:
            y, right = face.cheapest(level), row.constant + face.costs[level]
            cases.append(Case(y, dot(arc.capacities, y), face.blocks.left(level), right))
    return Validity(Fraction(0), range(top + 1), Fraction(0), (), tuple(cases[::-1]), False)


def validity_of(arc: Polyhedron, row: Inequality) -> Validity:
    """For a valid inequality, and y without bounds. A capacity here is C·y, without C_0."""
    blocks, capacities = Blocks(arc, row.x), arc.capacities
    left = list(map(blocks.left, range(min(arc.existing, blocks.positive), blocks.positive + 1)))
    n, prices = len(left) - 1, list(map(Fraction, row.y, capacities))
    order = sorted(range(len(capacities)), key=lambda k: (prices[k], -capacities[k]))
    theta = prices[order[0]]
    above = [s for s in range(n + 1) if left[s] - row.constant > theta * s]
    if not above:
        return Validity(theta, range(0), Fraction(0), (), (), is_exhaustive=True)
    window = range(
        above[0], above[-1] + 1 if above[-1] < n else -((row.constant - left[n]) // theta)
    )
    margin = max(left[s] - row.constant - theta * s for s in above)

    def case(y: Vector) -> Case:
        capacity = dot(capacities, y)
        return Case(y, capacity, left[min(capacity, n)], row.constant + dot(row.y, y))

    most = [
        (window[-1] // c, -(-margin // (a - theta * c)) - 1 if a > theta * c else None)
        for a, c in zip(row.y, capacities, strict=True)
    ]
    limits = [min(limit for limit in pair if limit is not None) for pair in most]
    exchanges = list(_exchanges(capacities, row.y, order, limits))
    for one in exchanges:
        limits[one.old_type] = one.old_units - 1
    excess = [alpha - theta * c for alpha, c in zip(row.y, capacities, strict=True)]
    branches = _Branches(capacities, excess, limits, window, margin)
    tried = list(islice(branches.ends(order[::-1], (0,) * len(order), Fraction(0)), MOST_BRANCHES))
    found = [y for ends in tried for y in ends]
    if len(tried) < MOST_BRANCHES and len(found) <= MOST_CASES:
        cases = sorted(map(case, found), key=lambda one: (one.capacity, one.y))
        return Validity(theta, window, margin, tuple(exchanges), tuple(cases), is_exhaustive=True)
    last = min(window[-1], n)
    covers = CheapestCovers(capacities, row.y, last)
    # Of the capacities that one price buys, only the largest matters.
    steps = (
        s for s in range(window[0], last + 1) if s == last or covers.cost[s] < covers.cost[s + 1]
    )
    return Validity(theta, window, margin, (), tuple(case(covers.example[s]) for s in steps), False)


def _exchanges(
    capacities: Vector, alpha: Vector, order: list[int], limits: list[int]
) -> Iterator[Exchange]:
    """For each type the one of the fewest units. Each leads to an earlier type, so they end."""
    for place, j in enumerate(order):
        options = (
            Exchange(j, units, i, -(-units * capacities[j] // capacities[i]))
            for units in range(1, limits[j] + 1)
            for i in order[:place]
        )
        yield from islice(
            (e for e in options if e.new_units * alpha[e.new_type] <= e.old_units * alpha[j]), 1
        )


@dataclass(frozen=True)
class _Branches:
    capacities: Vector
    excess: list[Fraction]
    limits: list[int]
    window: range
    margin: Fraction

    def ends(self, types: list[int], y: Vector, spent: Fraction) -> Iterator[list[Vector]]:
        """For each choice of all types but the last, the y that end in the window."""
        k, *rest = types
        size, covered = self.capacities[k], dot(self.capacities, y)
        counts = range(min(self.limits[k], (self.window[-1] - covered) // size) + 1)
        if not rest:
            enough = counts[max(0, -((covered - self.window[0]) // size)) :]
            yield [(*y[:k], units, *y[k + 1 :]) for units in enough]
            return
        for units in counts:
            if (more := spent + units * self.excess[k]) < self.margin:
                yield from self.ends(rest, (*y[:k], units, *y[k + 1 :]), more)
