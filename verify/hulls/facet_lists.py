"""Classifying a whole list of inequalities, and comparing it with the hull."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace

from verify.basics.inequality import FacetClass, Inequality
from verify.basics.instance import Polyhedron
from verify.basics.orbits import Orbit
from verify.errors import InputError
from verify.facets.classes import CLASSES, Facet
from verify.facets.queries import Classification, classify
from verify.hulls.one_m import hull, require_hull


@dataclass(frozen=True)
class ListedOrbit:
    """The distinct members of one orbit that a list has, each with its first line."""

    inequality: Inequality
    verdict: Classification
    members: dict[Inequality, int]


@dataclass(frozen=True)
class Audit:
    rows: int
    repeated: int
    constant_rows: int  # such as 1 ≥ 0, which say nothing
    orbits: list[ListedOrbit]
    missing: list[tuple[Facet, int]] | None  # a member of each orbit that lacks some, and how many
    is_symmetric: bool = True  # in x, as an arc set with other demands is not

    @property
    def counts(self) -> dict[FacetClass, int]:
        counts = dict.fromkeys(CLASSES, 0)
        for orbit in self.orbits:
            if orbit.verdict.facet:
                counts[orbit.verdict.facet.facet_class] += len(orbit.members)
        return counts

    @property
    def complete(self) -> bool | None:
        """Whether every facet is listed. None if the instance is past the limits for a hull."""
        return None if self.missing is None else not self.missing

    @property
    def complete_up_to_symmetry(self) -> bool | None:
        """Whether a member of every orbit is listed. An arc set has no orbits, and gives None."""
        if self.missing is None or not self.is_symmetric:
            return None
        return all(absent < facet.size for facet, absent in self.missing)

    def rows_with(self, status: str) -> list[tuple[int, Inequality]]:
        """Each with its line."""
        orbits = (orbit for orbit in self.orbits if orbit.verdict.status == status)
        return sorted((line, row) for orbit in orbits for row, line in orbit.members.items())


def audit(
    instance: Polyhedron,
    rows: Iterable[tuple[int, Inequality, object]],
    is_given: Callable[[Facet], bool] = lambda _: False,
) -> Audit:
    """Each row comes after its line, and before its scale, which changes no verdict.

    A facet that `is_given` in another way need not be listed.
    """
    members: dict[Inequality, dict[Inequality, int]] = defaultdict(dict)
    total = constant_rows = 0
    for line, row, _ in rows:
        total += 1
        if not any(row.x) and not any(row.y) and row.constant >= 0:
            constant_rows += 1
        else:
            members[row.sorted() if instance.instance else row].setdefault(row, line)
    if not total:
        raise InputError("it holds no inequality")
    orbits = [
        ListedOrbit(row, classify_row(instance, row), found) for row, found in members.items()
    ]
    repeated = total - constant_rows - sum(map(len, members.values()))
    orbits = orbits if instance.instance else _by_pattern(orbits)
    missing = _missing(instance, orbits, is_given)
    return Audit(total, repeated, constant_rows, orbits, missing, bool(instance.instance))


def classify_row(instance: Polyhedron, row: Inequality) -> Classification:
    """A list may have a false row with no variable, which `classify` would refuse."""
    if any(row.x) or any(row.y):
        return classify(instance, row)
    return Classification("invalid", ((0,) * instance.m, (0,) * instance.t))


def _by_pattern(orbits: list[ListedOrbit]) -> list[ListedOrbit]:
    """The placements of one pattern come together. Any other row stays by itself."""
    joined: dict[Orbit | Inequality, ListedOrbit] = {}
    for one in orbits:
        key = one.verdict.facet.short_form if one.verdict.facet else one.inequality
        joined.setdefault(key, replace(one, members={})).members.update(one.members)
    return list(joined.values())


def _missing(
    instance: Polyhedron, orbits: list[ListedOrbit], is_given: Callable[[Facet], bool]
) -> list[tuple[Facet, int]] | None:
    try:
        require_hull(instance)
    except InputError:
        return None
    members = {one.verdict.facet.short_form: one.members for one in orbits if one.verdict.facet}
    missing = []
    for facet in hull(instance).orbits:
        listed = members.get(facet.short_form, {})
        if len(listed) < facet.size and not is_given(facet):
            absent = next(member for member in facet.members() if member not in listed)
            missing.append((facet.at(absent), facet.size - len(listed)))
    return missing
