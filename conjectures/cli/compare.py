"""`capcover compare`: a proposed description against the hull."""

import sys
from contextlib import redirect_stdout
from pathlib import Path
from typing import Any

import click

import conjectures
import verify
from conjectures.cli.options import (
    PATH,
    capacities_option,
    cuts_option,
    json_option,
    latex_option,
    m_option,
    require_one_form,
    show,
)
from conjectures.cli.tables import show_table, table_options
from conjectures.terminal.progress import progress
from verify import InputError, Instance
from verify.basics.instance import Vector
from verify.text.writing.comparisons import comparison_record


@click.command()
@m_option(required=False)
@capacities_option(required=False)
@cuts_option("The constructions to test; by default the paper's, cr,akc.", multiple=True)
@click.option("--file", type=PATH, help="A Python file with functions under @construction.")
@table_options
@latex_option
@json_option
def compare(
    m: int | None,
    capacities: Vector | None,
    cuts: tuple[str, ...],
    file: Path | None,
    latex: bool,
    as_json: bool,
    **options: Any,
) -> int:
    """Test whether proposed inequalities are valid, and which facets they miss.

    With -m and -C, --timeout is the time allowed for one call of a rule of yours; by default 20 s.
    With --instances, each --cuts is one column of a table.
    """
    from conjectures.claims.cuts import constructions_of, helpers_of
    from conjectures.users.user_file import UserFile

    require_one_form(latex, as_json)
    if options["instances"] and not m and not capacities:
        return show_table(
            lambda: conjectures.run_comparisons(cuts=cuts, file=file, **options), latex, as_json
        )
    if not m or not capacities or any((options | {"jobs": None, "timeout": None}).values()):
        raise InputError("give either -m and -C, or --instances with the options of a run")
    instance = Instance(m, capacities)
    own = UserFile.at(file) if file else None
    rules = constructions_of(",".join(cuts) if cuts else None, own)
    with (
        progress(f"Comparing at {instance}", unit="supports and linear programs") as advance,
        redirect_stdout(sys.stderr),  # what a rule prints must not spoil --json
        helpers_of(own),
    ):
        found = verify.compare(instance, rules, timeout=options["timeout"], on_step=advance)
    show(
        as_json and comparison_record(found),
        lambda: verify.latex(found) if latex else str(found),
        as_json,
    )
    return 0
