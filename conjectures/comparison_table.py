"""Several lists of constructions on many instances, and the file that keeps them for a report."""

import re
from functools import partial
from pathlib import Path
from typing import Self

from conjectures.claims.cuts import CutsClaim, constructions_of, helpers_of
from conjectures.disk.instance_file import InstanceFile
from conjectures.disk.records import At
from conjectures.gap_table import RATIO
from conjectures.release import program
from conjectures.runs.folder import Pool
from conjectures.runs.kinds import COMPARE
from conjectures.runs.results import Result, Standing
from conjectures.runs.run import Run, job_at
from conjectures.runs.saved import run_for_table
from conjectures.runs.tasks import Task, vector_of
from conjectures.users.user_file import UserFile
from conjectures.workers import Unfinished
from verify import Instance, compare
from verify.basics.instance import Vector
from verify.basics.showing import shown
from verify.engines import MAX_HULL_M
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


@shown
class ComparisonTable(Result, frozen=True, kw_only=True):
    format: str = "capcover-comparisons"
    version: int = 1
    instances: str  # the file that lists them
    cuts: list[str]
    file: str | None
    rows: list[ComparisonRow]
    unfinished: list[str]

    @property
    def standing(self) -> Standing:
        refuted = {f"{row.cuts} at {row.where}" for row in self.rows if row.invalid or row.missing}
        return Standing("comparisons", None, (len(self.unfinished),), refuted=refuted)

    def covers(self, before: Self) -> bool:
        ours, theirs = ({(row.order, row.cuts) for row in one.rows} for one in (self, before))
        return ours >= theirs


def _row(names: str, file: UserFile | None, m: int, capacities: Vector) -> ComparisonRow:
    with helpers_of(file):
        found = compare(Instance(m, capacities), constructions_of(names, file, exactly=True))
    counts = found.orbits, len(found.invalid), len(found.missing)
    return ComparisonRow(m, capacities, names, *counts, str(found.gap.ratio) if found.gap else None)


def run_comparisons(
    instances: Path,
    encoding: str | None,
    cuts: tuple[str, ...],
    file: Path | None,
    out: Path | None,
    save: Path | None,
    pool: Pool,
) -> ComparisonTable:
    own, tasks = UserFile.at(file) if file else None, {}
    for given in cuts or (None,):
        names = ",".join(one.name for one in constructions_of(given, own, exactly=len(cuts) > 1))
        source = CutsClaim(names, own)
        code = f"{program(__name__)} {source.code}"
        compute = partial(_row, names, own)
        tasks[names] = Task(
            f"compare: {names}", compute, ComparisonRow, code, observed=source.observed
        )
    listed = InstanceFile(instances, encoding, MAX_HULL_M).rows()
    wanted = dict.fromkeys((m, capacities) for m, capacities, _ in listed if m)
    jobs = [job_at(*instance, task) for instance in wanted for task in tasks.values()]

    def work(run: Run) -> ComparisonTable:
        name = instances.name.encode(errors="replace").decode()
        run.begin(COMPARE, f"{counted(len(tasks), 'list')} on the rows of {name}", len(jobs))
        with run.progress("Comparing", len(jobs), "comparisons") as advance:
            run.compute(jobs, advance)
        rows, unfinished = [], []
        for job, (answer,) in run.answers(jobs):
            if isinstance(answer, Unfinished):
                unfinished.append(f"{At(job.m, vector_of(job.key)).where}: {answer.reason}")
            else:
                rows.append(answer)
        source = str(file) if file else None
        return ComparisonTable(
            instances=str(instances),
            cuts=list(tasks),
            file=source,
            rows=rows,
            unfinished=unfinished,
        )

    return run_for_table(COMPARE, ComparisonTable, work, pool, instances, out, save)
