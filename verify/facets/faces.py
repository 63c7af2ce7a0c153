"""The face that one inequality defines, found without a hull (Lemma 7 of docs/mathematics.md)."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable
from itertools import accumulate, groupby, pairwise

from verify.basics.inequality import Inequality
from verify.basics.instance import Instance, Vector
from verify.basics.linear import independent_rows, rank, unit
from verify.errors import InputError
from verify.knapsack.dynamic_program import CheapestCovers

Point = tuple[Vector, Vector]


class Face:
    """The integer points of P_CC(m) that are tight for an inequality, or violate it.

    A level s is a value of Σx. The left side is largest on the s largest a_i, and the
    right side is smallest on a cheapest cover of s. A block is a run of equal a_i.
    """

    def __init__(self, instance: Instance, inequality: Inequality) -> None:
        if (len(inequality.x), len(inequality.y)) != (instance.m, instance.t):
            raise InputError(f"the inequality needs {instance.m} x and {instance.t} y coefficients")
        self._instance, self._inequality = instance, inequality
        self._order = sorted(range(instance.m), key=lambda i: -inequality.x[i])
        a = [inequality.x[i] for i in self._order]
        self._blocks = blocks_of(a)
        self._covers = CheapestCovers(instance.capacities, inequality.y, instance.m)
        self._slack = [
            inequality.constant + cost - left
            for cost, left in zip(self._covers.cost, accumulate(a, initial=0), strict=True)
        ]
        self.tight_levels = [s for s, slack in enumerate(self._slack) if slack == 0]

    def violating_point(self) -> Point | None:
        """An integer point that violates the inequality, or None if it is valid."""
        for k, alpha in enumerate(self._inequality.y):
            if alpha < 0:
                far = max(0, self._inequality.constant // -alpha + 1)
                return self._x(0), tuple(far * entry for entry in unit(self._instance.t, k))
        worst = min(self._slack)
        s = self._slack.index(worst)
        return (self._x(s), self._covers.example[s]) if worst < 0 else None

    def dimension(self) -> int:
        """The dimension of the face of a valid inequality; -1 if the face is empty."""
        within_blocks = sum(end - start - 1 for start, end in self._splits().values())
        return within_blocks + rank(self._block_rows(self._covers.spanning(self.tight_levels))) - 1

    def is_facet(self) -> bool:
        full = self._instance.m + self._instance.t
        return self.violating_point() is None and self.dimension() == full - 1

    def least_slack(self) -> int:
        """Over the integer points, if α ≥ 0."""
        return min(self._slack)

    def spanning_levels(self) -> list[tuple[int, Vector]]:
        """Pairs (level, y) whose vectors of Lemma 5 are a basis. Some split each split block."""
        pairs = [(s, self._covers.example[s]) for s in self._splits()]  # first, so that they stay
        pairs += self._covers.spanning(self.tight_levels)
        return [pairs[i] for i in independent_rows(self._block_rows(pairs))]

    def basis(self) -> list[Point]:
        """dimension + 1 affinely independent tight points of a valid inequality."""
        points = [(self._x(s), y) for s, y in self.spanning_levels()]
        for s, (start, end) in self._splits().items():
            swaps = [(s - 1, j) for j in range(s, end)] + [(i, s) for i in range(start, s - 1)]
            for leaving, entering in swaps:
                x = list(self._x(s))
                x[self._order[leaving]], x[self._order[entering]] = 0, 1
                points.append((tuple(x), self._covers.example[s]))
        return points

    def _x(self, s: int) -> Vector:
        chosen = set(self._order[:s])
        return tuple(int(i in chosen) for i in range(self._instance.m))

    def _splits(self) -> dict[int, tuple[int, int]]:
        """One tight level strictly inside each block that has one."""
        splits = {}
        for start, end in self._blocks:
            inside = next((s for s in range(start + 1, end) if self._slack[s] == 0), None)
            if inside is not None:
                splits[inside] = (start, end)
        return splits

    def _block_rows(self, pairs: list[tuple[int, Vector]]) -> list[Vector]:
        # Blocks that no tight level tells apart have proportional columns. One stands for all.
        levels = self.tight_levels
        distinct = {
            (bisect_right(levels, a), bisect_left(levels, b)): (a, b) for a, b in self._blocks
        }
        sums = {s: block_sums(list(distinct.values()), s) for s in levels}
        return [(1, *sums[s], *y) for s, y in pairs]


def lower_bound_facets(instance: Instance) -> list[Inequality]:
    """The orbit of x_i ≥ 0, which no sorted cone holds, if it is a facet.

    That is part of Proposition 3, so it is tested, not assumed. By Lemma 6, m = 1 decides.
    """
    bound = Inequality((-1,), 0, (0,) * instance.t)
    is_facet = Face(Instance(1, instance.capacities), bound).is_facet()
    return [bound.resized(instance.m)] if is_facet else []


def blocks_of(a: Iterable[object]) -> list[tuple[int, int]]:
    """The runs of equal entries, as half-open ranges (start, end)."""
    return list(pairwise(accumulate((len(list(run)) for _, run in groupby(a)), initial=0)))


def block_sums(blocks: list[tuple[int, int]], s: int) -> list[int]:
    """How many of the first s positions fall in each block (start, end)."""
    return [max(0, min(s, end) - start) for start, end in blocks]
