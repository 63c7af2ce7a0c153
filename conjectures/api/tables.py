"""`run_gaps`, `run_comparisons`, `status` and `report`."""

from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING

from conjectures import comparison_table, gap_table
from conjectures.api.options import Place, path_of, pool_of
from conjectures.disk.inputs import keeping_inputs
from conjectures.inspection import Status, status_of
from conjectures.reports import gaps  # noqa: F401  # it gives the tables their text
from conjectures.terminal.progress import progress, say
from verify import InputError
from verify.basics.calls import called_as

if TYPE_CHECKING:
    from conjectures.reports.build import Report


@called_as('run_gaps("instances.csv", save="gaps.json")')
@keeping_inputs()
def run_gaps(
    instances: Place,
    *,
    every_m: bool = False,
    encoding: str | None = None,
    save: Place | None = None,
    out: Place | None = None,
    timeout: float | None = None,
    memory: int | str | None = None,
    scheduler: str | None = None,
    jobs: int | None = None,
) -> gap_table.GapTable:
    """The gaps of each row of a file, as `capcover gap --instances` gives them."""
    pool = pool_of(timeout, memory, scheduler, jobs)
    found = gap_table.run_gaps(
        Path(instances), encoding, every_m, path_of(out), path_of(save), pool
    )
    _say_each(found.unfinished)
    return found


@called_as('run_comparisons("instances.csv", cuts=["cr,akc", "mir"])')
@keeping_inputs()
def run_comparisons(
    instances: Place,
    *,
    cuts: str | Iterable[str] = (),
    file: Place | None = None,
    encoding: str | None = None,
    save: Place | None = None,
    out: Place | None = None,
    timeout: float | None = None,
    memory: int | str | None = None,
    scheduler: str | None = None,
    jobs: int | None = None,
) -> comparison_table.ComparisonTable:
    """Lists of constructions side by side, as `capcover compare --instances` sets them."""
    pool, lists = (
        pool_of(timeout, memory, scheduler, jobs),
        (cuts,) if isinstance(cuts, str) else tuple(cuts),
    )
    if not all(isinstance(names, str) for names in lists):
        raise InputError('each list of cuts is text, as in "cr,akc"; put your own in a file')
    places = path_of(file), path_of(out), path_of(save)
    found = comparison_table.run_comparisons(Path(instances), encoding, lists, *places, pool)
    _say_each(found.unfinished)
    return found


def _say_each(reasons: list[str]) -> None:
    for reason in reasons:
        say(f"UNFINISHED: {reason}")


@called_as('status("results/sweep-m12-t4")')
def status(folder: Place) -> Status:
    """What the latest run in a folder has done, also while it goes on."""
    with progress(f"Reading the store in {folder}"):
        return status_of(Path(folder))


@called_as('report("results")')
def report(folder: Place, *, made_by: Iterable[str] = ()) -> "Report":
    """Write tables, figures and a README from the results in a folder."""
    with progress(f"Writing the report on {folder}"):
        from conjectures.reports.build import write_report  # it loads Matplotlib

        return write_report(Path(folder), list(made_by))
