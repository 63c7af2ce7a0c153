"""A text with formulas and tables, written once for the terminal, LaTeX and Markdown.

In a sentence, a formula stands between dollar signs, in the notation of `notation.written`.
"""

import re
from collections.abc import Iterable, Iterator
from textwrap import fill, indent
from typing import NamedTuple

from verify.text.writing.layout import LINE_LENGTH, aligned
from verify.text.writing.notation import as_latex
from verify.text.writing.tables import Table, latex_cell


class Heading(NamedTuple):
    text: str


class Steps(NamedTuple):
    lines: list[str]  # sentences, each on a line of its own


Block = str | Heading | Steps | Table


def _with_formulas(sentence: str) -> str:
    return re.sub(r"\$(.*?)\$", lambda match: f"${as_latex(match[1])}$", sentence)


def _unbroken(formula: re.Match[str]) -> str:
    return formula[1].replace(" ", "\0") if len(formula[1]) < LINE_LENGTH // 2 else formula[1]


def plain_lines(blocks: Iterable[Block]) -> Iterator[str]:
    def filled(sentence: str, margin: str) -> str:
        unbroken = re.sub(r"\$(.*?)\$", _unbroken, sentence)
        text = fill(
            unbroken,
            LINE_LENGTH,
            initial_indent=margin,
            subsequent_indent=margin,
            break_long_words=False,
            break_on_hyphens=False,
        )
        return text.replace("\0", " ")

    margin = ""
    for block in blocks:
        if isinstance(block, Heading):
            yield from ("", block.text)
            margin = "  "
        elif isinstance(block, Steps):
            yield from (filled(line, f"{margin}  ") for line in block.lines)
        elif isinstance(block, Table):
            yield indent(aligned(block.header, block.rows), f"{margin}  ")
        else:
            yield filled(block, margin)


def latex_lines(blocks: Iterable[Block]) -> Iterator[str]:
    """They need no package."""
    for block in blocks:
        if isinstance(block, Heading):
            yield from ("", rf"\emph{{{block.text}.}}")
        elif isinstance(block, Steps):
            yield from (
                r"\begin{quote}",
                " \\\\\n".join(map(_with_formulas, block.lines)),
                r"\end{quote}",
            )
        elif isinstance(block, Table):
            yield rf"\begin{{center}}\begin{{tabular}}{{{'c' * len(block.header)}}}"
            yield " & ".join(map(latex_cell, block.header)) + r" \\ \hline"
            yield from (" & ".join(map(latex_cell, row)) + r" \\" for row in block.rows)
            yield r"\end{tabular}\end{center}"
        else:
            yield _with_formulas(block)


def markdown_lines(blocks: Iterable[Block]) -> Iterator[str]:
    for block in blocks:
        if isinstance(block, Heading):
            yield f"**{block.text}.**"
        elif isinstance(block, Steps):
            yield from (f"- {_with_formulas(line)}" for line in block.lines)
        elif isinstance(block, Table):
            yield from block.markdown(as_formulas=True)[2:]
        else:
            yield _with_formulas(block)
        yield ""
