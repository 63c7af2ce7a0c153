"""Every statement of the paper, the related results, and what this project found."""

from conjectures.catalogue import (
    akc,
    completeness,
    cr,
    every_m,
    examples,
    formulation,
    gaps,
    knapsack_cover,
    rounding,
    trivial,
    weights,
)
from conjectures.claims.loading import by_name
from conjectures.claims.model import Claim
from conjectures.release import program
from conjectures.runs.dependencies import Observed

_OF_THE_PAPER = knapsack_cover, trivial, cr, akc, examples, completeness
_MODULES = *_OF_THE_PAPER, every_m, weights, gaps, rounding, formulation
CATALOGUE = by_name(
    (value for module in _MODULES for value in vars(module).values() if isinstance(value, Claim)),
    "the catalogue",
)


class Catalogue:
    """The catalogue as a source of claims."""

    def claims(self) -> dict[str, Claim]:
        return CATALOGUE

    def claim(self, name: str) -> Claim:
        return CATALOGUE[name]

    def code_of(self, claim: Claim) -> str:
        return program(claim.check.__module__, "conjectures.claims.tasks")

    def observed(self) -> Observed:
        return frozenset()
