"""What `gap` and `compare` share: the options for a file of instances, and its table."""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

import click

from conjectures.cli.options import PATH, Option, encoding_option, orderly_stop, show
from conjectures.cli.pools import worker_options
from conjectures.errors import INCOMPLETE

if TYPE_CHECKING:
    from conjectures.comparison_table import ComparisonTable
    from conjectures.gap_table import GapTable

_OPTIONS: tuple[Option, ...] = (
    click.option("--instances", type=PATH, help="A CSV file of instances, in place of -m and -C."),
    click.option("--save", type=PATH, help="With --instances: keep the table here, for a report."),
    click.option(
        "--out", type=PATH, help="With --instances: a folder for the table and the cache."
    ),
    encoding_option,
    worker_options,
)


def table_options(command: Callable[..., Any]) -> Callable[..., Any]:
    for option in reversed(_OPTIONS):
        command = option(command)
    return command


def show_table(run: Callable[[], "GapTable | ComparisonTable"], latex: bool, as_json: bool) -> int:
    from conjectures.reports.gaps import table_of

    with orderly_stop():
        found = run()
    show(
        found, lambda: "\n".join(table_of(found).fitted().latex()) if latex else str(found), as_json
    )
    return INCOMPLETE if found.unfinished else 0
