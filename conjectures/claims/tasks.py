"""A claim as a task of a run. `claims`, `sweep` and `search` all check it here."""

from abc import ABC, abstractmethod
from functools import partial

from msgspec import Struct

from conjectures.claims.model import Claim, Outcome
from conjectures.release import mathematics, program
from conjectures.runs.dependencies import Observed
from conjectures.runs.tasks import Task
from conjectures.workers import Unfinished
from verify import Instance
from verify.basics.instance import Vector


class Source(ABC):
    """A claim holds functions that cannot be sent to a worker. Its source can, and loads it."""

    @abstractmethod
    def claim(self, name: str) -> Claim: ...

    @abstractmethod
    def code_of(self, claim: Claim) -> str:
        """A digest of all that is known, before they run, to decide the claim's verdicts."""

    def observed(self) -> Observed:
        """All else that its code has read in this process."""
        return frozenset()

    def released_codes(self, claim: Claim) -> tuple[str, ...]:
        """Those under which the verdicts of earlier releases stand."""
        return ()


def users_program() -> str:
    """A user's code may call any of the mathematics. What else it imports is observed."""
    return program(__name__, "conjectures.claims.cuts", "conjectures.claims.live", *mathematics())


class Judgement(Struct, frozen=True, array_like=True):
    applies: bool  # whether the instance meets the hypothesis
    witness: str | None
    score: str | None  # a fraction


def claim_task(source: Source, claim: Claim, *, scored: bool = False) -> Task[Judgement]:
    name = f"search: {claim.name}" if scored else task_name(claim.name)
    judge = partial(_judge, source, claim.name, scored)
    code, released = source.code_of(claim), source.released_codes(claim)
    return Task(name, judge, Judgement, code, released=released, observed=source.observed)


def task_name(claim: str) -> str:
    return f"claim: {claim}"


def _judge(
    source: Source, name: str, scored: bool, m: int, capacities: Vector
) -> Judgement | Unfinished:
    claim, instance = source.claim(name), Instance(m, capacities)
    try:
        outcome = claim.evaluate(instance)
        score = claim.scored(instance) if scored and outcome == Outcome(applies=True) else None
    except MemoryError:
        raise
    except BaseException as error:  # sys.exit too; Ctrl-C does not reach a worker
        return Unfinished(claim.described(error))
    witness = outcome.witness and outcome.witness.encode(errors="backslashreplace").decode()
    return Judgement(outcome.applies, witness, None if score is None else str(score))


def outcome_of(answer: Judgement | Unfinished) -> Outcome:
    if isinstance(answer, Unfinished):
        return Outcome(error=answer.reason)
    return Outcome(answer.applies, answer.witness)
