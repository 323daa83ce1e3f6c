"""Cells as Calc holds them, and as the host's JSON does."""

from __future__ import annotations

import json
import math
import struct
from collections.abc import Sequence
from datetime import date
from typing import TYPE_CHECKING, Any, NamedTuple

if TYPE_CHECKING:
    Cell = float | str  # A blank is "", and an error is a NaN.
    Table = tuple[tuple[Cell, ...], ...]
    Argument = Cell | Table | None  # None is left out.

# Calc keeps an error's number in the low bits of a NaN.
ERROR_NUMBERS = {
    "#NUM!": 503,
    "#VALUE!": 519,
    "#REF!": 524,
    "#NAME?": 525,
    "#DIV/0!": 532,
    "#N/A": 32767,
}
ERROR_CODES = {number: code for code, number in ERROR_NUMBERS.items()}
QUIET_NAN = 0x7FF8 << 48

ENCODER = json.JSONEncoder(separators=(",", ":"), check_circular=False)
DECODER = json.JSONDecoder(parse_int=float)  # Calc drops a 64-bit integer.


class Failure(Exception):
    """A call that failed before the host could answer it."""

    def __init__(self, code: str, sentence: str) -> None:
        super().__init__(sentence)
        self.code = code


class Answer(NamedTuple):
    cells: Table
    errors: dict[tuple[int, int], str]  # The sentences, by row and column.
    warnings: Sequence[str] = ()


def error_cell(code: str) -> float:
    number = ERROR_NUMBERS.get(code, ERROR_NUMBERS["#VALUE!"])
    return float(struct.unpack("d", struct.pack("Q", QUIET_NAN | number))[0])


def failed(failure: Failure) -> Answer:
    return Answer(((error_cell(failure.code),),), {(0, 0): str(failure)})


def as_table(argument: Cell | Table) -> Table:
    return argument if isinstance(argument, tuple) else ((argument,),)


def unwrap(argument: Argument) -> Argument:
    """Makes a table of one cell into that cell."""
    if isinstance(argument, tuple) and len(argument) == 1 and len(argument[0]) == 1:
        return argument[0][0]
    return argument


def encode(function: str, args: Sequence[Argument]) -> bytes:
    """Writes a call. Most hold neither blanks nor errors, and go as they are."""
    text = ENCODER.encode(args)
    if '""' in text or "NaN" in text:
        text = ENCODER.encode([_encode_argument(arg) for arg in args])
    return f'{{"function":"{function}","args":{text}}}'.encode()


def _encode_argument(argument: Argument) -> object:
    if argument is None:
        return None
    return [[_encode_cell(cell) for cell in row] for row in as_table(argument)]


def _encode_cell(cell: Cell) -> object:
    if isinstance(cell, str):
        return cell or None
    if math.isnan(cell):
        number = struct.unpack("Q", struct.pack("d", cell))[0] & 0xFFFF
        return {"error": ERROR_CODES.get(number, "#VALUE!")}
    return cell


def decode(result: dict[str, Any], day_zero: date) -> Answer:
    """Reads a result, with its dates counted from day_zero."""
    value, warnings = result.get("value", result), result.get("warnings", ())
    if type(value) is float:
        return Answer(((value,),), {}, warnings)
    errors = {}
    rows = value if isinstance(value, list) else [[value]]
    for r, row in enumerate(rows):
        for c, cell in enumerate(row):
            if type(cell) is not float:
                row[c] = _decode_cell(cell, day_zero)
                if isinstance(cell, dict) and "error" in cell:
                    errors[r, c] = cell["message"]
    return Answer(tuple(map(tuple, rows)), errors, warnings)


def _decode_cell(cell: str | bool | dict[str, str] | None, day_zero: date) -> Cell:
    if isinstance(cell, bool):
        return float(cell)
    if not isinstance(cell, dict):
        return cell or ""
    if "date" in cell:
        return float((date.fromisoformat(cell["date"]) - day_zero).days)
    return error_cell(cell["error"])
