"""Cells, and their form on the wire."""

import json
import math
import numbers
import struct
from dataclasses import dataclass
from datetime import date, timedelta
from typing import Any, TypeAlias

from . import pack_pb2 as wire


class Error(Exception):
    """An error cell: a code such as #N/A, and a sentence that names the cause."""

    def __init__(self, code: str, message: str) -> None:
        super().__init__(message)
        self.code, self.message = code, message


Value: TypeAlias = float | str | bool | date | None
Cell: TypeAlias = Value | Error
Table: TypeAlias = list[list[Value]]
"""A range as one argument, row by row. None is a blank."""

NUMBER, BLANK, TEXT, BOOLEAN, DATE, ERROR = range(6)
DAY_ZERO = date(1899, 12, 30)


@dataclass(frozen=True)
class Grid:
    """Cells, row by row. One with none is an argument that was left out."""

    rows: int
    cols: int
    cells: list[Cell]

    def spread(self, row: int, col: int) -> Cell:
        """Return the cell that meets a position of the broadcast shape."""
        return self.cells[row % self.rows * self.cols + col % self.cols]


def is_blank(cell: Cell) -> bool:
    """Empty text counts, since it is the only blank that a formula can give."""
    return cell is None or (isinstance(cell, str) and not cell.strip())


def quote(cell: Cell) -> str:
    """Return a cell as a message cites it."""
    if cell is None:
        return "a blank"
    if isinstance(cell, bool):
        return str(cell).upper()
    if isinstance(cell, str):
        return json.dumps(cell[:60] + "…" * (len(cell) > 60), ensure_ascii=False)
    return str(cell).removesuffix(".0")


def cell_of(result: object) -> Cell:
    """Return what a body gave as a cell. NumPy's scalars are welcome."""
    if hasattr(result, "dtype"):
        result = _plain(result)
    if isinstance(result, date) and result != result:  # noqa: PLR0124 - pandas's NaT.
        result = math.nan
    if result is None or isinstance(result, str | bool | date):
        return result
    if not isinstance(result, numbers.Real):
        raise TypeError(f"a cell cannot hold a {type(result).__name__}")
    number = float(result)
    if math.isnan(number):
        return Error("#NUM!", "the result is undefined for these inputs")
    if math.isinf(number):
        return Error("#NUM!", "the result is too large to hold (beyond 1.8e308)")
    return number + 0.0  # A spreadsheet has no negative zero.


def _plain(scalar: Any) -> object:
    """Its item() would give nanoseconds for a date, and 0 for a masked value."""
    kind = getattr(scalar.dtype, "kind", "")
    if kind == "m":
        raise TypeError("a cell cannot hold a timedelta64")
    value = (scalar.astype("datetime64[D]") if kind == "M" else scalar).tolist()
    while isinstance(value, list) and len(value) == 1:
        value = value[0]
    return math.nan if kind == "M" and value is None else value


def decode(table: wire.Table) -> Grid:
    """Return the cells that a table carries."""
    cells: list[Cell] = []
    values = struct.unpack(f"<{table.rows * table.cols}d", table.numbers)
    for number, kind in zip(values, table.kinds or bytes(len(values)), strict=True):
        if kind == NUMBER:
            cells.append(number)
        elif kind == BLANK:
            cells.append(None)
        elif kind == BOOLEAN:
            cells.append(number != 0)
        elif kind == DATE:
            cells.append(DAY_ZERO + timedelta(days=number))
        else:
            note = table.notes[int(number)]
            cells.append(note.text if kind == TEXT else Error(note.code, note.text))
    return Grid(table.rows, table.cols, cells)


def encode(grid: Grid) -> wire.Table:
    """Return cells as the protocol carries them."""
    notes: dict[tuple[str, str], int] = {}
    pairs = [_pair(cell, notes) for cell in grid.cells]
    kinds = bytes(kind for kind, _ in pairs)
    return wire.Table(
        rows=grid.rows,
        cols=grid.cols,
        numbers=struct.pack(f"<{len(pairs)}d", *(number for _, number in pairs)),
        kinds=kinds if any(kinds) else b"",
        notes=[wire.Note(code=code, text=valid(text)) for code, text in notes],
    )


def valid(text: str) -> str:
    """Mend the lone surrogates that protobuf would refuse a whole batch for."""
    return text.encode(errors="replace").decode()


def _pair(cell: Cell, notes: dict[tuple[str, str], int]) -> tuple[int, float]:
    match cell:
        case None:
            return BLANK, 0
        case bool():
            return BOOLEAN, cell
        case date():
            return DATE, cell.toordinal() - DAY_ZERO.toordinal()
        case str():
            return TEXT, notes.setdefault(("", cell), len(notes))
        case Error():
            return ERROR, notes.setdefault((cell.code, cell.message), len(notes))
    return NUMBER, cell
