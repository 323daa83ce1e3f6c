"""A parameter: its declaration, and the checks that follow from it."""

import inspect
import operator
import types
from dataclasses import dataclass
from datetime import date
from typing import Annotated, Any, Literal, Union, get_args, get_origin

from . import pack_pb2 as wire
from .cells import Cell, Error, Grid, Table, Value, is_blank, quote
from .kinds import KINDS, Reader, keyword


@dataclass(frozen=True)
class Param:
    """A parameter's help and bounds, given as Annotated[float, Param(…)]."""

    help: str
    at_least: float | None = None
    above: float | None = None
    at_most: float | None = None
    below: float | None = None
    decimal: float | None = None
    """A larger size looks like a percentage, and gets a warning."""


def without_none(hint: Any) -> Any:
    """Return T for T | None, and any other hint as it is."""
    others = [arg for arg in get_args(hint) if arg is not types.NoneType]
    is_union = get_origin(hint) in (Union, types.UnionType)
    return others[0] if is_union and len(others) == 1 else hint


class Parameter:
    """Reads an argument as a parameter's type hint says."""

    def __init__(self, declared: inspect.Parameter, hint: Any) -> None:
        self.name, self.default = declared.name, declared.default
        self.optional = declared.default is not declared.empty
        hint = without_none(hint)
        notes = get_args(hint)[1:] if get_origin(hint) is Annotated else ()
        param = next((note for note in notes if isinstance(note, Param)), None)
        if param is None:
            raise TypeError(f'{self.name} needs a hint: Annotated[float, Param("…")]')
        self._param = param
        self._bounds = [
            (f"{words} {quote(bound)}", holds, bound)
            for words, holds, bound in (
                ("at least", operator.ge, param.at_least),
                ("above", operator.gt, param.above),
                ("at most", operator.le, param.at_most),
                ("below", operator.lt, param.below),
            )
            if bound is not None
        ]
        self._domain = " and ".join(words for words, _, _ in self._bounds)
        self._learn_type(without_none(get_args(hint)[0]))

    def _learn_type(self, hint: Any) -> None:
        self.shape = "value"
        self._keywords: tuple[str, ...] = ()
        self._read: Reader
        if hint == Table:
            self.shape, self._kind = "table", "any"
            return
        if get_origin(hint) is list:
            self.shape, hint = "list", get_args(hint)[0]
        if get_origin(hint) is Literal:
            self._keywords = get_args(hint)
            self._kind, self._read = "text", keyword(self._keywords)
        elif hint in KINDS:
            self._kind, self._read = KINDS[hint]
        else:
            raise TypeError(f"{self.name} has a type that no cell holds: {hint}")

    def describe(self) -> wire.Param:
        """Return the declaration."""
        return wire.Param(
            name=self.name,
            help=self._param.help,
            kind=self._kind,
            shape=self.shape,
            optional=self.optional,
            default=_as_formula(self.default) if self.optional else "",
            domain=self._domain,
            keywords=self._keywords,
        )

    def one(self, cell: Cell) -> object:
        """Return the value of a cell, or the default for a blank."""
        if not is_blank(cell):
            return self._item(cell, self.name)
        if not self.optional:
            raise Error("#VALUE!", f"{self.name} is blank, but is needed")
        return self.default

    def whole(self, grid: Grid) -> object:
        """Return a list or a table, less the blanks at its end."""
        filled = [i for i, cell in enumerate(grid.cells) if not is_blank(cell)]
        if not filled:
            return self.one(None)
        if self.shape == "table":
            cols = range(max(i % grid.cols for i in filled) + 1)
            rows = range(filled[-1] // grid.cols + 1)
            return [[_value(grid.spread(row, col)) for col in cols] for row in rows]
        if grid.rows > 1 and grid.cols > 1:
            wanted = f"one row or one column, not a {grid.rows}×{grid.cols} range"
            raise Error("#VALUE!", f"{self.name} must be {wanted}")
        return [
            self._item(cell, f"item {i + 1} of {self.name}")
            for i, cell in enumerate(grid.cells[: filled[-1] + 1])
        ]

    def _item(self, cell: Cell, subject: str) -> object:
        _value(cell)  # An error passes through.
        try:
            value = self._read(cell)
        except Error as error:
            raise Error(error.code, f"{subject} {error.message}") from None
        for _, holds, bound in self._bounds:
            if isinstance(cell, float) and not holds(cell, bound):
                wanted = f"{self._domain}, not {quote(cell)}"
                raise Error("#NUM!", f"{subject} must be {wanted}")
        return value

    def hint(self, cell: Cell) -> str:
        """Return what to say of a likely percentage or calendar year, or nothing."""
        if self._kind == "date" and isinstance(cell, float) and 1900 <= cell < 2201:
            return (
                f"{int(cell)} is read as the serial number of {self._read(cell)}; "
                "if it is a calendar year, give a whole date"
            )
        limit = self._param.decimal
        if limit is None or not isinstance(cell, float) or abs(cell) <= limit:
            return ""
        return (
            f"{cell:.10g} means {cell * 100:.10g}%; "
            f"if that is a percentage, write {cell:.10g}% or {cell / 100:.10g}"
        )


class Passed(Error):
    """An error that came in as an argument, and goes out unchanged."""


def _value(cell: Cell) -> Value:
    if isinstance(cell, Error):
        raise Passed(cell.code, cell.message)
    return None if is_blank(cell) else cell


def _as_formula(default: object) -> str:
    if isinstance(default, str | date):
        return '"' + str(default).replace('"', '""') + '"'
    return quote(default) if isinstance(default, int | float) else ""
