"""One instance and a file: `classify_file`, `read_point` and `export`."""

import sys
from collections.abc import Iterator
from contextlib import redirect_stdout
from pathlib import Path

from conjectures.api.options import Place, path_of
from conjectures.claims.cuts import constructions_of, helpers_of
from conjectures.disk.decoding import lines_of, naming
from conjectures.disk.files import require_replaceable, write_lines
from conjectures.terminal.progress import progress
from conjectures.users.user_file import UserFile
from verify import ArcSet, InputError, Instance
from verify.basics.calls import called_as
from verify.basics.instance import MAX_T, require_count
from verify.constructions import Cuts, chosen
from verify.cuts.comparison import Proposal
from verify.engines import engine_for
from verify.hulls.facet_lists import audit
from verify.text.reading import lists, points
from verify.text.writing.classifications import ListAnswer
from verify.text.writing.export import FORMATS, exported, extended_lp

NUMPY_MARK = b"\x93NUMPY"


@called_as('classify_file(Instance(5, (3, 4)), "facets.ine")')
def classify_file(
    instance: Instance,
    file: Place,
    *,
    cuts: Cuts | None = None,
    cuts_file: Place | None = None,
    encoding: str | None = None,
    first_index: int | None = None,
) -> ListAnswer:
    """Classify each row of a list and say whether it is complete, as `classify --file` does."""
    proposal = (
        _proposal(instance, cuts, path_of(cuts_file)) if cuts is not None or cuts_file else None
    )
    is_given = proposal.has if proposal else lambda _: False
    with progress(f"Classifying the rows of {file}", inside_cdd=True), naming(Path(file)):
        read = lists.read_list(lines_of(Path(file), encoding), instance, _checked(first_index))
        other = audit(instance, read.rows_from_zero, is_given) if read.rows_from_zero else None
        names = [one.name for one in proposal.cuts] if proposal else []
        return ListAnswer(instance, read, audit(instance, read.rows, is_given), other, names)


def _checked(first_index: int | None) -> int | None:
    if first_index not in (None, 0, 1):
        raise InputError(f"the first index is 0 or 1, not {first_index}")
    return first_index


def _proposal(instance: Instance, cuts: Cuts | None, file: Path | None) -> Proposal:
    engine_for("auto", instance.m)
    require_count(instance.capacities, MAX_T)
    own = UserFile.at(file) if file else None
    rules = constructions_of(cuts, own) if cuts is None or isinstance(cuts, str) else chosen(cuts)
    with (
        progress("Applying the constructions", instance.m, "supports") as advance,
        redirect_stdout(sys.stderr),
        helpers_of(own),
    ):
        proposal = Proposal(instance, rules, advance)
    for one in proposal.invalid():
        raise InputError(
            f"{one.construction} gives an invalid inequality; `capcover compare` shows it"
        )
    return proposal


@called_as('read_point(Instance(5, (3, 4)), "model.sol")')
def read_point(
    instance: Instance, file: Place, *, encoding: str | None = None, first_index: int | None = None
) -> points.ReadPoint:
    """The point in a solver's or a script's file, with notes on what was assumed."""
    with naming(Path(file)):
        return points.read_point(_lines(Path(file), encoding), instance, _checked(first_index))


def _lines(path: Path, encoding: str | None) -> list[str]:
    if not path.is_file() or not path.read_bytes().startswith(NUMPY_MARK):
        return list(lines_of(path, encoding))
    import numpy

    try:  # each number counts as the shortest decimal that stands for it
        return [f"{value!s}\n" for value in numpy.load(path, allow_pickle=False).ravel()]
    except (ValueError, EOFError) as error:
        raise InputError(f"numpy cannot read it: {error}") from None


@called_as('export(Instance(5, (3, 4)), "facets.ine")')
def export(
    instance: Instance | ArcSet,
    out: Place | None = None,
    *,
    format: str | None = None,
    facets: bool = False,
    extended: bool = False,
    engine: str = "auto",
) -> Iterator[str]:
    """Write the file `out`, as `capcover export` does. Without one, give the lines."""
    arc, name = ArcSet.of(instance), format or (Path(out).suffix[1:].lower() if out else "")
    if extended and (facets or (name in FORMATS and name != "lp")):
        raise InputError("--extended writes an LP file, and no other format")
    if not extended and name not in FORMATS:
        raise InputError(f"name a format, by --format or the file's ending: {', '.join(FORMATS)}")
    if not extended and arc.instance is None:
        raise InputError("--demands, --existing and --max-y need --extended")
    if out:
        require_replaceable(Path(out))
    with progress(f"Exporting m = {arc.m}", inside_cdd=True):
        plain = None if extended else arc.instance
        lines = exported(plain, name, facets, engine) if plain else extended_lp(arc)
        if out:
            write_lines(Path(out), lines)
    return lines
