"""A document's formulas and constants. Reading them makes Calc calculate nothing."""

from __future__ import annotations

import time
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any, NamedTuple

import uno  # type: ignore[import-not-found]
import unohelper  # type: ignore[import-not-found]

from .formula import UNREAD, Call, Reference, Shift, parse

if TYPE_CHECKING:
    from .cells import Cell
    from .formula import Node

# com.sun.star.sheet.CellFlags
CONSTANTS = 1 | 2 | 4
FORMULAS = 16

IDLE_SECONDS = 0.02

XModifyListener = uno.getClass("com.sun.star.util.XModifyListener")


class Formula(NamedTuple):
    place: Reference  # One cell, or all the cells of an array formula.
    text: str


class Name(NamedTuple):
    text: str
    origin: Reference  # The cell from which its relative references count.


class Workbook(unohelper.Base, XModifyListener):  # type: ignore[misc,valid-type]
    """What it has read holds for one recalculation.

    Calc tells of an edit only after it may have begun to calculate, so a pause
    between two calls also ends the recalculation.
    """

    def __init__(self, document: Any) -> None:
        self.document = document
        self._sheets = document.getSheets()
        self._formulas: list[Formula] | None = None
        self._columns: dict[tuple[str, int], dict[int, Cell | None]] = {}
        self._names: dict[str, dict[str, Name]] = {}
        self._size: tuple[int, int] | None = None
        self._listening = True
        self._began = self._used = time.monotonic()
        document.addModifyListener(self)

    def is_current(self, document: Any) -> bool:
        now = time.monotonic()
        # On a busy machine, a pause must not cost a long recalculation all its reading.
        pause = IDLE_SECONDS + min((self._used - self._began) / 10, 0.2)
        return (
            self._listening and now - self._used < pause and document == self.document
        )

    def keep(self) -> None:
        self._used = time.monotonic()

    def close(self) -> None:
        if self._listening:
            self._listening = False
            self.document.removeModifyListener(self)

    def modified(self, _event: Any) -> None:
        self.close()

    def disposing(self, _event: Any) -> None:
        self._listening = False

    def cells(self, place: Reference) -> Any:
        return self._sheets.getByName(place.sheet).getCellRangeByPosition(*place[1:])

    def formulas(self) -> list[Formula]:
        if self._formulas is None:
            self._formulas = [
                formula
                for name in self._sheets.getElementNames()
                for formula in self.formulas_in(name, self._sheets.getByName(name))
            ]
        return self._formulas

    def formula_count(self) -> int:
        return sum(
            (block.right - block.left + 1) * (block.bottom - block.top + 1)
            for name in self._sheets.getElementNames()
            for block in _blocks(name, self._sheets.getByName(name), FORMULAS)
        )

    def formulas_in(self, sheet: str, cells: Any) -> Iterator[Formula]:
        arrays: list[Reference] = []
        for block in _blocks(sheet, cells, FORMULAS):
            for column in range(block.left, block.right + 1):
                strip = block._replace(left=column, right=column)
                yield from self._formulas_down(strip, arrays)

    def _formulas_down(
        self, strip: Reference, arrays: list[Reference]
    ) -> Iterator[Formula]:
        """Reads in growing steps, as an array formula repeats its text in every cell."""
        sheet, column, row, step = strip.sheet, strip.left, strip.top, 16
        while row <= strip.bottom:
            part = strip._replace(top=row, bottom=min(row + step, strip.bottom))
            for (text,) in self.cells(part).getFormulaArray():
                place = Reference(sheet, column, row, column, row)
                if text.startswith("{"):
                    place = self._array_at(place)
                    if place not in arrays:
                        arrays.append(place)
                        yield Formula(place, text)
                    row, step = place.bottom + 1, 4
                    break
                yield Formula(place, text)
                row += 1
            step *= 4

    def _array_at(self, cell: Reference) -> Reference:
        cursor = self._sheets.getByName(cell.sheet).createCursorByRange(
            self.cells(cell)
        )
        cursor.collapseToCurrentArray()
        return place_of(cell.sheet, cursor.getRangeAddress())

    def parse(self, place: Reference, text: str, within: tuple[str, ...] = ()) -> Node:
        """Reads a cell's formula, with each name replaced by what it stands for."""

        def expand(word: str) -> Node:
            name = self.names(place.sheet).get(word) or self.names("").get(word)
            if not name or word in within:  # A name may refer to itself.
                return Call(UNREAD)
            moved = self._shift(name.origin, place).apply(name.text)
            return self.parse(place, moved, (*within, word))

        return parse(text, expand)

    def names(self, sheet: str) -> dict[str, Name]:
        """Returns a sheet's own names, or for "" the document's."""
        if sheet not in self._names:
            scope = self._sheets.getByName(sheet) if sheet else self.document
            names = scope.getPropertyValue("NamedRanges")
            self._names[sheet] = {
                word: self._definition(names.getByName(word))
                for word in names.getElementNames()
            }
        return self._names[sheet]

    def _definition(self, name: Any) -> Name:
        at = name.getReferencePosition()
        exists = 0 <= at.Sheet < self._sheets.getCount()
        sheet = self._sheets.getByIndex(at.Sheet).getName() if exists else ""
        return Name(name.getContent(), Reference(sheet, *(at.Column, at.Row) * 2))

    def _shift(self, origin: Reference, to: Reference) -> Shift:
        if not self._size:
            whole = self._sheets.getByIndex(0).getRangeAddress()
            self._size = whole.EndColumn + 1, whole.EndRow + 1
        across, down = to.left - origin.left, to.top - origin.top
        return Shift(across, down, to.sheet == origin.sheet, *self._size)

    def constant(self, sheet: str, cell: Reference) -> Cell | None:
        """Returns what a cell holds: "" if it is blank, and None if it is a formula."""
        key = (cell.sheet or sheet, cell.left)
        if key not in self._columns:
            if not self._sheets.hasByName(key[0]):
                return None  # It has been deleted.
            self._columns[key] = self._read_column(*key)
        return self._columns[key].get(cell.top, "")

    def _read_column(self, sheet: str, column: int) -> dict[int, Cell | None]:
        cells = self._sheets.getByName(sheet).getColumns().getByIndex(column)
        found: dict[int, Cell | None] = {}
        for block in _blocks(sheet, cells, FORMULAS):
            found.update(dict.fromkeys(range(block.top, block.bottom + 1)))
        for block in _blocks(sheet, cells, CONSTANTS):
            values = (value for (value,) in self.cells(block).getDataArray())
            found.update(enumerate(values, block.top))
        return found


def place_of(sheet: str, at: Any) -> Reference:
    return Reference(sheet, at.StartColumn, at.StartRow, at.EndColumn, at.EndRow)


def _blocks(sheet: str, cells: Any, flags: int) -> list[Reference]:
    addresses = cells.queryContentCells(flags).getRangeAddresses()
    return [place_of(sheet, at) for at in addresses]
