"""The gaps of many capacity vectors, and the file that keeps them for a report."""

import re
from fractions import Fraction
from functools import partial
from pathlib import Path
from typing import Self

from msgspec import Struct

from conjectures.disk.instance_file import InstanceFile
from conjectures.release import program
from conjectures.runs.folder import Pool
from conjectures.runs.kinds import GAP
from conjectures.runs.results import Result, Standing
from conjectures.runs.run import Run
from conjectures.runs.saved import run_for_table
from conjectures.runs.tasks import Task
from conjectures.workers import Unfinished
from verify import gap
from verify.basics.instance import Vector
from verify.basics.showing import shown
from verify.cuts.gaps import RELAXATIONS
from verify.engines import MAX_HULL_M
from verify.hulls.repetition import settled_of
from verify.text.writing.layout import counted
from verify.text.writing.notation import listed

Wanted = tuple[int | None, Vector]  # None stands for every m
Ratios = dict[str, str]
RATIO = r"[1-9][0-9]*(/[1-9][0-9]*)?"


class GapRow(Struct, frozen=True):
    m: int | None
    capacities: Vector
    ratios: Ratios

    def __post_init__(self) -> None:
        for name in RELAXATIONS:
            if not re.fullmatch(RATIO, self.ratios.get(name, "")):
                raise ValueError(f"the {name} gap of C = {listed(self.capacities)} is no fraction")

    def ratio(self, name: str) -> Fraction:
        return Fraction(self.ratios[name])


@shown
class GapTable(Result, frozen=True, kw_only=True):
    format: str = "capcover-gaps"
    version: int = 1
    instances: str  # the file that lists them
    rows: list[GapRow]
    unfinished: list[str]

    @property
    def standing(self) -> Standing:
        return Standing("gaps", None, (len(self.unfinished),))

    def covers(self, before: Self) -> bool:
        ours, theirs = ({(row.m, row.capacities) for row in one.rows} for one in (self, before))
        return ours >= theirs


def _ratios(m: int | None, capacities: Vector) -> Ratios:
    return {name: str(one.ratio) for name, one in gap(capacities, m).items()}


def _ratios_for_every_m(_: int, capacities: Vector) -> Ratios:
    return _ratios(None, capacities)


def gap_table(file: Path, wanted: list[Wanted], run: Run) -> GapTable:
    """Every row has an m, or none has. A row without one is cached at the m that settles it."""
    distinct, task = list(dict.fromkeys(wanted)), Task("gap", _ratios, Ratios, program(__name__))
    if any(m is None for m, _ in distinct):
        task = Task("gap for every m", _ratios_for_every_m, Ratios, task.code)
    name = file.name.encode(errors="replace").decode()
    run.begin(GAP, f"the {counted(len(wanted), 'row')} of {name}", len(distinct))
    with run.progress("Computing gaps", len(distinct), "capacity vectors") as advance:
        answers = run.map(task, [(m or settled_of(c), c) for m, c in distinct], advance)
    found, rows, unfinished = dict(zip(distinct, answers, strict=True)), [], []
    for m, capacities in wanted:
        if isinstance(answer := found[m, capacities], Unfinished):
            unfinished.append(f"C = {listed(capacities)}: {answer.reason}")
        else:
            rows.append(GapRow(m, capacities, answer))
    return GapTable(instances=str(file), rows=rows, unfinished=unfinished)


def run_gaps(
    instances: Path,
    encoding: str | None,
    every_m: bool,
    out: Path | None,
    save: Path | None,
    pool: Pool,
) -> GapTable:
    rows = InstanceFile(instances, encoding, None if every_m else MAX_HULL_M).rows()
    work = partial(gap_table, instances, [(m, capacities) for m, capacities, _ in rows])
    return run_for_table(GAP, GapTable, work, pool, instances, out, save)
