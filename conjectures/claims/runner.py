"""Checking claims over their ranges."""

from collections import defaultdict
from collections.abc import Iterator

from conjectures.claims.model import Claim
from conjectures.claims.ranges import Listed, Range
from conjectures.claims.results import ClaimCounts, ClaimResult
from conjectures.claims.tasks import Source, claim_task, outcome_of
from conjectures.kinds import CLAIMS
from conjectures.runs.run import Run
from conjectures.runs.tasks import Job, key_of, vector_of
from verify.text.writing.layout import counted


def check_claims(
    run: Run, sourced: list[tuple[Source, Claim]], max_m: int | None, max_t: int | None
) -> list[ClaimResult]:
    claims, sources = [claim for _, claim in sourced], {claim: source for source, claim in sourced}
    # Claims over one range go together, so that they share each hull.
    groups: dict[Range | Listed, list[Claim]] = defaultdict(list)
    for one in claims:
        groups[one.over.with_bounds(max_m, max_t)].append(one)

    def jobs(over: Range | Listed) -> Iterator[Job]:
        tasks = tuple(claim_task(sources[one], one) for one in groups[over])
        return (Job(tasks, instance.m, key_of(instance.capacities)) for instance in over)

    total, results = sum(over.total for over in groups), {}
    what = f"the range of {claims[0].name}" if len(claims) == 1 else None
    run.begin(CLAIMS, what or f"the ranges of {counted(len(claims), 'claim')}", total)
    with run.progress("Checking claims", total, "instances") as advance:
        run.compute((job for over in groups for job in jobs(over)), advance)
        for over, group in groups.items():
            counts = [ClaimCounts() for _ in group]
            for job, answers in run.answers(jobs(over)):
                capacities = vector_of(job.key)
                for found, answer in zip(counts, answers, strict=True):
                    found.add(job.m, capacities, outcome_of(answer))
            for one, found in zip(group, counts, strict=True):
                results[one.name] = found.result(
                    one,
                    str(over),
                    narrowed=one.over.is_narrowed_by(max_m, max_t),
                    exhaustive=found.witness is not None and over.has_all_up_to(found.witness.m),
                )
    return [results[one.name] for one in claims]
