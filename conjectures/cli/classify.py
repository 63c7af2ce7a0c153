"""`capcover classify`: one inequality, or a file of them."""

from pathlib import Path

import click

import conjectures
import verify
from conjectures.cli.options import (
    PATH,
    capacities_option,
    cuts_option,
    encoding_option,
    first_index_option,
    json_option,
    latex_option,
    m_option,
    require_one_form,
    show,
)
from conjectures.disk.files import require_replaceable, write_lines
from conjectures.errors import CHECK_FAILED
from conjectures.terminal.progress import progress, say
from verify import InputError, Instance
from verify.basics.instance import MAX_T_WITHOUT_HULL, Vector
from verify.text.reading.expressions import read_inequality
from verify.text.writing import classifications as views
from verify.text.writing.certificates import certificate_text, require_certifiable
from verify.text.writing.explanations import statement
from verify.text.writing.prose import latex_lines


class TakesLeadingMinus(click.Command):
    """An inequality may start with a minus sign, and is no option for that."""

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        def guarded(arg: str) -> str:
            is_inequality = any(sign in arg for sign in "<>≤≥⩽⩾\\") and not arg.startswith("--")
            return f" {arg}" if arg.startswith("-") and is_inequality else arg

        return super().parse_args(ctx, list(map(guarded, args)))


@click.command(cls=TakesLeadingMinus)
@m_option()
@capacities_option(limit=MAX_T_WITHOUT_HULL)
@click.argument("inequality", required=False)
@click.option("--file", type=PATH, help="Classify each row of this list of facets.")
@cuts_option("With --file: the list need not have the bounds, the defining row, or these.")
@click.option("--cuts-file", type=PATH, help="A Python file with constructions for --cuts.")
@encoding_option
@first_index_option
@click.option("--certificate", "path", type=PATH, help="For a facet, write its certificate here.")
@latex_option
@json_option
def classify(
    m: int,
    capacities: Vector,
    inequality: str | None,
    file: Path | None,
    cuts: str | None,
    cuts_file: Path | None,
    encoding: str | None,
    first_index: int | None,
    path: Path | None,
    latex: bool,
    as_json: bool,
) -> int:
    """Say whether INEQUALITY is invalid, valid or a facet. It needs no hull.

    With --file, do so for each row, and say whether the list is complete.
    """
    require_one_form(latex, as_json)
    instance = Instance(m, capacities)
    if inequality is not None and not (file or encoding or cuts or cuts_file):
        return _classify_one(instance, inequality, first_index, path, latex, as_json)
    if inequality is not None or path or not file:
        raise InputError(
            "give either an inequality, with any --certificate, or --file with any --cuts"
        )
    answer = conjectures.classify_file(
        instance, file, cuts=cuts, cuts_file=cuts_file, encoding=encoding, first_index=first_index
    )
    record = views.audit_record(answer) if as_json else None
    show(
        record,
        lambda: "\n".join(
            views.audit_table(answer).fitted().latex() if latex else views.audit_lines(answer)
        ),
        as_json,
    )
    return 0


def _classify_one(
    instance: Instance,
    text: str,
    first_index: int | None,
    path: Path | None,
    latex: bool,
    as_json: bool,
) -> int:
    if path:
        require_certifiable(instance)
        require_replaceable(path)
    with progress(f"Classifying the inequality at m = {instance.m}", inside_cdd=True):
        row, notes = read_inequality(text, instance, 1 if first_index is None else first_index)
        found = verify.classify(instance, row)
        data = verify.certificate(instance, found.facet) if path and found.facet else None
    record = views.classification_record(instance, row, found, notes)
    sentence = latex_lines([statement(instance, row, found)])
    show(
        record,
        lambda: (
            "\n".join(sentence) if latex else views.classification_text(instance, row, found, notes)
        ),
        as_json,
    )
    if path and data:
        write_lines(path, certificate_text(data).splitlines())
        say(f"Wrote {path}")
    elif path:
        say("No certificate was written: only a facet has one.")
        return CHECK_FAILED
    return 0
