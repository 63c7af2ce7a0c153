"""A search's witness, where it is a facet: its certificate, and a second engine's opinion."""

from contextlib import suppress
from functools import partial

import verify
from conjectures.release import program
from conjectures.runs.tasks import Opinion, Task
from conjectures.sweep.second_opinion import confirm_facet
from verify import Facet, InputError, Instance, checker
from verify.basics.instance import Vector
from verify.hulls.counterexamples import first_facets
from verify.text.writing.notation import written

SECOND_OPINION = "second opinion"


def as_facet(witness: str, instance: Instance) -> Facet | None:
    with suppress(InputError):  # a claim's witness may be any text
        return verify.classify(instance, verify.parse_inequality(witness, instance)).facet
    return None


def certificate_problem(instance: Instance, facet: Facet) -> str | None:
    try:
        checker.check(dict(verify.certificate(instance, facet)))
    except checker.Rejected as reason:
        return f"the facet fails its certificate: {reason}"
    return None


def second_opinion(witness: str) -> Task[Opinion]:
    return Task(
        SECOND_OPINION,
        partial(_opinion, witness),
        Opinion,
        program(__name__),
        witness,
        released=(witness,),
    )


def _opinion(witness: str, m: int, capacities: Vector) -> Opinion:
    """It also settles a dispute about a witness that the engine no longer gives."""
    instance = Instance(m, capacities)
    facet = as_facet(witness, instance)
    if facet is None or facet.facet_class != "other":
        found, engine = first_facets(capacities, m)
        if witness in map(written, found.orbits):
            return Opinion(f"{engine} gives {witness}, which is no facet of class other", engine)
    if facet is None:
        return Opinion("", "")
    if problem := certificate_problem(instance, facet):
        return Opinion(problem, "the checker")
    engine, agrees = confirm_facet(instance, facet)
    return Opinion("" if agrees else f"{engine} lacks the facet {witness}", engine)
