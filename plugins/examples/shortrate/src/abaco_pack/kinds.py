"""Reads one cell as the type that a parameter asks for.

Each error completes a sentence whose subject is the parameter.
"""

import re
from collections.abc import Callable, Sequence
from datetime import date, timedelta

from .cells import DAY_ZERO, Cell, Error, quote

Reader = Callable[[Cell], object]


def _expected(what: str, cell: Cell, code: str = "#VALUE!") -> Error:
    return Error(code, f"must be {what}, not {quote(cell)}")


def _number(cell: Cell) -> float:
    if not isinstance(cell, float):
        raise _expected("a number", cell)
    return cell


def _integer(cell: Cell) -> int:
    if not isinstance(cell, float):
        raise _expected("a whole number", cell)
    whole = round(cell)
    if abs(whole - cell) > 1e-14 * abs(whole):  # 0.07*100 is 7, but for rounding.
        raise _expected("a whole number", cell, "#NUM!")
    if abs(whole) > 2**53:
        raise _expected("a whole number of at most 15 digits", cell, "#NUM!")
    return whole


def _boolean(cell: Cell) -> bool:
    word = (cell if isinstance(cell, str) else quote(cell)).strip().upper()
    if word not in ("TRUE", "1", "FALSE", "0"):  # Calc sends 1 and 0.
        raise _expected("TRUE or FALSE", cell)
    return word in ("TRUE", "1")


def _text(cell: Cell) -> str:
    if not isinstance(cell, str):
        raise _expected("text", cell)
    return cell


def _date(cell: Cell) -> date:
    if isinstance(cell, date):
        return cell
    if isinstance(cell, float):
        if not 61 <= cell < 2958466:
            wanted = "a date from 1900-03-01 to 9999-12-31"
            raise Error("#NUM!", f"must be {wanted}, not day number {quote(cell)}")
        return DAY_ZERO + timedelta(days=int(cell))
    if isinstance(cell, str) and re.fullmatch(r"\d{4}-\d\d-\d\d", cell.strip()):
        try:
            if (day := date.fromisoformat(cell.strip())) >= date(1900, 3, 1):
                return day
        except ValueError:
            pass
    raise _expected("a date, such as 2025-03-04", cell)


KINDS: dict[object, tuple[str, Reader]] = {
    float: ("number", _number),
    int: ("integer", _integer),
    bool: ("boolean", _boolean),
    str: ("text", _text),
    date: ("date", _date),
}


def keyword(words: Sequence[str]) -> Reader:
    """Letter case is ignored, and a space, a hyphen and an underscore are alike."""
    meanings = {_fold(word): word for word in words}
    choices = " or ".join(filter(None, [", ".join(words[:-1]), words[-1]]))

    def read(cell: Cell) -> str:
        if not isinstance(cell, str) or _fold(cell) not in meanings:
            raise _expected(choices, cell)
        return meanings[_fold(cell)]

    return read


def _fold(word: str) -> str:
    return " ".join(re.sub("[-_]", " ", word.lower()).split())
