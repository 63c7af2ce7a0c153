"""The compiled engine, from the C++ in kernel/.

Each call raises OverflowError if a number outgrows `largest` or 64 bits.
"""

from collections.abc import Sequence

from verify.basics.inequality import FacetClass
from verify.basics.orbits import Runs

SOURCE_DIGEST: str

class Wedge:
    def __init__(self, capacities: Sequence[int], largest: int, /) -> None: ...
    def advance(self) -> None:
        """Go on to the next level s."""

    def facets(self) -> list[tuple[Runs, int, tuple[int, ...], FacetClass]]:
        """The facet orbits of P_CC(s) that use all s variables x, and at s = 1 each y_k ≥ 0."""

    def others(
        self, known: Sequence[int], /
    ) -> list[tuple[Runs, int, tuple[int, ...], FacetClass]]:
        """Those of class `other` whose number of distinct weights is not in `known`."""

def cover(
    b: int, capacities: Sequence[int], largest: int, /
) -> tuple[list[list[int]], list[list[int]]]:
    """The vertices of P_KC(b), and its facets as α followed by β."""
