"""One call of a function: broadcasting, blanks, errors and warnings."""

import threading
from collections.abc import Iterable
from contextvars import ContextVar
from typing import Any

from .cells import Cell, Error, Grid, cell_of, is_blank
from .function import Function
from .params import Parameter, Passed

_current: ContextVar["Call"] = ContextVar("call")


class Cancelled(BaseException):
    """Ends a call that nobody waits for. A body's `except Exception` lets it by."""


def check_cancelled() -> None:
    """End the call if nobody wants its result. Long work should call this often."""
    call = _current.get(None)
    if call and call.cancelled.is_set():
        raise Cancelled


def warn(param: str, text: str) -> None:
    """Send a warning beside the result. Only the first for each parameter is kept."""
    if text and (call := _current.get(None)):
        call.warnings.setdefault(param, text)


class Call:
    """The host has checked the number of arguments, and that their shapes fit."""

    def __init__(
        self, function: Function, args: list[Grid], cancelled: threading.Event
    ) -> None:
        self.cancelled = cancelled
        self.warnings: dict[str, str] = {}
        self._function = function
        args = args + [Grid(0, 0, [])] * (len(function.params) - len(args))
        self._args = dict(zip(function.params, args, strict=True))
        self._ranges = {
            param: arg
            for param, arg in self._args.items()
            if param.shape == "value" and len(arg.cells) > 1
        }
        self._wholes: dict[Parameter, object] = {}
        self._whole_hints: dict[Parameter, str] = {}

    def run(self) -> Grid:
        """Return the result, or raise Error if the call fails as a whole."""
        _current.set(self)
        self._read_wholes()
        if not self._ranges:
            return self._laid_out(self._answer(0, 0), 1, 1)
        rows = max(arg.rows for arg in self._ranges.values())
        cols = max(arg.cols for arg in self._ranges.values())
        cells: list[Cell] = []
        for position in range(rows * cols):
            cells += self._answer_in_range(*divmod(position, cols))
        return self._laid_out(cells, rows, cols)

    def _read_wholes(self) -> None:
        for param, arg in self._args.items():
            if param.shape != "value":
                self._wholes[param] = param.whole(arg)
                hints = filter(None, map(param.hint, arg.cells))
                self._whole_hints[param] = next(hints, "")

    def _laid_out(self, cells: list[Cell], rows: int, cols: int) -> Grid:
        header: list[Cell] = list(self._function.columns)
        if not header:
            return Grid(rows, cols, cells)
        return Grid(1 + len(cells) // len(header), len(header), header + cells)

    def _answer_in_range(self, row: int, col: int) -> list[Cell]:
        width = len(self._function.columns) or 1
        empty = all(is_blank(arg.spread(row, col)) for arg in self._ranges.values())
        if empty and not all(param.optional for param in self._ranges):
            return [None] * width
        try:
            return self._answer(row, col)
        except Error as error:
            return [error.with_traceback(None)] * width

    def _answer(self, row: int, col: int) -> list[Cell]:
        """Return the cells of one position. An error names a likely slip."""
        check_cancelled()
        cells = {
            param: arg.spread(row, col) if arg.cells else None
            for param, arg in self._args.items()
        }
        hints = {
            param.name: hint
            for param, cell in cells.items()
            if (hint := self._whole_hints.get(param) or param.hint(cell))
        }
        for name, hint in hints.items():
            warn(name, hint)
        try:
            # A body may change its list, which the next position must not see.
            values = {
                param.name: param.one(cell)
                if param.shape == "value"
                else _copy(self._wholes[param])
                for param, cell in cells.items()
            }
            return self._cells_of(self._function.body(**values))
        except Passed:
            raise
        except Exception as cause:  # noqa: BLE001 - It spoils only its own cell.
            error = self._error_of(cause)
            notes = [f" ({name}: {hint})" for name, hint in hints.items()]
            raise Error(error.code, error.message + "".join(notes[:1])) from None

    def _cells_of(self, result: Any) -> list[Cell]:
        if self._function.shape == "value":
            return [cell_of(result)]
        rows: Iterable[Any] = result if self._function.shape == "table" else [result]
        columns = self._function.columns
        return [cell_of(getattr(row, name)) for row in rows for name in columns]

    def _error_of(self, cause: Exception) -> Error:
        match cause:
            case Error():
                return cause
            case OverflowError():
                return Error("#NUM!", "a number grew too large to hold")
            case ValueError() | ArithmeticError():
                return Error("#NUM!", str(cause) or type(cause).__name__)
        return fault(self._function.name, cause)


def fault(function: str, cause: BaseException) -> Error:
    """Return the error for an exception that no body should raise."""
    what = f"{type(cause).__name__}: {cause}"
    return Error("#N/A", f"{function} has a fault, and gave no result: {what}")


def _copy(value: object) -> object:
    if not isinstance(value, list):
        return value
    is_table = bool(value) and isinstance(value[0], list)
    return [row.copy() for row in value] if is_table else value.copy()
