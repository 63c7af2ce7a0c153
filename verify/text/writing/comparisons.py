"""What `compare` prints."""

from collections.abc import Iterator
from dataclasses import asdict

from verify.cuts.comparison import Comparison
from verify.text.writing.gaps import attaining_lines, both_ways, gap_record
from verify.text.writing.layout import aligned, counted, folded, rounded
from verify.text.writing.notation import listed, written, written_point
from verify.text.writing.records import facet_record, inequality_record, instance_record
from verify.text.writing.scope import Scope
from verify.text.writing.tables import Table, table_view

SHOWN_MISSING = 3
_ROW_IS_SHARED = (
    "The facets of {} include the defining row. Every list has that, so none has it alone."
)


def comparison_record(found: Comparison) -> dict[str, object]:
    invalid = [
        {
            "construction": one.construction,
            "n": one.n,
            **inequality_record(one.inequality),
            "violating_point": dict(zip("xy", one.violating_point, strict=True)),
        }
        for one in found.invalid
    ]
    return {
        **instance_record(found.instance),
        "cuts": list(map(asdict, found.shares)),
        "orbits": found.orbits,
        "valid": found.valid,
        "invalid": invalid,
        "complete": found.complete,
        "missing": list(map(facet_record, found.missing)),
        "gap": found.gap and gap_record(found.gap),
    }


def _names(found: Comparison) -> str:
    return ", ".join(share.name for share in found.shares)


def _scope(found: Comparison) -> Scope:
    return Scope(f"C = {listed(found.instance.capacities)} and m ≤ {found.instance.m}")


def comparison_lines(found: Comparison) -> Iterator[str]:
    up_to = f"for m ≤ {found.instance.m}"
    yield folded(
        f"{_names(found)}, with the bounds and the defining row, for {_scope(found).text}."
    )
    rows = [
        [
            one.name,
            one.members,
            one.orbits,
            rounded(one.facets),
            one.only_orbits,
            rounded(one.only_facets),
        ]
        for one in found.shares
    ]
    header = ["construction", "members", "facet orbits", "facets", "only it: orbits", "facets"]
    yield from ("", aligned(header, rows), "")
    if givers := [one.name for one in found.shares if one.has_defining_row]:
        yield folded(_ROW_IS_SHARED.format(" and ".join(givers)))
    if found.invalid:
        first = found.invalid[0]
        yield f"NOT valid: {counted(len(found.invalid), 'member')} cut off integer points."
        yield f"The smallest is from {first.construction}, for n = {first.n}:"
        yield folded(f"  {written(first.inequality)}")
        yield folded(f"  cuts off {written_point(*first.violating_point)}")
    else:
        yield f"Every member is valid {up_to}."
    if found.missing:
        share = f"{len(found.missing):,} of the {counted(found.orbits, 'nontrivial orbit')}"
        yield f"NOT complete: it misses {share}. The smallest first:"
        for facet in found.missing[:SHOWN_MISSING]:
            yield folded(f"  {written(facet.short_form)}  ({facet.label})")
    else:
        yield f"It is complete {up_to}." if found.valid else f"It has every facet {up_to}."
    if found.gap and found.gap.facet:
        yield f"The gap at m = {found.instance.m} is {both_ways(found.gap.ratio)}, at these costs:"
        yield from attaining_lines(found.gap)
    else:
        yield "The gap is 1." if found.gap else "A list with an invalid member has no gap."


def comparison_table(found: Comparison) -> Table:
    rows: list[list[object]] = [
        [one.name, one.members, one.orbits, one.only_orbits] for one in found.shares
    ]
    rows.append(["missing", None, len(found.missing), None])
    rows.append(["invalid", len(found.invalid), None, None])
    rows.append(["gap", both_ways(found.gap.ratio) if found.gap else "none", None, None])
    caption = _scope(found).say("The facet orbits that each construction gives, for")
    return Table("comparison", caption, ["construction", "members", "orbits", "only it"], rows)


COMPARISON = table_view(comparison_lines, comparison_record, comparison_table, in_short=False)
