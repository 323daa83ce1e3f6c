"""ABACO_MESSAGE: the sentences behind a range's errors, and its warnings."""

from __future__ import annotations

import contextlib
import math
from collections.abc import Iterator
from itertools import islice
from typing import TYPE_CHECKING, Any
from weakref import WeakKeyDictionary

from .caller import Caller
from .cells import Answer, Failure, unwrap
from .evaluate import Evaluator, Spoilt, Unknown
from .formula import PREFIX, Call, Reference, address, walk
from .workbook import Formula, Workbook, place_of

if TYPE_CHECKING:
    from .cells import Cell
    from .formula import Node

ERRORS = 4  # com.sun.star.sheet.FormulaResult
MOST_SENTENCES = 5
LONGEST_TRAIL = 50

UNKNOWN = (
    "an argument cannot be worked out again to find the message; give it a cell of"
    " its own"
)
CUT_SHORT = (
    "only part of a {}×{} result is shown; enter the formula in that many cells with"
    " Ctrl+Shift+Enter"
)
STALE = "the cell differs from a fresh calculation; recalculate with Ctrl+Shift+F9"

# A column of messages beside an array formula makes its call once, not once a row.
ANSWERS: WeakKeyDictionary[Workbook, dict[Reference, tuple[Answer, list[str]]]] = (
    WeakKeyDictionary()
)


def explain(caller: Caller, document: Any, cells: Any) -> str:
    place = place_of(cells.getSpreadsheet().getName(), cells.getRangeAddress())
    cells.queryFormulaCells(ERRORS)  # Calculates the range, which Calc has not done.
    caller.begin(document)
    explainer = Explainer(caller, document)
    try:
        return " | ".join(islice(explainer.sentences(place), MOST_SENTENCES))
    finally:
        explainer.workbook.keep()


class Explainer:
    def __init__(self, caller: Caller, document: Any) -> None:
        self._caller = caller
        self._blanks = caller.blanks(document)
        self.workbook = self._blanks.workbook
        self._trail: list[Reference] = []

    def sentences(self, place: Reference) -> Iterator[str]:
        """Yields each once. That of another cell than place begins with its address."""
        seen = set()
        for cell, sentence in self._of_range(place):
            if sentence not in seen:
                seen.add(sentence)
                sheet = "" if cell.sheet == place.sheet else cell.sheet + "."
                where = f"{sheet}{address(cell.left, cell.top)}: "
                yield sentence if cell == place else where + sentence

    def _of_range(self, place: Reference) -> Iterator[tuple[Reference, str]]:
        cells = self.workbook.cells(place)
        for formula in self.workbook.formulas_in(place.sheet, cells):
            yield from self._of_formula(formula, _overlap(formula.place, place))

    def _of_formula(
        self, formula: Formula, part: Reference
    ) -> Iterator[tuple[Reference, str]]:
        """Explains a part of a formula's cells."""
        root = self.workbook.parse(formula.place, formula.text)
        evaluator = Evaluator(self._caller, self.workbook, part.sheet)
        corner, source = _cell(part, 0, 0), None
        shown = self.workbook.cells(corner).getCellByPosition(0, 0)
        try:
            if isinstance(root, Call) and root.function.startswith(PREFIX):
                yield from self._of_call(evaluator, root, formula.place, part)
            else:
                _visit(evaluator, root, follow_errors=bool(shown.getError()))
        except Spoilt as spoilt:
            source = spoilt.cell
        except Unknown:
            evaluator.sentences.append(UNKNOWN)
        yield from ((corner, sentence) for sentence in evaluator.sentences)
        if source:
            yield from self._of_source(source)

    def _of_source(self, cell: Reference) -> list[tuple[Reference, str]]:
        """Follows an error to the cell where it began."""
        found = []
        if cell not in self._trail and len(self._trail) < LONGEST_TRAIL:
            self._trail.append(cell)
            found = list(self._of_range(cell))
            self._trail.pop()
        code = self.workbook.cells(cell).getCellByPosition(0, 0).getString()
        return found or [(cell, f"it shows {code}")]

    def _of_call(
        self, evaluator: Evaluator, call: Call, place: Reference, part: Reference
    ) -> Iterator[tuple[Reference, str]]:
        """Explains a formula that is one call, whose result lies in the cells."""
        answers = ANSWERS.setdefault(self.workbook, {})
        if place not in answers:
            answers[place] = evaluator.answer(call), evaluator.sentences
        answer, evaluator.sentences = answers[place]
        corner = _cell(part, 0, 0)
        rows, columns = len(answer.cells), len(answer.cells[0])
        shown, disagreement = self.workbook.cells(part).getDataArray(), ""
        for r, row in enumerate(shown, part.top - place.top):
            for c, cell in enumerate(row, part.left - place.left):
                # Calc repeats a single row or column to fill the formula's cells.
                at = (r if rows > 1 else 0, c if columns > 1 else 0)
                if at[0] >= rows or at[1] >= columns:
                    sentence = f"it lies outside the result, which is {rows}×{columns}"
                elif not _agree(cell, answer, at):
                    disagreement = disagreement or self._disagreement(evaluator, call)
                    sentence = disagreement
                else:
                    sentence = answer.errors.get(at, "")
                if sentence:
                    yield _cell(place, r, c), sentence
        if (
            rows > place.bottom - place.top + 1
            or columns > place.right - place.left + 1
        ):
            yield corner, CUT_SHORT.format(rows, columns)
        yield from ((corner, warning) for warning in answer.warnings)

    def _disagreement(self, evaluator: Evaluator, call: Call) -> str:
        function = self._caller.functions[call.function[len(PREFIX) :]]
        args = [unwrap(evaluator.value(arg)) for arg in call.args]
        args += [None] * (len(function.params) - len(args))
        try:
            self._blanks.among(function, [0.0 if a == "" else a for a in args])
        except Failure as ambiguity:
            return str(ambiguity)
        return STALE


def _visit(evaluator: Evaluator, node: Node, follow_errors: bool) -> None:
    """Makes the calls inside a larger formula."""
    if not isinstance(node, Call):
        if follow_errors:
            with contextlib.suppress(Unknown):
                evaluator.value(node)
        return
    if node.function.startswith(PREFIX):
        evaluator.value(node)
        return
    args = () if node.function in ("ROW", "COLUMN") else node.args
    has_call = any(isinstance(n, Call) and PREFIX in n.function for n in walk(node))
    if node.function == "IF" and (has_call or follow_errors):
        with contextlib.suppress(Unknown):
            condition = unwrap(evaluator.value(args[0]))
            if isinstance(condition, float):
                args = args[1:2] if condition else args[2:3]
    for arg in args:
        _visit(evaluator, arg, follow_errors)


def _agree(shown: Cell | None, answer: Answer, at: tuple[int, int]) -> bool:
    """Calc gives None for an error. Digits may differ, as formulas show only 15."""
    fresh = answer.cells[at[0]][at[1]]
    if shown is None or at in answer.errors:
        return shown is None and at in answer.errors
    if isinstance(shown, float) and isinstance(fresh, float):
        return math.isclose(shown, fresh, rel_tol=1e-6, abs_tol=1e-9)
    return shown == fresh


def _cell(place: Reference, row: int, column: int) -> Reference:
    left, top = place.left + column, place.top + row
    return Reference(place.sheet, left, top, left, top)


def _overlap(a: Reference, b: Reference) -> Reference:
    left, top = max(a.left, b.left), max(a.top, b.top)
    return Reference(a.sheet, left, top, min(a.right, b.right), min(a.bottom, b.bottom))
