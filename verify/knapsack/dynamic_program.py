"""The integer points of P_KC(b), and optimisation over them.

The lemmas are those of docs/mathematics.md.
"""

from collections.abc import Iterator
from operator import add

from verify.basics.arcs import ArcSet
from verify.basics.inequality import CoverInequality
from verify.basics.instance import MAX_M, Vector
from verify.basics.linear import dot, plus_unit, rank
from verify.knapsack.levels import CheapestLevels


def cheapest_covers(capacities: Vector, alpha: Vector, top: int) -> list[int]:
    """F(0), …, F(top), where F(b) = min α·y over P_KC(b), for α ≥ 0.

    This is the dynamic program of Section 2 of the paper.

    >>> cheapest_covers((4, 8, 12), (1, 2, 2), 9)
    [0, 1, 1, 1, 1, 2, 2, 2, 2, 2]
    """
    items = list(zip(capacities, alpha, strict=True))
    cost = [0]
    for b in range(1, top + 1):
        cost.append(min([price + cost[b - c] if b > c else price for c, price in items]))
    return cost


class CheapestCovers:
    """All cheapest covers of 0..top at the prices α, held as paths of the dynamic program."""

    def __init__(self, capacities: Vector, alpha: Vector, top: int) -> None:
        self._items = list(enumerate(zip(capacities, alpha, strict=True)))
        self.cost = cheapest_covers(capacities, alpha, top)
        self.example: list[Vector] = [(0,) * len(capacities)]  # one for each level
        for s in range(1, top + 1):
            k, below = next(self._steps(s))
            self.example.append(plus_unit(self.example[below], k))

    def example_of(self, level: int) -> Vector:
        return self.example[level]

    def _steps(self, s: int) -> Iterator[tuple[int, int]]:
        """Each k that starts a cheapest cover of s, and what is then left to cover."""
        for k, (capacity, price) in self._items:
            below = max(0, s - capacity)
            if price + self.cost[below] == self.cost[s]:
                yield k, below

    def spanning(self, levels: list[int]) -> list[tuple[int, Vector]]:
        """A few pairs (level, cheapest cover) whose affine hull holds all such pairs (Lemma 7)."""
        pairs = [(s, self.example[s]) for s in levels]
        free = [k for k, (_, price) in self._items if price == 0]
        pairs += [(s, plus_unit(y, k)) for s, y in pairs[:1] for k in free]
        # Keep one way down from a level to each remainder; every step from it gives a pair.
        way = {s: (s, self.example[0]) for s in levels}
        for s in range(max(levels, default=0), 0, -1):
            if s in way:
                level, bought = way[s]
                for k, below in self._steps(s):
                    more = plus_unit(bought, k)
                    way.setdefault(below, (level, more))
                    pairs.append((level, tuple(map(add, more, self.example[below]))))
        return list(dict.fromkeys(pairs))


def cover_face_dimension(capacities: Vector, b: int, inequality: CoverInequality) -> int:
    """The dimension of the face of P_KC(b) that a valid inequality defines; -1 if it is empty."""
    cheapest: CheapestCovers | CheapestLevels
    if b <= MAX_M:
        cheapest = CheapestCovers(capacities, inequality.alpha, b)
    else:
        cheapest = CheapestLevels(ArcSet([b], capacities), inequality.alpha, b, b)
    if cheapest.cost[b] != inequality.beta:
        return -1
    return rank((1, *y) for _, y in cheapest.spanning([b])) - 1


def minimal_covers(
    capacities: Vector, b: int, max_y: tuple[int | None, ...] = ()
) -> Iterator[Vector]:
    """Every y within the bounds, with C·y ≥ b, from which no unit can be taken."""
    for y in _covers(capacities, b, max_y or (None,) * len(capacities)):
        spare = dot(capacities, y) - b
        if all(c > spare for c, count in zip(capacities, y, strict=True) if count):
            yield y


def _covers(capacities: Vector, b: int, max_y: tuple[int | None, ...]) -> Iterator[Vector]:
    enough = max(0, -(-b // capacities[0]))
    most = enough if max_y[0] is None else min(enough, max_y[0])
    if len(capacities) == 1:
        yield from [(enough,)] if most == enough else []
        return
    for count in range(most + 1):
        for rest in _covers(capacities[1:], b - count * capacities[0], max_y[1:]):
            yield (count, *rest)
