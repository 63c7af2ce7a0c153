"""The linear program of direct separation, solved exactly (docs/separation.md).

Sort the demands by falling x, and let each fill a stretch of levels. An integer y of capacity s
leaves the levels above s unserved. The program packs the greatest weight of such y under the point:
on the first j stretches they may leave no more unserved than the point does, and they may use no
more of each y_k. The point lies in the hull just when a weight of 1 fits. Otherwise the dual
solution is a violated inequality.

It has a row for each j and each k, and a column for each y. Few of either matter, so the simplex
method here keeps only the tight rows and the used columns, and prices by dynamic programming.
"""

import hashlib
from bisect import bisect_right
from collections.abc import Callable, Sequence
from fractions import Fraction
from itertools import accumulate
from math import lcm
from typing import NamedTuple, cast

from flint import fmpq_mat, fmpz_mat

from verify.basics.exact import Rational
from verify.basics.instance import Polyhedron, Vector
from verify.basics.linear import FITS_64_BITS, dot, unit


class Column(NamedTuple):
    level: int
    y: Vector


class Packed(NamedTuple):
    """Integer y with weights that add up to 1."""

    shares: list[tuple[Fraction, Column]]


class Violated(NamedTuple):
    """Σ_j drops_j·(what is unserved on the first j stretches) + α·y ≥ β."""

    drops: dict[int, int]
    alpha: Vector
    beta: int


def _nudge(row: int) -> int:
    return 1 + int.from_bytes(hashlib.sha256(str(row).encode()).digest()[:6])


class Packing:
    """Each limit is raised by an infinitesimal amount of its own, which breaks every tie.

    These amounts make the sorted x strictly decreasing. That makes the dual solution a facet.
    """

    def __init__(self, arc: Polyhedron, demands: Sequence[int], limits: Sequence[Rational]) -> None:
        self._arc, self.ends = arc, list(accumulate(demands))
        self._scale = lcm(*(limit.denominator for limit in limits))
        self._limits = [limit.numerator * (self._scale // limit.denominator) for limit in limits]
        lowered = accumulate(map(_nudge, range(arc.m)))
        self._nudges = list(
            accumulate(d * amount for d, amount in zip(demands, lowered, strict=True))
        )
        self._nudges += map(_nudge, range(arc.m, arc.m + arc.t))
        self._packs = [(k, units) for k in range(arc.t) for units in arc.packs(k)]
        self._columns: list[Column] = []
        self._tight: list[int] = []

    def column_of(self, y: Vector) -> Column:
        return Column(min(self.ends[-1], self._arc.existing + dot(self._arc.capacities, y)), y)

    def _entry(self, row: int, column: Column) -> int:
        m = len(self.ends)
        return max(0, self.ends[row] - column.level) if row < m else column.y[row - m]

    def _usage(self, columns: Sequence[Column], weights: Sequence[int]) -> list[int]:
        """Of every row."""
        starting, below = [0] * (len(self.ends) + 1), [0] * (len(self.ends) + 1)
        for (level, _), weight in zip(columns, weights, strict=True):
            first = bisect_right(self.ends, level)
            starting[first] += weight
            below[first] += weight * level
        sums = zip(self.ends, accumulate(starting), accumulate(below), strict=False)
        units = (
            zip(*(column.y for column in columns), strict=True) if columns else [()] * self._arc.t
        )
        return [end * total - served for end, total, served in sums] + [
            dot(u, weights) for u in units
        ]

    def _solved(self, *sides: Sequence[int], dual: bool = False) -> tuple[list[list[int]], int]:
        """The solutions for these right sides, and their common denominator."""
        if not self._columns:
            return [[] for _ in sides], 1
        matrix = self._matrix.transpose() if dual else self._matrix
        solutions = cast("fmpq_mat", matrix.solve(fmpz_mat(list(sides)).transpose()))
        whole, denominator = solutions.numer_denom()
        return [list(map(int, row)) for row in whole.transpose().tolist()], int(denominator)

    def _set_basis(self, columns: list[Column], tight: list[int]) -> None:
        self._columns, self._tight = columns, tight
        self._matrix = fmpz_mat([[self._entry(row, one) for one in columns] for row in tight])

    def solve(self, on_pivot: Callable[[], object]) -> Packed | Violated:
        if self._arc.existing >= self.ends[-1]:
            return Packed([(Fraction(1), self.column_of((0,) * self._arc.t))])
        while True:
            (weights,), denominator = self._solved([self._limits[row] for row in self._tight])
            if sum(weights) >= denominator * self._scale:
                used = zip(weights, self._columns, strict=True)
                return Packed([(Fraction(w, sum(weights)), column) for w, column in used if w])
            (prices,), beta = self._solved([1] * len(self._tight), dual=True)
            if prices and min(prices) < 0:
                self._pivot(None, prices.index(min(prices)))
            elif column := self._cheapest(row := self._inequality(prices, beta)):
                self._pivot(column, None)
            else:
                return row
            on_pivot()

    def _inequality(self, prices: list[int], beta: int) -> Violated:
        by_row, m = dict(zip(self._tight, prices, strict=True)), len(self.ends)
        alpha = tuple([by_row.get(m + k, 0) for k in range(self._arc.t)])
        return Violated(
            {row: price for row, price in by_row.items() if row < m and price}, alpha, beta
        )

    def _cheapest(self, row: Violated) -> Column | None:
        """The y that violates the inequality most, if any does."""
        import numpy as np  # most commands do not need it

        arc, top = self._arc, self.ends[-1] - self._arc.existing
        largest = row.beta + (top + 1) * (sum(row.drops.values()) + max(row.alpha))
        levels = np.arange(top + 1).astype(np.int64 if largest < FITS_64_BITS else object)
        price, takes = np.minimum(levels, 1) * row.beta, []  # of a cover of each level, up to β
        for k, units in self._packs:
            size, cost = min(top, units * arc.capacities[k]), units * row.alpha[k]
            more = np.concatenate([levels[:size] * 0, price[: top + 1 - size]]) + cost
            takes.append((k, units, size, more < price))
            price = np.minimum(price, more)
        for j, drop in row.drops.items():
            price = price + drop * np.maximum(self.ends[j] - arc.existing - levels, 0)
        level, y = int(np.argmin(price)), [0] * arc.t
        if price[level] >= row.beta:
            return None
        for k, units, size, is_taken in reversed(takes):
            if is_taken[level]:
                y[k], level = y[k] + units, max(0, level - size)
        return self.column_of(tuple(y))

    def _pivot(self, entering: Column | None, released: int | None) -> None:
        """Either a column enters, or the tight row at this position is released."""
        columns, tight = self._columns, self._tight
        if released is None:
            assert entering is not None
            side = [self._entry(row, entering) for row in tight]
        else:
            side = list(unit(len(tight), released))
        limits, nudges = ([values[row] for row in tight] for values in (self._limits, self._nudges))
        (weights, nudged, falls), denominator = self._solved(limits, nudges, side)
        moved = [*columns, entering] if entering else columns
        rises = self._usage(moved, [*(-fall for fall in falls), denominator][: len(moved)])
        rooms = [
            denominator * a - b
            for a, b in zip(self._limits, self._usage(columns, weights), strict=True)
        ]
        # The first to reach 0, among the weights and then the rooms of the rows.
        amounts, rates = [*weights, *rooms], [*falls, *rises]
        first, *others = (i for i, rate in enumerate(rates) if rate > 0)
        tied = [first]
        for i in others:
            ahead = amounts[tied[0]] * rates[i] - amounts[i] * rates[tied[0]]
            if ahead >= 0:
                tied = [i] if ahead else [*tied, i]
        if len(tied) > 1:
            used = self._usage(columns, nudged)
            amounts = [
                *nudged,
                *(denominator * a - b for a, b in zip(self._nudges, used, strict=True)),
            ]
        blocking = min(tied, key=lambda i: Fraction(amounts[i], rates[i]))
        kept = [row for i, row in enumerate(tight) if i != released]
        if blocking < len(columns):
            self._set_basis([one for i, one in enumerate(moved) if i != blocking], kept)
        else:
            self._set_basis(moved, [*kept, blocking - len(columns)])
