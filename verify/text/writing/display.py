"""Each result as the commands print it, as LaTeX, and as a notebook shows it."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import Any

from verify.basics.calls import called_as
from verify.basics.inequality import CoverInequality, Inequality
from verify.basics.orbits import Orbit
from verify.basics.showing import formula_of, markdown_of, text_of
from verify.cuts.comparison import Comparison
from verify.cuts.direct import Membership
from verify.cuts.gaps import Gap, Gaps
from verify.cuts.separation import Separation
from verify.cuts.violation import Cut
from verify.errors import WrongCall
from verify.explaining.explanation import Explanation
from verify.facets.classes import Facet
from verify.hulls.every_m import Description, Family
from verify.hulls.one_m import Hull
from verify.knapsack.levels_by_cdd import Cover
from verify.text.writing import (
    classifications,
    comparisons,
    descriptions,
    explanations,
    gaps,
    hulls,
    prose,
    separations,
)
from verify.text.writing.notation import as_latex, written, written_cover, written_family
from verify.text.writing.tables import Table, markdown_text

ROWS_IN_A_NOTEBOOK = 40

_FORMULAS: dict[type, Callable[[Any], str]] = {
    Inequality: written,
    Orbit: written,
    Facet: lambda facet: written(facet.inequality),
    Cut: lambda cut: written(cut.inequality),
    CoverInequality: written_cover,
    Family: lambda family: "{}:  {},  {}".format(*written_family(family)),
}
_TABLES: dict[type, Callable[[Any], Table]] = {
    Hull: hulls.hull_table,
    Cover: hulls.polyhedron_table,
    Description: descriptions.description_table,
    Gaps: lambda found: gaps.one_vector_table(found.capacities, found.m, found),
    Comparison: comparisons.comparison_table,
    classifications.ListAnswer: classifications.audit_table,
}
_LINES: dict[type, Callable[[Any], Iterable[str]]] = {
    Hull: hulls.hull_lines,
    Cover: lambda found: [hulls.polyhedron_text(found, hulls.polyhedron_table(found).caption)],
    Description: descriptions.description_lines,
    Gaps: lambda found: gaps.gap_lines(found.capacities, found.m, found),
    Gap: lambda one: [gaps.both_ways(one.ratio), *gaps.attaining_lines(one)],
    Comparison: comparisons.comparison_lines,
    Explanation: lambda found: prose.plain_lines(explanations.explanation_blocks(found)),
    Separation: separations.separation_lines,
    Membership: separations.separation_lines,
    classifications.ListAnswer: classifications.audit_lines,
}


def _entry_for(result: object, known: dict[type, Any]) -> Any:
    return next((entry for kind, entry in known.items() if isinstance(result, kind)), None)


def _text(result: object) -> str:
    if formula := _entry_for(result, _FORMULAS):
        return str(formula(result))
    return "\n".join(_entry_for(result, _LINES)(result))


def _formula(result: object) -> str:
    return as_latex(_text(result))


def _markdown(result: object) -> str:
    if isinstance(result, Explanation):
        return "\n".join(prose.markdown_lines(explanations.explanation_blocks(result)))
    if isinstance(
        result, Comparison | classifications.ListAnswer
    ):  # a table would lack the verdicts
        return f"```text\n{_text(result)}\n```"
    table: Table = _entry_for(result, _TABLES)(result)
    rows = [
        [markdown_text(c) if type(c) is str else c for c in row]
        for row in table.rows[:ROWS_IN_A_NOTEBOOK]
    ]
    lines = [markdown_text(table.caption), "", *prose.markdown_lines([replace(table, rows=rows)])]
    if len(table.rows) > len(rows):
        lines.append(f"These are {len(rows)} of {len(table.rows):,} rows. `print` shows them all.")
    return "\n".join(lines)


for _kind in (*_FORMULAS, *_LINES):
    text_of.register(_kind, _text)
for _kind in _FORMULAS:
    formula_of.register(_kind, _formula)
for _kind in (*_TABLES, Explanation):
    markdown_of.register(_kind, _markdown)


@called_as("latex(hull(Instance(5, (3, 4))))")
def latex(result: object) -> str:
    r"""A formula for math mode, a table for booktabs, or a proposition with its proof.

    >>> print(latex(Inequality((1, 1), 0, (2,))))
    x_{1}+x_{2} \le 2y_{1}
    """
    if isinstance(result, Explanation):
        return "\n".join(explanations.proposition(result))
    if table := _entry_for(result, _TABLES):
        return "\n".join(table(result).fitted().latex())
    if formula := formula_of(result):
        return formula
    raise WrongCall(f"there is no LaTeX for a {type(result).__name__}")
