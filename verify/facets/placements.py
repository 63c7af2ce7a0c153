"""Counting and listing the ways to put an arc set's demands into the blocks of a pattern."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import product

from flint import fmpz_poly

from verify.basics.inequality import Inequality, arrangement_count, arrangements
from verify.basics.instance import Polyhedron, Vector
from verify.basics.patterns import Pattern, block_demands, placed_row

FEW = 4  # factors; for so many, shifting is quicker than a product
Open = tuple[tuple[int, bool], ...]  # what each block still lacks, and whether it is single


def _with_any_of(ways: fmpz_poly, count: int, demand: int) -> fmpz_poly:
    """`ways` times (1 + q^demand)^count."""
    if count > FEW:
        return ways * (fmpz_poly([1, 1]) ** count).inflate(demand)
    for _ in range(count):
        ways = ways + ways.left_shift(demand)
    return ways


class Placements:
    """Equal demands form a group, and the groups are taken in ascending order.

    The first block can be large, so a polynomial counts for each of its sizes at once. The others
    lie in the window, and what they still lack is the state of a dynamic program.
    """

    def __init__(self, arc: Polyhedron) -> None:
        places = defaultdict(list)
        for i, demand in enumerate(arc.demands):
            places[demand].append(i)
        places.pop(0, None)
        self.arc, self._groups = arc, sorted(places.items())
        self._known: dict[tuple[int, Open], fmpz_poly] = {}
        self._counts: dict[Open, fmpz_poly] = {}  # the same from group 0, found without sorting

    def __reduce__(self) -> tuple[type["Placements"], tuple[Polyhedron]]:
        return Placements, (self.arc,)

    def _blocks(self, pattern: Pattern) -> tuple[int, Open]:
        """The size of the first block and the other blocks; or 0, and all, if it is single."""
        sizes = block_demands(pattern.orbit, self.arc.existing)
        blocks = tuple(zip(sizes, pattern.single, strict=True))
        if not blocks or (pattern.single[0] and not self.arc.existing):
            return 0, blocks
        return sizes[0], blocks[1:]

    def count(self, pattern: Pattern) -> int:
        first, others = self._blocks(pattern)
        if others not in self._counts:
            self._counts[others] = self._ways(0, others)
        return int(self._counts[others][first])

    def has_subset(self, demand: int) -> bool:
        return bool(self._ways(0, ())[demand])

    def _ways(self, group: int, blocks: Open) -> fmpz_poly:
        """Its coefficient of q^s is the ways to fill these blocks, and a first one of size s."""
        key = group, tuple(sorted([block for block in blocks if block[0]]))
        if key not in self._known:
            self._known[key] = self._counted(*key)
        return self._known[key]

    def _counted(self, group: int, blocks: Open) -> fmpz_poly:
        if group == len(self._groups) or (blocks and blocks[0][0] < self._groups[group][0]):
            return fmpz_poly([] if blocks else [1])
        demand, places = self._groups[group]
        by_rest: dict[int, fmpz_poly] = defaultdict(fmpz_poly)
        for counts, left in self._choices(group, blocks):
            if ways := self._ways(group + 1, left):
                by_rest[len(places) - sum(counts)] += arrangement_count(len(places), counts) * ways
        # Each of the rest goes into the first block, or into none.
        return sum(
            (_with_any_of(ways, rest, demand) for rest, ways in by_rest.items()), fmpz_poly()
        )

    def _choices(self, group: int, blocks: Open) -> Iterator[tuple[Vector, Open]]:
        """How many of the group each block may take, and what the blocks then lack."""
        demand, places = self._groups[group]
        most = [0 if single and size != demand else size // demand for size, single in blocks]
        for counts in product(*(range(min(n, len(places)) + 1) for n in most)):
            if sum(counts) <= len(places):
                pairs = zip(blocks, counts, strict=True)
                yield counts, tuple([(size - n * demand, single) for (size, single), n in pairs])

    def rows(self, pattern: Pattern) -> Iterator[Inequality]:
        """In the first of them, the smallest demands have the largest weight."""
        first, others = self._blocks(pattern)
        weights = [weight for weight, _ in pattern.orbit.weights]
        x = [0] * self.arc.m
        for _ in self._fill(x, weights if first else [0, *weights], 0, first, others):
            yield placed_row(pattern.orbit, tuple(x))

    def _fill(
        self, x: list[int], weights: list[int], group: int, first: int, others: Open
    ) -> Iterator[None]:
        """It yields each time that x holds a placement."""
        if group == len(self._groups):
            yield
            return
        demand, places = self._groups[group]
        for counts, left in self._choices(group, others):
            rest, ways = len(places) - sum(counts), self._ways(group + 1, left)
            for n in range(min(rest, first // demand), -1, -1):
                if ways[first - n * demand]:
                    shares = zip([*weights, 0], (n, *counts, rest - n), strict=True)
                    entries = tuple([w * demand for w, count in shares for _ in range(count)])
                    for order in arrangements(entries):
                        for i, a in zip(places, order, strict=True):
                            x[i] = a
                        yield from self._fill(x, weights, group + 1, first - n * demand, left)
