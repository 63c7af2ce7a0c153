"""The options that make an arc set of an instance."""

from collections.abc import Callable
from typing import Any

from conjectures.cli.options import capacities_option, m_option, parsed
from verify import ArcSet, InputError, Instance
from verify.basics.instance import MAX_T_WITHOUT_HULL, Vector
from verify.text.reading.numerals import bound_list, count, demand_list

_OPTIONS = (
    m_option(required=False),
    capacities_option(limit=MAX_T_WITHOUT_HULL),
    parsed(
        "--demands",
        read=demand_list,
        metavar="LIST",
        help="The demand of each x, in place of -m. Then x is continuous.",
    ),
    parsed(
        "--existing",
        read=lambda text: count(text, "--existing"),
        metavar="N",
        help="Capacity that is already installed.",
    ),
    parsed("--max-y", read=bound_list, metavar="LIST", help="A bound on each y; inf for none."),
)


def arc_options(command: Callable[..., Any]) -> Callable[..., Any]:
    for option in reversed(_OPTIONS):
        command = option(command)
    return command


def arc_of(
    m: int | None,
    capacities: Vector,
    demands: Vector | None,
    existing: int | None,
    max_y: tuple[int | None, ...] | None,
) -> ArcSet:
    if demands is None:
        if m is None:
            raise InputError("give -m, or --demands")
        demands = (1,) * Instance(m, capacities).m
    if m not in (None, len(demands)):
        raise InputError(f"-m is {m}, but there are {len(demands)} demands")
    return ArcSet(demands, capacities, existing or 0, max_y)
