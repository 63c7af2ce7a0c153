"""The commands that list the facets of one polyhedron."""

import sys
from fractions import Fraction
from itertools import chain

import click

import verify
from conjectures.cli.options import (
    capacities_option,
    engine_option,
    json_option,
    latex_option,
    listing_options,
    m_option,
    parsed,
    require_one_form,
    show,
)
from conjectures.terminal.progress import progress
from verify import Instance
from verify.basics.instance import Vector
from verify.engines import STREAMING, engine_for
from verify.engines.cover import cover_in_steps
from verify.text.reading.numerals import amount_list, positive_amount
from verify.text.writing import hulls as views
from verify.text.writing.notation import written_amount
from verify.text.writing.records import hull_json
from verify.text.writing.selection import Shown


@click.command()
@m_option()
@capacities_option()
@listing_options
@engine_option
@latex_option
@json_option
def hull(
    m: int,
    capacities: Vector,
    groups: tuple[str, ...],
    max_support: int | None,
    explain: bool,
    engine: str,
    latex: bool,
    as_json: bool,
) -> None:
    """List and classify every facet orbit of P_CC(m)."""
    require_one_form(latex, as_json)
    instance, shown = Instance(m, capacities), Shown(groups, max_support, explain)
    levels = m if engine_for(engine, m) in STREAMING else None
    with progress(f"Hull at {instance}", levels, "levels", inside_cdd=True) as advance:
        found = verify.hull(instance, engine, on_level=advance)
    with progress("Writing the orbits", len(found.orbits), "orbits") as advance:
        if as_json:
            kept = [f for f in found.orbits if shown.is_everything or shown.has(f.short_form)]
            parts = hull_json(found, advance, kept, explain)
        elif latex:
            parts = (f"{line}\n" for line in views.hull_table(found, shown).fitted().latex())
        else:
            parts = (f"{line}\n" for line in views.hull_lines(found, advance, shown))
        opening = next(parts)
        if not sys.stdout.isatty():  # on a terminal, the rows themselves show the progress
            sys.stdout.writelines(chain([opening], parts))
            return
    sys.stdout.writelines(chain([opening], parts))


@click.command()
@parsed(
    "-b",
    "b",
    read=lambda text: positive_amount(text, "b"),
    required=True,
    metavar="NUMBER",
    help="The demand to cover.",
)
@parsed(
    "-C",
    "--capacities",
    read=amount_list,
    required=True,
    metavar="LIST",
    help="The capacities, such as 155,622,2488 or 2.5,10,40.",
)
@latex_option
@json_option
def cover(b: Fraction, capacities: tuple[Fraction, ...], latex: bool, as_json: bool) -> None:
    """List the facets of the knapsack-cover polyhedron P_KC(b)."""
    require_one_form(latex, as_json)
    with progress(f"Facets of P_KC({written_amount(b)})", unit="inequalities tested") as advance:
        found = cover_in_steps(b, capacities, advance)
    record = views.polyhedron_record(b, capacities, found)
    title = views.polyhedron_title(b, capacities)
    table = views.polyhedron_table(found, title)
    show(
        record,
        lambda: "\n".join(table.fitted().latex()) if latex else views.polyhedron_text(found, title),
        as_json,
    )


COMMANDS = (hull, cover)
