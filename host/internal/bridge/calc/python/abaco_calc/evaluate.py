"""Works a formula's calls out again, since a cell keeps no more than an error's code."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

import uno  # type: ignore[import-not-found]

from .caller import Caller
from .cells import Answer, Failure, as_table, failed, unwrap
from .formula import CONTEXTUAL, PREFIX, Call, Constant, Reference
from .workbook import Workbook

if TYPE_CHECKING:
    from .cells import Argument, Cell, Table
    from .formula import Node

UnoException = uno.getClass("com.sun.star.uno.Exception")

ARITHMETIC: dict[str, Callable[[float, float], float]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "^": math.pow,
}
COMPARISONS: dict[str, Callable[[Any, Any], bool]] = {
    "=": operator.eq,
    "<>": operator.ne,
    "<": operator.lt,
    ">": operator.gt,
    "<=": operator.le,
    ">=": operator.ge,
}


class Unknown(Exception):
    """Only Calc itself can evaluate this."""


class Spoilt(Exception):
    """An argument holds an error, so Calc never made the call."""

    def __init__(self, cell: Reference | None = None) -> None:
        self.cell = cell  # None if the error came from a call in the formula.


class Evaluator:
    def __init__(self, caller: Caller, workbook: Workbook, sheet: str) -> None:
        self._caller = caller
        self._workbook = workbook
        self._sheet = sheet
        self.sentences: list[str] = []  # Of the calls that value has made.

    def answer(self, call: Call) -> Answer:
        """Makes one of abaco's calls."""
        function = self._caller.functions.get(call.function[len(PREFIX) :])
        if not function or function.name == "ABACO_MESSAGE":
            raise Unknown
        args = [unwrap(self.value(arg)) for arg in call.args]
        try:
            return self._caller.call(function, self._workbook.document, args)
        except Failure as failure:
            return failed(failure)

    def value(self, node: Node) -> Argument:
        if isinstance(node, Constant):
            return node.value
        if isinstance(node, Reference):
            return self._read(node._replace(sheet=node.sheet or self._sheet))
        if node.function.startswith(PREFIX):
            answer = self.answer(node)
            self.sentences += [*answer.errors.values(), *answer.warnings]
            if answer.errors:
                raise Spoilt
            return answer.cells
        if node.function in CONTEXTUAL:
            raise Unknown
        args = [unwrap(self.value(arg)) for arg in node.args]
        try:
            if node.function[0].isalpha():
                return self._built_in(node.function, args)
            return _broadcast(
                node.function, *(as_table(a) for a in args if a is not None)
            )
        except (
            UnoException,
            ArithmeticError,
            ValueError,
            IndexError,
            TypeError,
        ) as error:
            raise Unknown from error

    def _read(self, place: Reference) -> Table:
        try:
            table: Table = self._workbook.cells(place).getDataArray()
        except UnoException as error:
            raise Unknown from error
        for r, row in enumerate(table):
            if None in row:
                left, top = place.left + row.index(None), place.top + r
                raise Spoilt(Reference(place.sheet, left, top, left, top))
        return table

    def _built_in(self, name: str, args: list[Argument]) -> Argument:
        context = uno.getComponentContext()
        service = "com.sun.star.sheet.FunctionAccess"
        access = context.ServiceManager.createInstanceWithContext(service, context)
        access.NullDate = self._workbook.document.NullDate
        typed = [uno.Any("[][]any", a) if isinstance(a, tuple) else a for a in args]
        result: Argument = uno.invoke(access, "callFunction", (name, tuple(typed)))
        if result is None:
            raise Unknown
        return result


def _broadcast(sign: str, a: Table, b: Table) -> Table:
    def at(table: Table, r: int, c: int) -> Cell:
        row = table[r if len(table) > 1 else 0]
        return row[c if len(row) > 1 else 0]

    columns = range(max(len(a[0]), len(b[0])))
    return tuple(
        tuple(_operate(sign, at(a, r, c), at(b, r, c)) for c in columns)
        for r in range(max(len(a), len(b)))
    )


def _operate(sign: str, a: Cell, b: Cell) -> Cell:
    if sign in ARITHMETIC:
        return ARITHMETIC[sign](float(a or 0), float(b or 0))
    if sign == "&":
        return "".join(x if isinstance(x, str) else f"{x:.15g}" for x in (a, b))
    # Numbers come before text.
    return float(COMPARISONS[sign](*((isinstance(x, str), x) for x in (a, b))))
