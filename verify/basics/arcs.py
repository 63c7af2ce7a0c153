"""The capacity constraint of one arc of a network-design model."""

from collections.abc import Iterable
from dataclasses import dataclass
from math import gcd

from verify.basics.calls import called_as
from verify.basics.exact import entries, positive_whole_number, whole_number
from verify.basics.instance import MAX_M, MAX_T_WITHOUT_HULL, Polyhedron, Vector, checked_capacities
from verify.basics.showing import shown
from verify.errors import InputError

MAX_DEMAND = 100_000  # in all


@shown()
@dataclass(frozen=True, init=False)
class ArcSet(Polyhedron):
    """Σ d_i x_i ≤ existing + C·y, with continuous x in [0, 1] and whole y from 0 to `max_y`.

    With unit demands, nothing installed and no bound on y, its hull is P_CC(m).

    >>> print(ArcSet([3, 5, 2], [4, 8], existing=1, max_y=[2, None]))
    d = 3,5,2, C = 4,8, existing capacity 1, y ≤ 2,inf
    """

    demands: Vector
    capacities: Vector
    existing: int
    max_y: tuple[int | None, ...]

    @called_as("ArcSet([3, 5, 2], (4, 8), existing=1)", by_annotations=False)
    def __init__(
        self,
        demands: Iterable[int],
        capacities: Iterable[int],
        existing: int = 0,
        max_y: Iterable[int | None] | None = None,
    ) -> None:
        sizes = tuple(
            [positive_whole_number("a demand", d) for d in entries("the demands", demands)]
        )
        positive_whole_number("m", len(sizes), MAX_M)
        positive_whole_number("the total demand", sum(sizes), MAX_DEMAND)
        given = checked_capacities(capacities, MAX_T_WITHOUT_HULL)
        bounds = (None,) * len(given) if max_y is None else entries("the bounds on y", max_y)
        if len(bounds) != len(given):
            raise InputError(
                f"y has {len(bounds)} bounds, and needs one for each of {len(given)} capacities"
            )
        most = tuple([None if b is None else _not_negative("a bound on y", b) for b in bounds])
        installed = _not_negative("the existing capacity", existing)
        vars(self).update(demands=sizes, capacities=given, existing=installed, max_y=most)
        object.__setattr__(self, "m", len(sizes))

    def __str__(self) -> str:
        if instance := self.instance:
            return str(instance)
        parts = [
            f"{name} = {','.join(map(str, v))}"
            for name, v in zip("dC", (self.demands, self.capacities), strict=True)
        ]
        parts += [f"existing capacity {self.existing}"] if self.existing else []
        bounds = ",".join("inf" if bound is None else str(bound) for bound in self.max_y)
        return ", ".join([*parts, f"y ≤ {bounds}"] if self.has_bounds else parts)


def in_lowest_terms(arc: Polyhedron) -> tuple[ArcSet, int]:
    """The same set in the largest unit of measure that keeps it whole, and that unit."""
    unit = gcd(arc.existing, *arc.demands, *arc.capacities)
    demands, capacities = ([v // unit for v in sizes] for sizes in (arc.demands, arc.capacities))
    return ArcSet(demands, capacities, arc.existing // unit, arc.max_y), unit


def level_count(arc: Polyhedron) -> int:
    """The demand beyond the existing capacity, in lowest terms: the size of the largest pattern."""
    return max(0, arc.total - arc.existing) // gcd(arc.existing, *arc.demands, *arc.capacities)


def _not_negative(name: str, value: object) -> int:
    if (number := whole_number(name, value)) < 0:
        raise InputError(f"{name} cannot be negative, as {number} is")
    return number
