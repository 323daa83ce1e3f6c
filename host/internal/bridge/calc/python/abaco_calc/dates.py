"""Dates in a document that does not count its days as the host does.

Calc passes a date as a plain number, so the parameter must say which numbers to move.
"""

from __future__ import annotations

from datetime import date
from typing import TYPE_CHECKING, Any

from .cells import Failure, as_table
from .signature import Param

if TYPE_CHECKING:
    from .cells import Argument, Cell

HOST_DAY_ZERO = date(1899, 12, 30)
LEAST_DATE = 1000  # Where a term may stand, a smaller number is years.
DATE_HEADERS = ("date", "as_of", "time")


def day_zero_of(document: Any) -> date:
    null = document.getPropertyValue("NullDate")
    return date(null.Year, null.Month, null.Day)


def to_host(param: Param, argument: Argument, day_zero: date) -> Argument:
    """Counts the argument's dates from the host's day zero."""
    if argument is None or not param.dates:
        return argument
    table, days = as_table(argument), (day_zero - HOST_DAY_ZERO).days

    def is_date(cell: Cell) -> bool:
        return isinstance(cell, float) and (param.dates == "all" or cell >= LEAST_DATE)

    columns = set(range(len(table[0])))
    if param.dates == "columns":
        columns = _date_columns(table[0])
        if 0 not in columns and any(is_date(row[0]) for row in table):
            raise Failure(
                "#VALUE!",
                f"this document counts days from {day_zero}, and the first column of"
                f" {param.name} may hold dates; if it does, head it date, and if not,"
                " put another column first",
            )
    return tuple(
        tuple(
            float(cell) + days if c in columns and is_date(cell) else cell
            for c, cell in enumerate(row)
        )
        for row in table
    )


def _date_columns(first_row: tuple[Cell, ...]) -> set[int]:
    """A table without a header has its dates first."""
    if not all(isinstance(cell, str) for cell in first_row):
        return {0}
    headers = (str(cell).strip().lower() for cell in first_row)
    return {c for c, header in enumerate(headers) if header in DATE_HEADERS}
