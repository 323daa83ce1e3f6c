"""Makes a cell's call."""

from __future__ import annotations

import time
from typing import TYPE_CHECKING, Any

from .blanks import Blanks
from .cells import Answer, Failure, decode, encode, failed, unwrap
from .dates import HOST_DAY_ZERO, day_zero_of, to_host
from .link import Link
from .lookahead import Lookahead
from .signature import Function
from .workbook import IDLE_SECONDS, Workbook

if TYPE_CHECKING:
    from .cells import Argument, Table

LONG_RUN = 30  # Calls without a pause.


class Caller:
    def __init__(self, functions: dict[str, Function], link: Link) -> None:
        self.functions = functions
        self._link = link
        self._blanks: Blanks | None = None
        self._lookaheads: dict[str, Lookahead] = {}
        self._run, self._last_call = 0, 0.0

    def call_from_cell(self, function: Function, document: Any, *given: Any) -> Table:
        args = [unwrap(arg) for arg in given]
        self.begin(document)
        if time.monotonic() - self._last_call > IDLE_SECONDS:
            self._run = 0
        try:
            if 0.0 in args:
                self._restore_blanks(function, document, args)
            cells = self._look_ahead(function, document, args)
            return cells or self.call(function, document, args).cells
        except Failure as failure:
            return failed(failure).cells
        finally:
            self._last_call = time.monotonic()
            if self._blanks:
                self._blanks.workbook.keep()

    def call(self, function: Function, document: Any, args: list[Argument]) -> Answer:
        day_zero = day_zero_of(document) if function.dated else HOST_DAY_ZERO
        if day_zero != HOST_DAY_ZERO:
            moved = [to_host(p, arg, day_zero) for p, arg in zip(function.params, args)]
            args = moved + args[len(moved) :]
        return decode(self._link.ask([encode(function.name, args)])[0], day_zero)

    def blanks(self, document: Any) -> Blanks:
        """Returns what has been read of the document in this recalculation."""
        if not self._blanks:
            self._blanks = Blanks(Workbook(document))
        return self._blanks

    def begin(self, document: Any) -> None:
        """Forgets what was read in an earlier recalculation."""
        if self._blanks and not self._blanks.workbook.is_current(document):
            self._blanks.workbook.close()
            self._blanks, self._lookaheads, self._run = None, {}, 0

    def _look_ahead(
        self, function: Function, document: Any, args: list[Argument]
    ) -> Table | None:
        self._run += 1
        if function.name not in self._lookaheads:
            if self._run < LONG_RUN or not _is_workbook(document):
                return None
            lookahead = Lookahead(function, self.blanks(document), self._link)
            self._lookaheads[function.name] = lookahead
        return self._lookaheads[function.name].answer(tuple(args))

    def _restore_blanks(
        self, function: Function, document: Any, args: list[Argument]
    ) -> None:
        pairs = zip(function.params, args)
        matters = any(arg == 0.0 and not param.zero_by_default for param, arg in pairs)
        if matters and _is_workbook(document):
            for position in self.blanks(document).among(function, args):
                args[position] = ""


def _is_workbook(document: Any) -> bool:
    """A call through FunctionAccess has options in place of a document."""
    return hasattr(document, "getSheets")
