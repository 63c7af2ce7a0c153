"""Several lists of constructions on many instances, and the file that keeps them for a report."""

import re
from functools import partial
from typing import Self

from conjectures.claims.cuts import CutsClaim, constructions_of, helpers_of
from conjectures.disk.records import At
from conjectures.gap_table import RATIO
from conjectures.instances import Rows
from conjectures.kinds import COMPARE
from conjectures.release import program
from conjectures.runs.results import Contents, Result
from conjectures.runs.run import Run, job_at
from conjectures.runs.tasks import Task, vector_of
from conjectures.users.user_file import UserFile
from conjectures.workers import Unfinished
from verify import Instance, compare
from verify.basics.instance import Vector
from verify.basics.showing import shown
from verify.text.writing.layout import counted


class ComparisonRow(At, frozen=True):
    cuts: str
    orbits: int
    invalid: int
    missing: int
    gap: str | None

    def __post_init__(self) -> None:
        if self.gap is not None and not re.fullmatch(RATIO, self.gap):
            raise ValueError(f"the gap at {self.where} is no fraction")


@shown("conjectures.reports.gaps:COMPARISONS")
class ComparisonTable(Result, frozen=True, kw_only=True):
    format: str = "capcover-comparisons"
    version: int = 1
    instances: str  # the file that lists them
    cuts: list[str]
    file: str | None
    rows: list[ComparisonRow]
    unfinished: list[str]

    @property
    def contents(self) -> Contents:
        refuted = {f"{row.cuts} at {row.where}" for row in self.rows if row.invalid or row.missing}
        return Contents("comparisons", None, (len(self.unfinished),), refuted=refuted)

    def covers(self, before: Self) -> bool:
        ours, theirs = ({(row.order, row.cuts) for row in one.rows} for one in (self, before))
        return ours >= theirs


def _row(names: str, file: UserFile | None, m: int, capacities: Vector) -> ComparisonRow:
    with helpers_of(file):
        found = compare(Instance(m, capacities), constructions_of(names, file, exactly=True))
    counts = found.orbits, len(found.invalid), len(found.missing)
    return ComparisonRow(m, capacities, names, *counts, str(found.gap.ratio) if found.gap else None)


def task_of(names: str, file: UserFile | None) -> Task[ComparisonRow]:
    source, compute = CutsClaim(names, file), partial(_row, names, file)
    code = f"{program(__name__)} {source.code}"
    return Task(f"compare: {names}", compute, ComparisonRow, code, observed=source.observed)


def comparison_table(
    listed: Rows, tasks: dict[str, Task[ComparisonRow]], file: str | None, run: Run
) -> ComparisonTable:
    wanted = dict.fromkeys((m, capacities) for m, capacities, _ in listed.rows() if m)
    jobs = [job_at(*instance, task) for instance in wanted for task in tasks.values()]
    run.begin(COMPARE, f"{counted(len(tasks), 'list')} on the rows of {listed.name}", len(jobs))
    with run.progress("Comparing", len(jobs), "comparisons") as advance:
        run.compute(jobs, advance)
    rows, unfinished = [], []
    for job, (answer,) in run.answers(jobs):
        if isinstance(answer, Unfinished):
            unfinished.append(f"{At(job.m, vector_of(job.key)).where}: {answer.reason}")
        else:
            rows.append(answer)
    return ComparisonTable(
        instances=listed.source, cuts=list(tasks), file=file, rows=rows, unfinished=unfinished
    )
