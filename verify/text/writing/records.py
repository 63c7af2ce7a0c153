"""The JSON form of instances, facets, hulls and descriptions. Scripts rely on these keys."""

import json
from collections.abc import Callable, Iterator
from typing import NotRequired, TypedDict

from verify.basics.inequality import Augmentation, CoverInequality, FacetClass, Inequality, Kind
from verify.basics.instance import Polyhedron
from verify.basics.orbits import Orbit
from verify.facets.classes import READINGS, Facet
from verify.facets.queries import Classification
from verify.hulls.every_m import Family
from verify.hulls.one_m import Hull
from verify.text.writing.listings import Wanted
from verify.text.writing.notation import written_family

ClassRecord = TypedDict("ClassRecord", {"class": FacetClass | None, "kind": Kind | None})


class InstanceRecord(TypedDict):
    m: int
    capacities: list[int]
    demands: NotRequired[list[int]]
    existing: NotRequired[int]
    max_y: NotRequired[list[int | None]]
    x_is: NotRequired[str]


class InequalityRecord(TypedDict):
    x: list[int]
    constant: int
    y: list[int]


def instance_record(instance: Polyhedron) -> InstanceRecord:
    record: InstanceRecord = {"m": instance.m, "capacities": list(instance.capacities)}
    if instance.instance is None:
        record["demands"], record["existing"] = list(instance.demands), instance.existing
        record["max_y"], record["x_is"] = list(instance.max_y), "continuous"
    return record


def inequality_record(inequality: Inequality) -> InequalityRecord:
    return {"x": list(inequality.x), "constant": inequality.constant, "y": list(inequality.y)}


def cover_record(inequality: CoverInequality) -> dict[str, object]:
    return {"alpha": list(inequality.alpha), "beta": inequality.beta}


def class_record(facet: Facet | Orbit) -> ClassRecord:
    return {"class": facet.facet_class, "kind": facet.kind}


def facet_record(facet: Facet) -> dict[str, object]:
    return {**inequality_record(facet.inequality), **class_record(facet), "size": facet.size}


def augmentation_record(made: Augmentation) -> dict[str, object]:
    return {**cover_record(made.cover), "rho": str(made.rho)}


def hull_json(
    hull: Hull, wanted: Wanted, on_orbit: Callable[[], object] = lambda: None
) -> Iterator[str]:
    """One JSON object on one line, in parts, so that only one orbit is spread at a time."""
    facets = [f for f in hull.orbits if wanted.is_everything or wanted.has(f.short_form)]
    holds = {reading: hull.holds(reading) for reading in READINGS}
    opening = {**instance_record(hull.instance), "counts": hull.counts, "holds": holds}
    yield json.dumps(opening).removesuffix("}") + ', "orbits": ['
    for position, facet in enumerate(facets):
        text = _facet_json(facet, hull.instance.m)
        if wanted.explain:
            from verify.explaining.origins import derivation_of

            found = derivation_of(hull.instance.capacities, facet.short_form)
            more = json.dumps(
                {"divisors": found.divisors, "search_cut_short": not found.is_settled}
            )
            text = f"{text.removesuffix('}')}, {more.removeprefix('{')}"
        yield (", " if position else "") + text
        on_orbit()
    yield '], "augmentations": ['
    made = ((position, facet.augmentation) for position, facet in enumerate(facets))
    records = ({"orbit": position, **augmentation_record(one)} for position, one in made if one)
    for number, record in enumerate(records):
        yield (", " if number else "") + json.dumps(record)
    yield "]}\n"


def _facet_json(facet: Facet, m: int) -> str:
    """The text of `facet_record`. A run of equal weights is one repeated string."""
    if facet.facet_class == "trivial":
        return json.dumps(facet_record(facet))
    orbit = facet.short_form
    x = "".join(f"{weight}, " * count for weight, count in (*orbit.weights, (0, m - orbit.support)))
    rest = {"constant": orbit.constant, "y": orbit.y, **class_record(facet), "size": facet.size}
    return f'{{"x": [{x.removesuffix(", ")}], {json.dumps(rest).removeprefix("{")}'


def orbit_record(orbit: Orbit) -> dict[str, object]:
    return {
        "weights": [list(run) for run in orbit.weights],
        "constant": orbit.constant,
        "y": list(orbit.y),
        **class_record(orbit),
    }


def family_record(family: Family) -> dict[str, object]:
    sizes, inequality, values = written_family(family)
    return {
        "first": orbit_record(family.first),
        "step": family.step,
        "constant_step": family.constant_step,
        "gaps": list(family.gaps),
        "text": f"{sizes}:  {inequality}  ({values})",
    }


def row_record(row: Inequality | Orbit) -> object:
    if isinstance(row, Orbit):
        return orbit_record(row)
    return facet_record(row) if isinstance(row, Facet) else inequality_record(row)


def verdict_record(verdict: Classification) -> dict[str, object]:
    """What `classify` and `explain` both say."""
    point, instance, row = verdict.violating_point, verdict.instance, verdict.inequality
    return {
        **(instance_record(instance) if instance else {}),
        **(inequality_record(row) if row else {}),
        "status": verdict.status,
        "violating_point": point and {"x": point[0], "y": point[1]},
        "dimension": verdict.dimension,
        **(facet_record(verdict.facet) if verdict.facet else {"class": None, "kind": None}),
    }
