"""Reads a formula in the syntax of Calc's API, which is the same in every language."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from functools import cache
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    from .cells import Argument, Cell

SERVICE = "org.abaco.Functions"  # Saved files hold it, so it can never change.
PREFIX = SERVICE.upper() + "."

UNREAD = "?"  # Stands as the function of whatever this parser does not know.
# What these give depends on more than their arguments' values.
CONTEXTUAL = {UNREAD, "INDIRECT", "OFFSET", "TABLE", "ROW", "COLUMN"}

LEVELS = (("=", "<>", "<", ">", "<=", ">="), ("&",), ("+", "-"), ("*", "/"), ("^",))
MOST_ITEMS = 200  # In one expression, so that Python's stack suffices.
SHEET = r"\$?(?:'(?:[^']|'')*'|\w+)\."
CORNER = r"(\$?[A-Z]{1,3})(\$?\d+)"
REFERENCE = re.compile(rf"({SHEET})?{CORNER}(?::\1?{CORNER})?")
CELL = re.compile(CORNER)
CALL_ON_CELLS = re.compile(rf"([A-Z][\w.]*)\(((?:{CORNER};)*{CORNER})\)")
NUMBER = re.compile(r"(?:\d+\.?\d*|\.\d+)(?:E[-+]?\d+)?")
TOKEN = re.compile(
    rf"""
    "(?:[^"]|"")*"
    | {NUMBER.pattern}(?![\w.:])
    | (?:'(?:[^']|'')*'|[\w.$:])+\(?
    | <> | <= | >= | \S
    """,
    re.VERBOSE,
)


class Constant(NamedTuple):
    value: Argument


class Reference(NamedTuple):
    """A range, counted from 0. Its sheet is "" for the formula's own."""

    sheet: str
    left: int
    top: int
    right: int
    bottom: int


class Single(Reference):
    """A reference written as B4, which Calc passes otherwise than B4:B4."""


class Call(NamedTuple):
    """A function or an operator. One of abaco's has the PREFIX."""

    function: str
    args: tuple[Node, ...] = ()


if TYPE_CHECKING:
    Node = Constant | Reference | Call


def parse(text: str, names: Callable[[str], Node]) -> Node:
    """Never fails: what it cannot read becomes a call of UNREAD."""
    body = text[1:-1] if text.startswith("{=") else text
    body = body.removeprefix("=")
    if call := CALL_ON_CELLS.fullmatch(body):  # What a long column usually holds.
        cells = [_single("", *corner) for corner in CELL.findall(call[2])]
        return Call(call[1].upper(), tuple(cells))
    parts = _Parser(body, names).arguments()
    return parts[0] if len(parts) == 1 else Call(UNREAD, parts)


def walk(node: Node) -> Iterator[Node]:
    yield node
    if isinstance(node, Call):
        for arg in node.args:
            if isinstance(arg, Call):
                yield from walk(arg)
            else:
                yield arg


class Shift(NamedTuple):
    """From the cell for which a name was written to one that uses it."""

    across: int
    down: int
    same_sheet: bool
    columns: int  # Of a sheet, at whose edges a reference wraps round.
    rows: int

    def apply(self, text: str) -> str:
        """Moves a formula's relative references."""
        return TOKEN.sub(lambda token: self._moved(token[0]), text)

    def _moved(self, token: str) -> str:
        match = REFERENCE.fullmatch(token)
        if not match:
            return token
        sheet, left, top, right, bottom = match.groups("")
        if sheet and sheet[0] != "$" and not self.same_sheet:
            return UNREAD
        corners = [(left, top), (right, bottom)] if right else [(left, top)]
        return sheet + ":".join(self._corner(*corner) for corner in corners)

    def _corner(self, letters: str, digits: str) -> str:
        column = _column(letters) + (0 if letters[0] == "$" else self.across)
        row = int(digits.lstrip("$")) - 1 + (0 if digits[0] == "$" else self.down)
        return address(column % self.columns, row % self.rows)


def address(column: int, row: int) -> str:
    letters = ""
    while column >= 0:
        column, letters = column // 26 - 1, chr(ord("A") + column % 26) + letters
    return f"{letters}{row + 1}"


class _Parser:
    def __init__(self, text: str, names: Callable[[str], Node]) -> None:
        self._tokens: Iterator[str] = iter(TOKEN.findall(text))
        self._names = names

    def arguments(self) -> tuple[Node, ...]:
        """Reads up to the closing bracket."""
        parts: list[list[Node | str]] = [[]]
        for token in self._tokens:
            if token == ")":
                break
            if token == ";":
                parts.append([])
            else:
                parts[-1].append(self._item(token))
        return () if parts == [[]] else tuple(_combine(part) for part in parts)

    def _item(self, token: str) -> Node | str:
        """Reads an operand, or returns an operator as it is."""
        if token.endswith("("):
            args = self.arguments()
            if token == "(" and len(args) == 1:
                return args[0]
            return Call(token[:-1].upper() or UNREAD, args)
        if match := REFERENCE.fullmatch(token):
            return _reference(match)
        if token == "{":
            return self._array()
        if token[0] == '"' or NUMBER.fullmatch(token):
            return Constant(_literal(token))
        return self._names(token) if token[0].isalpha() or token[0] == "_" else token

    def _array(self) -> Node:
        rows: list[list[Cell]] = [[]]
        sign, is_read = "", True
        for token in self._tokens:
            if token == "}":
                break
            if token == "|":
                rows.append([])
            elif token[0] == '"' or NUMBER.fullmatch(token):
                rows[-1].append(_literal(sign + token))
            elif token in ("TRUE", "FALSE"):
                rows[-1].append(float(token == "TRUE"))
            elif token not in ("-", ";"):
                is_read = False
            sign = "-" if token == "-" else ""
        return Constant(tuple(map(tuple, rows))) if is_read else Call(UNREAD)


def _literal(token: str) -> Cell:
    return token[1:-1].replace('""', '"') if token[0] == '"' else float(token)


def _reference(match: re.Match[str]) -> Reference:
    sheet, left, top, right, bottom = match.groups("")
    sheet = sheet.lstrip("$")[:-1]
    if sheet.startswith("'"):
        sheet = sheet[1:-1].replace("''", "'")
    first = _single(sheet, left, top)
    if not right:
        return first
    last = _single(sheet, right, bottom)
    columns, rows = sorted((first.left, last.left)), sorted((first.top, last.top))
    return Reference(sheet, columns[0], rows[0], columns[1], rows[1])


def _single(sheet: str, letters: str, digits: str) -> Single:
    column, row = _column(letters), int(digits.lstrip("$")) - 1
    return Single(sheet, column, row, column, row)


@cache
def _column(letters: str) -> int:
    number = 0
    for letter in letters.lstrip("$"):
        number = 26 * number + ord(letter) - ord("A") + 1
    return number - 1


def _combine(items: list[Node | str]) -> Node:
    """Joins operands by their operators' precedence."""
    if not items:
        return Constant(None)
    if len(items) == 1 and not isinstance(items[0], str):
        return items[0]
    for level in LEVELS if len(items) < MOST_ITEMS else ():
        for at in range(len(items) - 2, 0, -1):
            item, before = items[at], items[at - 1]
            follows_operand = before == "%" or not isinstance(before, str)
            if isinstance(item, str) and item in level and follows_operand:
                return Call(item, (_combine(items[:at]), _combine(items[at + 1 :])))
    if items[-1] == "%":
        return Call("/", (_combine(items[:-1]), Constant(100.0)))
    if items[0] == "-":
        return Call("-", (Constant(0.0), _combine(items[1:])))
    if items[0] == "+":
        return _combine(items[1:])
    return Call(UNREAD, tuple(item for item in items if not isinstance(item, str)))
