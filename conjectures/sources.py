"""Where the claims of a run come from: the catalogue, a file, constructions, or this process."""

from collections.abc import Iterable
from pathlib import Path

from conjectures.claims.cuts import CutsClaim, completeness
from conjectures.claims.loading import FileClaims, by_name, claim_named
from conjectures.claims.model import Claim
from conjectures.claims.ranges import Listed
from conjectures.claims.tasks import Source
from conjectures.users.user_file import UserFile
from verify import InputError, constructions
from verify.constructions import Cuts
from verify.errors import WrongCall

Sourced = tuple[Source, Claim]


def claims_named(
    wanted: Iterable[str | Claim], file: UserFile | None, *, in_both: bool = False
) -> list[Sourced]:
    """All of the file or of the catalogue, if none is wanted by name.

    With `in_both`, a name that the file lacks is looked for in the catalogue.
    """
    from conjectures.catalogue import Catalogue

    sources: list[Catalogue | FileClaims] = [Catalogue()] if in_both or not file else []
    sources += [FileClaims(file)] if file else []
    origin = {name: source for source in sources for name in source.claims()}
    known = {name: source.claims()[name] for name, source in origin.items()}
    found: dict[Claim, Source] = {}
    for one in list(wanted) or sources[-1].claims():
        if not isinstance(one, str | Claim):
            raise WrongCall(f"a claim is a name, or a function under @claim; not {one!r}")
        claim = claim_named(one, known) if isinstance(one, str) else one
        found[claim] = origin[claim.name] if known.get(claim.name) is claim else _live(claim)
    by_name(found, "the run")
    return [(source, claim) for claim, source in found.items()]


def _live(claim: Claim) -> Source:
    from conjectures.claims.live import LiveClaim

    return LiveClaim.of(claim)


def names_of(cuts: Cuts) -> str:
    return (
        cuts
        if isinstance(cuts, str)
        else ",".join(one.name for one in constructions.constructions_named(cuts))
    )


def claim_of_cuts(cuts: Cuts, file: UserFile | None, any_demands: bool) -> Sourced:
    if not isinstance(cuts, str):
        rules = constructions.constructions_named(cuts)
        if not set(rules) <= set(constructions.SHIPPED.values()):
            return _live(claim := completeness(rules, any_demands)), claim
    source = CutsClaim(names_of(cuts), file, any_demands)
    return source, source.claim()


def claims_for_any_instance(
    wanted: list[str | Claim], cuts: Cuts | None, path: Path | None, any_demands: bool
) -> list[Sourced]:
    """For a sweep or a search. A file with no name and no cuts stands for all its claims."""
    found, file = list[Sourced](), UserFile.at(path) if path else None
    if wanted or (file and cuts is None):
        if any_demands:
            raise InputError("a claim is about P_CC(m); with `any_demands`, name the `cuts`")
        has_claims = file and (cuts is None or file.loaded().has_claims)
        found += claims_named(wanted, file if has_claims else None, in_both=True)
    found += [] if cuts is None else [claim_of_cuts(cuts, file, any_demands)]
    for _, claim in found:
        if isinstance(claim.over, Listed):
            raise InputError(f"{claim.name} is about instances of its own; use `capcover claims`")
    return found
