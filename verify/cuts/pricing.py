"""The y that violates an inequality most, by a dynamic program on the levels of an arc set."""

from collections.abc import Mapping
from functools import lru_cache

import numpy as np

from verify.basics.instance import Polyhedron, Vector
from verify.basics.linear import FITS_64_BITS
from verify.cuts.table import Array

MOST_KEPT = 10_000_000  # positions; past that they are found again at each call


class Pricing:
    """A price is that of a cover of a level. Between two levels it is that of the higher one."""

    def __init__(self, arc: Polyhedron) -> None:
        self._arc = arc
        kind = np.int64 if arc.total < FITS_64_BITS else object
        self._levels = np.array([*arc.levels, arc.total], kind)
        types = sorted(range(arc.t), key=arc.capacities.__getitem__)
        self._packs = {k: arc.packs(k) for k in types}
        one_unit = [min(arc.total, arc.existing + capacity) for capacity in arc.capacities]
        self._first = np.searchsorted(self._levels, np.array(one_unit, kind))
        packs = [(k, units) for k in types for units in self._packs[k]]
        is_small = len(packs) * len(self._levels) <= MOST_KEPT
        self._kept = {pack: self._sources(*pack) for pack in packs if is_small}

    def _sources(self, k: int, units: int) -> Array:
        """For each level, the one that is left to cover after this pack."""
        size = min(self._arc.total, units * self._arc.capacities[k])
        sources: Array = np.searchsorted(self._levels, self._levels - size)
        return sources

    def cheapest(self, drops: Mapping[int, int], alpha: Vector, beta: int) -> Vector | None:
        """A y with Σ drop·(end − C_0 − C·y)⁺ + α·y < β, where `drops` maps each end to its drop."""
        largest = beta + (self._arc.total + 1) * (sum(drops.values()) + max(alpha))
        levels = self._levels.astype(np.int64 if largest < FITS_64_BITS else object, copy=False)
        price, takes = np.full_like(levels, beta), []  # no price above β matters
        price[0], is_unbounded = 0, not self._arc.has_bounds
        for k, packs in self._packs.items():
            # A type that smaller ones can replace at no more cost is of no use.
            is_replaced = is_unbounded and price[self._first[k]] <= alpha[k]
            for units in () if is_replaced else packs:
                sources = self._kept[k, units] if self._kept else self._sources(k, units)
                more = price[sources] + units * alpha[k]
                takes.append((k, units, more < price))
                price = np.minimum(price, more)
        for end, drop in drops.items():
            price = price + drop * np.maximum(end - levels, 0)
        place, y = int(np.argmin(price)), [0] * self._arc.t
        if price[place] >= beta:
            return None
        for k, units, is_taken in reversed(takes):
            if is_taken[place]:
                y[k] += units
                left = max(0, int(self._levels[place]) - units * self._arc.capacities[k])
                place = int(np.searchsorted(self._levels, left))
        return tuple(y)


pricing_for = lru_cache(maxsize=4)(Pricing)
