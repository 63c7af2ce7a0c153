"""`run_sweep`."""

from collections.abc import Iterable
from pathlib import Path

from msgspec.structs import asdict

from conjectures.api.options import Place, path_of, pool_of, positive, text_of
from conjectures.claims.model import Claim
from conjectures.disk.inputs import keeping_inputs
from conjectures.sources import claims_for_any_instance, names_of
from conjectures.sweep import run
from conjectures.sweep.selection import CapacityRange, ListedInFile, Selection
from conjectures.sweep.summary import Parameters
from conjectures.sweep.verdicts import Sweep
from conjectures.sweep.views import SweepResult
from conjectures.terminal.progress import progress
from verify import InputError
from verify.basics.calls import called_as
from verify.basics.exact import whole_number
from verify.constructions import Cuts
from verify.engines import LARGEST_M, STREAMING, engine_for
from verify.hulls.counterexamples import GOALS

RANGE_OPTIONS = ("max_m", "max_t", "min_t", "min_capacity", "max_capacity", "divisible", "sample")
CONFLICTS = {"instances": RANGE_OPTIONS, "every_m": ("max_m", "stop_at", "claim", "cuts", "file")}


@called_as('run_sweep(max_m=12, max_t=3, out="mine")')
@keeping_inputs()
def run_sweep(
    *,
    max_m: int | None = None,
    max_t: int | None = None,
    min_t: int | None = None,
    min_capacity: int | None = None,
    max_capacity: int | None = None,
    every_m: bool = False,
    divisible: bool = False,
    sample: int | None = None,
    seed: int = 0,
    instances: Place | None = None,
    encoding: str | None = None,
    stop_at: str | None = None,
    claim: str | Claim | Iterable[str | Claim] = (),
    cuts: Cuts | None = None,
    file: Place | None = None,
    cross_check: bool = False,
    engine: str = "auto",
    out: Place | None = None,
    timeout: float | None = None,
    memory: int | str | None = None,
    scheduler: str | None = None,
    jobs: int | None = None,
) -> SweepResult:
    """Try every instance of a range, as `capcover sweep` does. A second call resumes."""
    pool, engine = pool_of(timeout, memory, scheduler, jobs), engine_for(engine, 1)
    wanted = [claim] if isinstance(claim, str | Claim) else list(claim)
    cuts = list(cuts) if isinstance(cuts, Iterable) and not isinstance(cuts, str) else cuts
    if stop_at not in (None, *GOALS):
        raise InputError(f"stop_at is one of {', '.join(GOALS)}, not {stop_at!r}")
    used: dict[str, object] = {
        "every_m": every_m,
        "instances": instances,
        "divisible": divisible,
        "sample": sample,
    }
    used |= {"max_m": max_m, "max_t": max_t, "min_t": min_t, "stop_at": stop_at, "file": file}
    _require_compatible(
        used
        | {
            "min_capacity": min_capacity,
            "max_capacity": max_capacity,
            "claim": wanted,
            "cuts": cuts,
        }
    )
    if encoding and not instances:
        raise InputError("--encoding needs --instances")
    if every_m and not instances and not max_capacity:
        raise InputError("--every-m needs --max-capacity, or --instances with capacity vectors")
    claims = claims_for_any_instance(wanted, cuts, path_of(file))
    given = Parameters(
        instances=text_of(instances),
        encoding=encoding,
        every_m=bool(every_m),
        max_m=positive("max_m", max_m) or (None if every_m or instances else 12),
        max_t=positive("max_t", max_t) or (None if instances else 4),
        min_t=positive("min_t", min_t) or 1,
        min_capacity=positive("min_capacity", min_capacity) or 1,
        max_capacity=positive("max_capacity", max_capacity),
        divisible=bool(divisible),
        sample=positive("sample", sample),
        seed=whole_number("seed", seed),
        stop_at=stop_at,
        cross_check=bool(cross_check),
        claim=tuple(one.name for _, one in (claims if cuts is None else claims[:-1])),
        cuts=None if cuts is None else names_of(cuts),
        file=text_of(file),
    )
    sweep = Sweep(given, _selection(given, engine, whole_hull=bool(claims)), engine, claims)
    folder = path_of(out) or Path("results") / sweep.label
    outcome = run.run_sweep(sweep, folder, pool)
    return SweepResult(
        **asdict(outcome.summary),
        folder=folder,
        engines=outcome.engines,
        published=outcome.published,
    )


def _require_compatible(options: dict[str, object]) -> None:
    for name, others in CONFLICTS.items():
        for other in others:
            if options[name] and options[other]:
                raise InputError(f"--{name} cannot go with --{other}".replace("_", "-"))


def _selection(given: Parameters, engine: str, whole_hull: bool) -> Selection:
    selection: Selection
    if given.instances:
        with progress(f"Reading {given.instances}"):
            selection = ListedInFile(Path(given.instances), given, LARGEST_M[engine])
    else:
        engine_for(engine, given.max_m or 1, whole_hull=False)
        selection = CapacityRange(given)
    if not (given.every_m and engine in STREAMING):
        engine_for(engine, selection.highest, whole_hull=whole_hull)
    if given.cross_check and not given.every_m:
        engine_for("cdd-orbit", selection.highest)
    return selection
