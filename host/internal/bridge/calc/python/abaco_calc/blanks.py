"""Tells a blank cell from a zero.

Calc passes a reference to one blank cell as 0, whatever the parameter's type, and does
not say which cell is calling. So when a 0 arrives, the calling formula is looked for
among the document's: its constants must be the arguments that arrived.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

from .cells import Failure
from .formula import (
    CONTEXTUAL,
    PREFIX,
    Call,
    Constant,
    Reference,
    Single,
    address,
    walk,
)
from .signature import Function
from .workbook import Workbook

if TYPE_CHECKING:
    from .cells import Argument
    from .formula import Node

    Positions = tuple[int, ...]
    # By the positions whose values are known, those values, and the blanks' positions.
    Index = dict[Positions, dict[tuple[object, ...], dict[Positions, list["Site"]]]]

CIRCULAR_REFERENCE = 522
MOST_PROBES = 200
UNKNOWN = object()


class Site(NamedTuple):
    """A call in a cell's formula."""

    place: Reference
    formula: Node
    args: tuple[Node, ...]


class Blanks:
    def __init__(self, workbook: Workbook) -> None:
        self.workbook = workbook
        self._sites: dict[str, list[Site]] = {}
        self._indexes: dict[str, Index] = {}
        self._probed: Reference | None = None
        self._as_shown = workbook.document.getPropertyValue("CalcAsShown")

    def among(self, function: Function, args: Sequence[Argument]) -> Positions:
        """Returns the positions of the zeros that are really blanks."""
        if function.name not in self._indexes:
            self._indexes[function.name] = self._index(function)
        groups = _candidates(self._indexes[function.name], args)
        readings = {blanks for blanks, _ in groups}
        if len(readings) > 1 and sum(len(sites) for _, sites in groups) <= MOST_PROBES:
            readings = self._probe([(b, s) for b, sites in groups for s in sites])
        if len(readings) > 1:
            blanks, sites = max(groups, key=lambda group: group[0])
            raise _ambiguity(function, sites[0], blanks[0])
        return readings.pop() if readings else ()

    def known_calls(self, function: Function) -> list[tuple[Argument, ...]]:
        """Returns the arguments of the calls that take constants alone, in order."""
        calls = []
        for site in self._sites_of(function):
            values = self._values(function, site)
            if UNKNOWN not in values:
                for position in (
                    self._blanks_of(function, site) if 0.0 in values else ()
                ):
                    values[position] = ""
                calls.append(tuple(values))
        return calls

    def _sites_of(self, function: Function) -> list[Site]:
        name = PREFIX + function.name
        if name not in self._sites:
            formulas = self.workbook.formulas()
            is_named = any(  # Then any formula may make the call.
                name + "(" in definition.text
                for sheet in {""} | {place.sheet for place, _ in formulas}
                for definition in self.workbook.names(sheet).values()
            )
            self._sites[name] = [
                Site(place, formula, node.args)
                for place, text in formulas
                if is_named or name + "(" in text
                for formula in [self.workbook.parse(place, text)]
                for node in walk(formula)
                if isinstance(node, Call) and node.function == name
            ]
        return self._sites[name]

    def _index(self, function: Function) -> Index:
        """Is empty if no call of the function refers to a blank."""
        index: Index = {}
        sites = self._sites_of(function)
        blanks = [self._blanks_of(function, site) for site in sites]
        for site, blank in zip(sites, blanks) if any(blanks) else ():
            values = self._values(function, site)
            known = tuple(i for i, value in enumerate(values) if value is not UNKNOWN)
            by_values = index.setdefault(known, {})
            by_blanks = by_values.setdefault(tuple(values[i] for i in known), {})
            by_blanks.setdefault(blank, []).append(site)
        return index

    def _values(self, function: Function, site: Site) -> list[Any]:
        values = [self._value(site, arg) for arg in site.args[: len(function.params)]]
        return values + [None] * (len(function.params) - len(values))

    def _blanks_of(self, function: Function, site: Site) -> Positions:
        return tuple(
            i
            for i, (param, arg) in enumerate(zip(function.params, site.args))
            if not param.zero_by_default and self._content(site, arg) == ""
        )

    def _content(self, site: Site, node: Node) -> Argument:
        """Returns the constant or the blank that the node refers to, or else None."""
        if isinstance(node, Single):
            return self.workbook.constant(site.place.sheet, node)
        return None

    def _value(self, site: Site, node: Node) -> object:
        """Returns what Calc passes for an argument, if that is certain."""
        if isinstance(node, Single):
            content = self.workbook.constant(site.place.sheet, node)
            if content is None or (self._as_shown and content):
                return UNKNOWN
            return content or 0.0
        if isinstance(node, Constant) and not isinstance(node.value, tuple):
            # A formula's text has only 15 of a number's digits.
            is_cut = isinstance(node.value, float) and not _is_short(node.value)
            return UNKNOWN if is_cut else node.value
        return UNKNOWN

    def _probe(self, sites: list[tuple[Positions, Site]]) -> set[Positions]:
        """Narrows the readings to that of the cell which Calc is now calculating.

        Asked for its error, that cell alone reports a circular reference, and its
        result then replaces it. Any other cell is calculated if it is due, so only
        those that depend on no formula are asked.
        """
        if self._probed:
            return {blanks for blanks, site in sites if site.place == self._probed}
        document = self.workbook.document
        if document.IsIterationEnabled or not document.isAutomaticCalculationEnabled():
            return {blanks for blanks, _ in sites}
        readings = set()
        for blanks, site in sites:
            if not self._stands_alone(site):
                readings.add(blanks)
            elif self._is_running(site.place):
                return {b for b, other in sites if other.place == site.place}
        return readings or {blanks for blanks, _ in sites}

    def _stands_alone(self, site: Site) -> bool:
        return not any(
            node.function in CONTEXTUAL
            if isinstance(node, Call)
            else isinstance(node, Reference) and self._content(site, node) is None
            for node in walk(site.formula)
        )

    def _is_running(self, place: Reference) -> bool:
        self._probed = place
        try:
            cell = self.workbook.cells(place).getCellByPosition(0, 0)
            return bool(cell.getError() == CIRCULAR_REFERENCE)
        finally:
            self._probed = None


def _candidates(
    index: Index, args: Sequence[Argument]
) -> list[tuple[Positions, list[Site]]]:
    """Returns the sites that may have made the call, by the positions of their blanks."""
    matching = [
        group
        for known, by_values in index.items()
        for group in by_values.get(tuple(args[i] for i in known), {}).items()
    ]
    # Goal Seek and multiple operations try values that are in no cell. Then any may have.
    return matching or [
        (tuple(i for i in blanks if args[i] == 0.0), sites)
        for by_values in index.values()
        for by_blanks in by_values.values()
        for blanks, sites in by_blanks.items()
    ]


def _is_short(number: float) -> bool:
    return float(f"{number:.12g}") == number


def _ambiguity(function: Function, site: Site, position: int) -> Failure:
    cell = site.args[position]
    assert isinstance(cell, Reference)
    blank = address(cell.left, cell.top)
    where = f"{site.place.sheet}.{address(site.place.left, site.place.top)}"
    return Failure(
        "#VALUE!",
        f"{function.params[position].name} is either 0 or, as in {where}, the blank"
        f" cell {blank}, and Calc does not say which; fill {blank} in, or write"
        f" {blank}:{blank} there",
    )
