"""Constructions by name, a user's own among them, and the claim that a list is complete."""

from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import lru_cache

from conjectures.claims.model import Claim
from conjectures.claims.ranges import Range
from conjectures.claims.tasks import Source, users_program
from conjectures.release import program
from conjectures.runs.dependencies import Observed
from conjectures.users.user_file import UserFile
from verify import Construction, Facet, InputError, Instance, hull
from verify.constructions import constructions_named
from verify.cuts.comparison import Proposal
from verify.cuts.gaps import Facets
from verify.hulls.arc_sets import pattern_hull
from verify.text.writing.notation import listed, written, written_example, written_point

THE_PAPERS = "cr,akc"


def constructions_of(
    names: str | None, file: UserFile | None, *, exactly: bool = False
) -> tuple[Construction, ...]:
    """If the names include none of the file's own, all of those are added, unless `exactly`."""
    if file is None:
        return _some(constructions_named(THE_PAPERS if names is None else names))
    values = file.loaded().values
    # Those of capcover's that it imports have no limit on their time.
    own = {one.name: one for one in values if isinstance(one, Construction) and one.seconds}
    if not own and names is None:
        raise InputError(f"{file.path} defines no construction; mark a function with @construction")
    named = constructions_named(names or (), own)
    return _some(
        named
        if exactly or set(named) & set(own.values())
        else constructions_named([*named, *own.values()])
    )


def _some(cuts: tuple[Construction, ...]) -> tuple[Construction, ...]:
    if not cuts:
        raise InputError("`cuts` names no construction; write them as in cr,akc,mir")
    return cuts


def failing(instance: Instance, cuts: tuple[Construction, ...]) -> str | Facet | None:
    """The smallest member that is not valid, or else the smallest facet that is missing."""
    proposal = Proposal(instance, cuts)
    for one in proposal.invalid():
        point = written_point(*one.violating_point)
        return f"{one.construction} gives {written(one.inequality)}, which cuts off {point}"
    return next(iter(proposal.missing(hull(instance))), None)


def failing_for_some_demands(instance: Instance, cuts: tuple[Construction, ...]) -> str | None:
    """The same for all arc sets with at most m demand."""
    proposal = Proposal(instance, cuts)
    for one in proposal.invalid(any_demands=True):
        row, point = written(one.inequality), written_point(*one.violating_point)
        demands = listed(one.demands or ())
        return f"for the demands {demands}, {one.construction} gives {row}, which cuts off {point}"
    missing = proposal.missing(pattern_hull(instance))
    return written_example(missing[0].short_form, any_demands=True) if missing else None


def _left_by_the_paper(instance: Instance) -> Fraction:
    """A complete list has the gap 1. So the score is the gap that it had to close there."""
    return Facets(instance.capacities, instance.m).gap_of("strict").ratio


def completeness(cuts: tuple[Construction, ...], any_demands: bool = False) -> Claim:
    names = [one.name for one in cuts]
    check, ending = (
        (failing_for_some_demands, " of every arc set") if any_demands else (failing, "")
    )
    return Claim(
        name=f"{'+'.join(names)}-complete{'-for-any-demands' if any_demands else ''}",
        statement=f"The members of {', '.join(names)} are valid, and with the bounds and the "
        f"defining row they include every facet{ending}.",
        source="",
        status="open",
        over=Range(12, 4),
        given=lambda _: True,
        check=lambda instance: check(instance, cuts),
        score=_left_by_the_paper,
    )


@dataclass(frozen=True)
class CutsClaim(Source):
    """The source of that one claim."""

    names: str
    file: UserFile | None
    any_demands: bool = False

    def claim(self, name: str = "") -> Claim:
        return _claim_of(self)

    def code_of(self, claim: Claim) -> str:
        return self.code

    @property
    def code(self) -> str:
        return (
            f"{users_program()} {self.file.digest}"
            if self.file
            else program(__name__, "conjectures.claims.tasks")
        )

    def observed(self) -> Observed:
        return self.file.observed() if self.file else frozenset()


@lru_cache(maxsize=8)
def _claim_of(source: CutsClaim) -> Claim:
    claim = completeness(constructions_of(source.names, source.file), source.any_demands)
    return replace(claim, surroundings=source.file.loaded().surroundings if source.file else None)


def helpers_of(file: UserFile | None) -> AbstractContextManager[None]:
    """The constructions of a file run within this."""
    return file.loaded().surroundings.entered() if file else nullcontext()
