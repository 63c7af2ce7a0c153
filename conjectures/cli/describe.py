"""`capcover describe`: one capacity vector, every m."""

from collections.abc import Iterable
from functools import partial
from itertools import chain

import click

import verify
from conjectures.cli.options import (
    capacities_option,
    jobs_option,
    json_option,
    latex_option,
    listing_options,
    orderly_stop,
    parsed,
    require_one_form,
    show,
)
from conjectures.errors import INCOMPLETE, CheckFailed
from conjectures.terminal.progress import progress, say
from verify import Description
from verify.basics.exact import positive_whole_number
from verify.basics.instance import Vector
from verify.hulls.every_m import MAX_SUPPORT, levels_needed
from verify.text.reading.numerals import exact_whole
from verify.text.writing.descriptions import description_lines, description_table
from verify.text.writing.layout import counted, on_variables
from verify.text.writing.notation import listed
from verify.text.writing.records import description_record, orbit_record
from verify.text.writing.selection import EVERYTHING, Shown


@click.command()
@capacities_option()
@parsed(
    "--support",
    read=lambda text: exact_whole(text, "--support"),
    metavar="N",
    help="List only the orbits on N variables, for N up to 10^18.",
)
@listing_options
@latex_option
@click.option("--cross-check", is_flag=True, help="Compare each support with cdd. It is slow.")
@jobs_option
@json_option
def describe(
    capacities: Vector,
    support: int | None,
    groups: tuple[str, ...],
    max_support: int | None,
    explain: bool,
    latex: bool,
    cross_check: bool,
    jobs: int | None,
    as_json: bool,
) -> int:
    """List the facets of P_CC(m) for every m at once, and decide both readings."""
    require_one_form(latex, as_json)
    shown = Shown(groups, max_support, explain)
    if as_json and shown != EVERYTHING:
        say("--json gives the whole description, whatever --class, --max-support and --explain say")
    if support:
        positive_whole_number("--support", support, MAX_SUPPORT)
    what = f"Describing C = {listed(capacities)}"
    with progress(what, levels_needed(capacities), "levels") as advance:
        found = verify.describe(capacities, on_level=advance)
    extras: dict[str, object] = {}
    if support:
        extras |= {"support": support, "orbits": list(map(orbit_record, found.orbits(support)))}
    lines: Iterable[str] = (
        description_table(found, support, shown).fitted().latex()
        if latex
        else description_lines(found, support, shown)
    )
    unfinished = 0
    if cross_check:
        supports = _supports_to_check(capacities)
        unfinished = _cross_check(found, supports, jobs)
        agreed = len(supports) - unfinished
        extras["cross_check"] = {"agreed": agreed, "unfinished": unfinished}
        scope = (
            f"{unfinished:,} did NOT finish" if unfinished else "all to the bound, and some beyond"
        )
        line = f"Cross-check: cdd agrees on {counted(agreed, 'support')}; {scope}"
        lines = chain(lines, [f"% {line}" if latex else line])
    show(as_json and {**description_record(found), **extras}, lambda: "\n".join(lines), as_json)
    return INCOMPLETE if unfinished else 0


def _supports_to_check(capacities: Vector) -> list[int]:
    """Those that were computed, the next C_t, and C_t more that are twice as far."""
    top = levels_needed(capacities) + max(capacities)
    return [*range(1, top + 1), *range(2 * top, 2 * top + max(capacities))]


def _cross_check(found: Description, supports: list[int], jobs: int | None) -> int:
    """Returns how many did not finish."""
    from conjectures.sweep.second_opinion import difference
    from conjectures.workers import Limits, Unfinished
    from conjectures.workers.local import local_workers
    from verify.engines.window import support_orbits

    problems, unfinished = {}, 0
    with (
        orderly_stop(),
        local_workers(jobs, Limits()) as workers,
        progress("Cross-checking with cdd", len(supports), "supports") as advance,
    ):
        for n, theirs in workers.map(partial(support_orbits, found.capacities), supports):
            if isinstance(theirs, Unfinished):
                unfinished += 1
            elif problem := difference("the description", found.orbits(n), theirs):
                problems[n] = problem
            advance()
    if problems:
        n = min(problems)
        raise CheckFailed(f"the engines disagree {on_variables(n)}: {problems[n]}")
    return unfinished
