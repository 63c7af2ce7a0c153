"""`capcover separate`."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import chain
from pathlib import Path
from typing import Any

import click

import conjectures
import verify
from conjectures.cli.arcs import arc_of, arc_options
from conjectures.cli.options import (
    PATH,
    encoding_option,
    engine_option,
    first_index_option,
    json_option,
    parsed,
    show,
)
from conjectures.terminal.progress import progress
from verify import InputError, Instance, Membership, Separation
from verify.cuts.separation import has_a_hull
from verify.text.reading.numerals import rational, rational_list
from verify.text.writing.hulls import what_was_read


@click.command()
@arc_options
@parsed(
    "-x",
    "--x",
    read=lambda text: rational_list(text, "x"),
    metavar="LIST",
    help="The m values of x, such as 1,1/2,0.25.",
)
@parsed("-y", "--y", read=lambda text: rational_list(text, "y"), metavar="LIST", help="Those of y.")
@click.option("--point", "--file", type=PATH, help="A file with the point, from numpy or a solver.")
@encoding_option
@first_index_option
@parsed(
    "--tolerance",
    read=lambda text: rational(text, "--tolerance"),
    default="0",
    metavar="SIZE",
    help="Ignore violations up to this size, such as 1e-9.",
)
@click.option(
    "--direct", is_flag=True, help="List no hull: give one facet, or a mixture of points."
)
@engine_option
@json_option
def separate(
    x: Sequence[Fraction] | None,
    y: Sequence[Fraction] | None,
    point: Path | None,
    encoding: str | None,
    first_index: int | None,
    tolerance: Fraction,
    direct: bool,
    engine: str,
    as_json: bool,
    **of_the_arc: Any,
) -> None:
    """Say whether a point lies in the hull, and which inequalities it violates.

    --demands, --existing and --max-y imply --direct, as does an instance too large for a hull.
    They make an arc set, whose x is continuous.
    """
    from verify.text.writing import separations as views

    arc, read = arc_of(**of_the_arc), None
    instance = Instance(arc.m, arc.capacities)
    direct = direct or any(
        of_the_arc[name] is not None for name in ("demands", "existing", "max_y")
    )
    if direct and engine != "auto":
        raise InputError("--engine chooses how a hull is listed, and direct separation lists none")
    if point and not x and not y:
        read = conjectures.read_point(instance, point, encoding=encoding, first_index=first_index)
        x, y = read.point
    elif point or not x or not y or first_index is not None:
        raise InputError("give either -x and -y, or a file with --point and any --first-index")

    def at(x: Sequence[Fraction], y: Sequence[Fraction]) -> Separation | Membership:
        with progress(f"Separating at m = {arc.m}", unit="pivots", inside_cdd=True) as advance:
            if direct or (engine == "auto" and not has_a_hull(instance)):
                return verify.separate_directly(arc, x, y, tolerance=tolerance, on_step=advance)
            return verify.separate(instance, x, y, engine, tolerance=tolerance)

    found, notes = at(x, y), read.notes if read else []
    other = at(*read.point_from_zero) if read and read.point_from_zero else None
    if other and other.inside != found.inside:
        where = f"{views.side(other)} {views.name_of(arc)}"
        notes = [*notes, f"with --first-index 0 the point would lie {where}"]
    assumes = "every x is 0" if read and not read.lists_x else None
    record = as_json and {
        "file_format": read and read.file_format,
        "notes": notes,
        "assumes": assumes,
        "first_index": read and read.first_index,
        "other_reading": other and {"first_index": 0, "inside": other.inside},
        "point": {"x": list(map(str, x)), "y": list(map(str, y))},
        "tolerance": str(tolerance),
        **views.separation_record(arc, found),
    }
    lines = chain(
        what_was_read(read.file_format, notes) if read else [],
        [f"Point: {views.echo(x, y)}", ""],
        views.separation_lines(found),
        ["", *views.verdict_lines(arc, found, tolerance, assumes)],
    )
    show(record, lambda: "\n".join(lines), as_json)
