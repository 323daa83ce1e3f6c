"""Makes a cell's call."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from .blanks import Blanks
from .cells import Answer, Failure, decode, encode, failed, unwrap
from .dates import HOST_DAY_ZERO, day_zero_of, to_host
from .link import Link
from .signature import Function
from .workbook import Workbook

if TYPE_CHECKING:
    from .cells import Argument, Table


class Caller:
    def __init__(self, functions: dict[str, Function], link: Link) -> None:
        self.functions = functions
        self._link = link
        self._blanks: Blanks | None = None

    def call_from_cell(self, function: Function, document: Any, *given: Any) -> Table:
        args = [unwrap(arg) for arg in given]
        if self._blanks and not self._blanks.workbook.is_current(document):
            self._forget()
        try:
            if 0.0 in args:
                self._restore_blanks(function, document, args)
            return self.call(function, document, args).cells
        except Failure as failure:
            return failed(failure).cells
        finally:
            if self._blanks:
                self._blanks.workbook.keep()

    def call(self, function: Function, document: Any, args: list[Argument]) -> Answer:
        day_zero = day_zero_of(document) if function.dated else HOST_DAY_ZERO
        if day_zero != HOST_DAY_ZERO:
            moved = [to_host(p, arg, day_zero) for p, arg in zip(function.params, args)]
            args = moved + args[len(moved) :]
        return decode(self._link.ask(encode(function.name, args)), day_zero)

    def blanks(self, document: Any) -> Blanks:
        """Returns what has been read of the document in this recalculation."""
        if not self._blanks or not self._blanks.workbook.is_current(document):
            self._forget()
            self._blanks = Blanks(Workbook(document))
        return self._blanks

    def _forget(self) -> None:
        if self._blanks:
            self._blanks.workbook.close()
        self._blanks = None

    def _restore_blanks(
        self, function: Function, document: Any, args: list[Argument]
    ) -> None:
        pairs = zip(function.params, args)
        matters = any(arg == 0.0 and not param.zero_by_default for param, arg in pairs)
        # A call through FunctionAccess has options in place of a document.
        if matters and hasattr(document, "getSheets"):
            for position in self.blanks(document).among(function, args):
                args[position] = ""
