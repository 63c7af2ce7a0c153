"""What `separate` prints."""

from collections.abc import Iterator, Sequence
from decimal import Context, Decimal
from fractions import Fraction
from itertools import islice
from typing import TYPE_CHECKING, NamedTuple

from verify.basics.exact import Rational
from verify.basics.instance import Polyhedron
from verify.basics.showing import View, shown
from verify.cuts.direct import Membership
from verify.cuts.separation import Separation
from verify.cuts.violation import SOLVERS_TOLERANCE, Asked, Cut, rounding_error
from verify.errors import InputError
from verify.text.writing.export import MAX_NUMBERS
from verify.text.writing.formulas import formula_view
from verify.text.writing.hulls import what_was_read
from verify.text.writing.layout import LINE_LENGTH, aligned, counted, folded, name_of
from verify.text.writing.notation import written, written_amount, written_point
from verify.text.writing.records import class_record, inequality_record, instance_record

ECHO_LENGTH, SHOWN_PARTS = 140, 12

if TYPE_CHECKING:
    from verify.text.reading.points import ReadPoint


def _side(found: Separation | Membership) -> str:
    return "inside" if found.inside else "outside"


def echo(x: Sequence[Rational], y: Sequence[Rational]) -> str:
    """One line, however long the point is."""
    texts = ([written_amount(Fraction(value)) for value in values] for values in (x, y))
    text, half = written_point(*texts), ECHO_LENGTH // 2
    return text if len(text) <= ECHO_LENGTH else f"{text[:half]} … {text[-half:]}"


def _decimal(value: Fraction) -> str:
    return f"{Context(prec=4).divide(Decimal(value.numerator), Decimal(value.denominator)):g}"


def _size(cut: Cut, noise: Fraction) -> str:
    return _decimal(cut.violation) + (" (looks like rounding)" if cut.violation <= noise else "")


def _cut_record(arc: Polyhedron, cut: Cut) -> dict[str, object]:
    sizes = {"violation": str(cut.violation), "decimal": _decimal(cut.violation)}
    is_rounding = cut.violation <= rounding_error(arc)
    return {**inequality_record(cut.inequality), **sizes, "rounding": is_rounding}


@shown("separations:POINT_ANSWER")
class PointAnswer(NamedTuple):
    """The verdict on a point, with the file that it came from."""

    found: Separation | Membership
    read: "ReadPoint | None" = None
    from_zero: Separation | Membership | None = None  # if the file cannot show its first index

    @property
    def inside(self) -> bool:
        return self.found.inside

    @property
    def asked(self) -> Asked:
        assert self.found.asked is not None
        return self.found.asked

    @property
    def point(self) -> list[list[Fraction]]:
        x, y, scale, *_ = self.asked.point
        return [[Fraction(value, scale) for value in part] for part in (x, y)]

    @property
    def proof(self) -> Separation | Membership:
        return (isinstance(self.found, Separation) and self.found.direct) or self.found

    @property
    def notes(self) -> list[str]:
        notes, other = self.read.notes if self.read else [], self.from_zero
        if other is None or other.inside == self.inside:
            return notes
        where = f"{_side(other)} {name_of(self.asked.arc)}"
        return [*notes, f"with --first-index 0 the point would lie {where}"]

    @property
    def assumes(self) -> str | None:
        return "every x is 0" if self.read and not self.read.lists_x else None


def answer_record(answer: PointAnswer) -> dict[str, object]:
    (_, read, other), (x, y) = answer, answer.point
    return {
        "file_format": read and read.file_format,
        "notes": answer.notes,
        "assumes": answer.assumes,
        "first_index": read and read.first_index,
        "other_reading": other and {"first_index": 0, "inside": other.inside},
        "point": {"x": list(map(str, x)), "y": list(map(str, y))},
        "tolerance": str(answer.asked.tolerance),
        **_proof_record(answer.asked.arc, answer.proof),
    }


def _proof_record(arc: Polyhedron, found: Separation | Membership) -> dict[str, object]:
    record: dict[str, object] = {**instance_record(arc), "inside": found.inside}
    if isinstance(found, Separation):
        return (
            record
            | {"cut": found.cut and _cut_record(arc, found.cut)}
            | {
                key: {name: cut and _cut_record(arc, cut) for name, cut in cuts.items()}
                for key, cuts in (("families", found.families), ("facets", found.facets))
            }
        )
    if len(found.mixture or ()) * arc.m > MAX_NUMBERS:
        raise InputError(f"the point is inside, but its mixture has over {MAX_NUMBERS:,} numbers")
    mixture = [
        {"weight": str(weight), "x": x if arc.whole.has_unit_demands else list(map(str, x)), "y": y}
        for weight, x, y in found.mixture or ()
    ]
    label = class_record(found.facet) if found.facet else {"class": None, "kind": None}
    return record | {
        "cut": found.cut and {**_cut_record(arc, found.cut), **label},
        "mixture": mixture or None,
    }


def answer_lines(answer: PointAnswer) -> Iterator[str]:
    (arc, _, tolerance), found = answer.asked, answer.proof
    yield from what_was_read(answer.read.file_format, answer.notes) if answer.read else ()
    yield from (f"Point: {echo(*answer.point)}", "")
    yield from _by_class(found) if isinstance(found, Separation) else _with_its_proof(arc, found)
    yield from ("", *_verdict_lines(arc, found, tolerance, answer.assumes))


def _by_class(found: Separation) -> Iterator[str]:
    searched = {f"{name} inequalities": cut for name, cut in found.families.items()}
    searched |= {f"{name} facets": cut for name, cut in found.facets.items()}
    searched |= {"valid inequalities": found.cut} if found.cut else {}
    rows, long_ones = [], list[str]()
    for name, cut in searched.items():
        text = written(cut.inequality) if cut else "none"
        if len(text) > LINE_LENGTH:
            text, long_ones = "below", [*long_ones, "", folded(f"{name}: {text}")]
        rows.append(
            [
                name,
                text,
                *((str(cut.violation), _size(cut, SOLVERS_TOLERANCE)) if cut else ("", "")),
            ]
        )
    yield from (aligned(["among all", "most violated", "by", "as a decimal"], rows), *long_ones)


def _with_its_proof(arc: Polyhedron, found: Membership) -> Iterator[str]:
    if found.cut:
        what = f"this facet, of class {found.facet.label}" if found.facet else "this inequality"
        yield f"It violates {what}, by {_size(found.cut, rounding_error(arc))}:"
        yield folded(f"  {written(found.cut.inequality)}")
    elif found.mixture:
        size = len(found.mixture)
        yield f"A mixture of {counted(size, 'feasible point')} has its x, and at most its y:"
        for weight, x, y in islice(found.mixture, SHOWN_PARTS):
            yield folded(f"  weight {weight}:  {echo(x, y)}")
        if size > SHOWN_PARTS:
            yield f"  and {size - SHOWN_PARTS:,} more, which --json lists"
    else:
        yield "It violates some inequality, but none by more than the tolerance."


def _verdict_lines(
    arc: Polyhedron, found: Separation | Membership, tolerance: Fraction, assumes: str | None
) -> Iterator[str]:
    by_class = found.facets if isinstance(found, Separation) else {}
    violated = {
        name: cut.violation for name, cut in (*by_class.items(), ("some", found.cut)) if cut
    }
    verdict = f"The point lies {_side(found)} {name_of(arc)}"
    if assumes:
        verdict += f", assuming that {assumes}: the file lists no x"
    if tolerance:
        verdict += f", if violations up to {_decimal(tolerance)} are ignored"
    if list(violated) == ["other"]:
        verdict += ", although every trivial, CR and AKC facet accepts it"
    yield f"{verdict}."
    if violated and max(violated.values()) <= (noise := rounding_error(arc)):
        size = "1e-6" if noise == SOLVERS_TOLERANCE else written_amount(noise)
        yield f"Violations this small look like rounding; --tolerance {size} ignores them."


POINT_ANSWER = View(answer_lines, answer_record)
SEPARATION = View(
    lambda one: answer_lines(PointAnswer(one)), lambda one: answer_record(PointAnswer(one))
)
READ_POINT = View(lambda one: [*what_was_read(one.file_format, one.notes), echo(*one.point)])
CUT = formula_view(
    lambda cut: written(cut.inequality), lambda cut: inequality_record(cut.inequality)
)
