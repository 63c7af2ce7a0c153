"""A run over the rows of a file, whose table goes to a folder, to a named file, or nowhere."""

from collections.abc import Callable
from pathlib import Path

from conjectures.disk.files import is_stream, require_replaceable, require_writable
from conjectures.runs.folder import CACHE_ENDING, Pool, Summary, cache_beside, run_for_record
from conjectures.runs.kinds import Kind
from conjectures.runs.results import save_as
from conjectures.runs.run import Run
from conjectures.terminal.progress import say
from verify import InputError


def run_for_table(
    kind: Kind,
    summary: type[Summary],
    work: Callable[[Run], Summary],
    pool: Pool,
    instances: Path,
    out: Path | None,
    save: Path | None,
) -> Summary:
    if save:
        require_replaceable(save)
    cache = None if out else _cache_for(kind, instances, save)
    table = run_for_record(kind, summary, work, pool, out, cache)
    if save:
        save_as(save, table)
    return table


def _cache_for(kind: Kind, instances: Path, save: Path | None) -> Path | None:
    """Beside the saved table, or else under results/. None if nothing can be written there."""
    place = Path("results", f"{kind.name}-{instances.stem}{CACHE_ENDING}")
    if save and not is_stream(save):
        place = cache_beside(save)
    try:
        require_writable(place)
    except InputError as error:
        say(f"No answer is kept for a later run: {error}")
        return None
    return place
