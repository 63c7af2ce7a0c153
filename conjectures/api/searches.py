"""`run_search`."""

from collections.abc import Iterable
from pathlib import Path

from msgspec.structs import asdict

from conjectures.api.options import Place, path_of, pool_of, positive, text_of
from conjectures.claims.model import Claim
from conjectures.claims.ranges import Range
from conjectures.claims.tasks import claim_task
from conjectures.disk.inputs import keeping_inputs
from conjectures.disk.instance_file import InstanceFile
from conjectures.search import run
from conjectures.search.summary import SearchOptions
from conjectures.search.targets import AgainstClaim, ManyWeights, Target
from conjectures.search.views import SearchResult
from conjectures.sources import Sourced, claims_for_any_instance, names_of
from verify import InputError, Instance
from verify.basics.calls import called_as
from verify.basics.exact import positive_whole_number, whole_number
from verify.basics.instance import MAX_T
from verify.constructions import Cuts
from verify.engines import MAX_HULL_M

WEIGHTS_BUDGET, CLAIM_BUDGET, MAX_BUDGET = 40_000, 10_000, 10_000_000
DEFAULT_T = 4


@called_as('run_search(cuts="cr,akc,mir", budget=500, out="hunt")')
@keeping_inputs()
def run_search(
    claim: str | Claim | None = None,
    *,
    weights: int | None = None,
    cuts: Cuts | None = None,
    file: Place | None = None,
    min_t: int | None = None,
    max_t: int | None = None,
    seed: int = 0,
    budget: int | None = None,
    instances: Place | None = None,
    encoding: str | None = None,
    out: Place | None = None,
    timeout: float | None = None,
    memory: int | str | None = None,
    scheduler: str | None = None,
    jobs: int | None = None,
) -> SearchResult:
    """Hunt for a counterexample and shrink it, as `capcover search` does."""
    if [weights, claim, cuts].count(None) != 2 or (file and weights):
        raise InputError("give either --weights, or --claim or --cuts with any --file")
    if encoding and not instances:
        raise InputError("--encoding needs --instances")
    cuts = list(cuts) if isinstance(cuts, Iterable) and not isinstance(cuts, str) else cuts
    pool, fewest = pool_of(timeout, memory, scheduler, jobs), positive("min_t", min_t) or 1
    sourced = claims_for_any_instance([] if claim is None else [claim], cuts, path_of(file))
    stated = sourced[0][1] if sourced else None
    usual = stated.over.max_t if stated and isinstance(stated.over, Range) else DEFAULT_T
    most = positive_whole_number("t", max(usual, fewest) if max_t is None else max_t, MAX_T)
    if fewest > most:
        raise InputError(f"--min-t {fewest} is above --max-t {most}")
    given = SearchOptions(
        weights=positive("weights", weights),
        claim=stated.name if stated else None,
        cuts=None if cuts is None else names_of(cuts),
        file=text_of(file),
        instances=text_of(instances),
        encoding=encoding,
        min_t=fewest,
        max_t=most,
        seed=whole_number("seed", seed),
        budget=positive("--budget", budget, MAX_BUDGET)
        or (CLAIM_BUDGET if stated else WEIGHTS_BUDGET),
    )
    rows = InstanceFile(Path(instances), encoding, MAX_HULL_M).rows() if instances else ()
    starts = [Instance(m, capacities) for m, capacities, _ in rows if m]
    search = run.Search(given, _target(given, sourced), starts, stated.status if stated else None)
    folder = path_of(out) or Path("results") / given.label
    outcome = run.run_search(search, folder, pool)
    return SearchResult(**asdict(outcome.summary), folder=folder, published=outcome.published)


def _target(given: SearchOptions, sourced: list[Sourced]) -> Target:
    if given.weights:
        return ManyWeights(given.weights, given.min_t, given.max_t)
    from conjectures.catalogue import Catalogue

    ((source, claim),) = sourced
    assert isinstance(claim.over, Range)
    # In the catalogue that bound only keeps a check quick: the statements are about any capacities.
    largest = None if isinstance(source, Catalogue) else claim.over.max_capacity
    return AgainstClaim(
        claim_task(source, claim, scored=True), claim.over, given.min_t, given.max_t, largest
    )
