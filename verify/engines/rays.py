"""The extreme rays of a sorted cone, indexed so that neighbours are found without a scan.

A set of rays is an integer whose bits are their slots.
"""

from collections import defaultdict
from dataclasses import dataclass
from itertools import accumulate, pairwise

from verify.basics.instance import Vector
from verify.basics.linear import dot
from verify.basics.orbits import Orbit

# Counting misses takes (rows × spare) steps; past this, testing candidates is quicker.
MAX_SPARE = 12


@dataclass(slots=True)
class Ray:
    """The inequality Σ a_i (1 − x_i) + α·y ≥ β, so that β = Σa − a0."""

    places: Vector  # the j with a_j > a_(j+1), ascending; every other ordering row is tight
    vector: list[int]  # α, then β, then the drop a_j − a_(j+1) at each place
    tight: list[int]  # the other tight rows, complete up to the level of the last place

    def drops_by(self, place: int) -> bool:
        return bool(self.places) and self.places[0] <= place

    def orbit(self) -> Orbit:
        head = len(self.vector) - len(self.places)
        *alpha, beta = self.vector[:head]
        weights = list(accumulate(reversed(self.vector[head:])))[::-1]
        counts = [end - start for start, end in pairwise((0, *self.places))]
        constant = dot(weights, counts) - beta
        return Orbit(tuple(zip(weights, counts, strict=True)), constant, tuple(alpha))


class RayIndex:
    def __init__(self, t: int) -> None:
        self.t = t
        self.by_slot: dict[int, Ray] = {}
        self.everything = 0
        self.tight_on = [0] * (t + 1)  # row → rays
        self.dropping_at: dict[int, int] = defaultdict(int)  # place → rays; 0 → those with a = 0
        self._free_slots: list[int] = []

    def add(self, ray: Ray) -> int:
        slot = self._free_slots.pop() if self._free_slots else len(self.by_slot)
        self.by_slot[slot] = ray
        self._toggle(ray, 1 << slot)
        return slot

    def remove(self, slot: int) -> None:
        self._toggle(self.by_slot.pop(slot), 1 << slot)
        self._free_slots.append(slot)

    def remove_all(self, slots: list[int]) -> None:
        """Also frozen rays, whose lists of tight rows are not kept up."""
        kept = ~sum(1 << slot for slot in slots)
        first_row = min(
            (self.by_slot[slot].tight[-1] for slot in slots), default=len(self.tight_on)
        )
        for slot in slots:
            self.remove(slot)
        self.tight_on[first_row:] = [rays & kept for rays in self.tight_on[first_row:]]

    def _toggle(self, ray: Ray, bit: int) -> None:
        self.everything ^= bit
        tight_on = self.tight_on
        for row in ray.tight:
            tight_on[row] ^= bit
        for j in ray.places or (0,):
            self.dropping_at[j] ^= bit

    def neighbours(self, slot: int, candidates: int) -> list[tuple[Ray, list[int]]]:
        """The candidates adjacent to a ray, each with the tight rows that the two share.

        Two rays are adjacent when no third is tight wherever both are (Lemma W3 of docs/wedge.md).
        """
        ray, tight_on, dropping_at = self.by_slot[slot], self.tight_on, self.dropping_at
        alike = dropping_at[0]  # every ray outside this set drops where `ray` does not
        for j in ray.places:
            alike |= dropping_at[j]
        candidates = self._sharing_enough(ray, candidates, alike)
        found = []
        while candidates:
            bit = candidates & -candidates
            other = self.by_slot[bit.bit_length() - 1]
            shared, thirds, still_possible = [], self.everything ^ bit ^ 1 << slot, 0
            for row in ray.tight:
                rays = tight_on[row]
                if rays & bit:
                    shared.append(row)
                    thirds &= rays
                else:
                    still_possible |= rays
            near = alike
            for j in other.places:
                if j not in ray.places:
                    still_possible |= ~dropping_at[j]
                    near |= dropping_at[j]
            # For a candidate that shares no more with `ray` than `other` does, `other` is a third.
            candidates &= still_possible
            thirds &= near
            if not thirds or not self._any_within(thirds, {*ray.places, *other.places}):
                found.append((other, shared))
        return found

    def _sharing_enough(self, ray: Ray, candidates: int, alike: int) -> int:
        """Drop candidates that miss too many of the ray's tight rows to span an edge with it."""
        spare = len(ray.tight) - len(ray.places) - self.t + 1
        if spare > MAX_SPARE:
            return candidates
        missing_at_most = [candidates & alike] + [candidates] * spare
        downward = range(spare, 0, -1)
        for row in ray.tight:
            rays = self.tight_on[row]
            for k in downward:
                missing_at_most[k] = missing_at_most[k - 1] | missing_at_most[k] & rays
            missing_at_most[0] &= rays
        return missing_at_most[spare]

    def _any_within(self, rays: int, places: set[int]) -> bool:
        """Whether one of the rays drops only at these places."""
        while rays:
            slot = rays.bit_length() - 1
            if places.issuperset(self.by_slot[slot].places):
                return True
            rays ^= 1 << slot
        return False
