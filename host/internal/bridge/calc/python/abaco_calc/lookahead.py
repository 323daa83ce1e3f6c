"""Answers a long run of cells in batches.

Calc calls for one cell at a time, and a trip to the host costs far more than a price.
So the calls of the cells that follow are guessed from their formulas, and sent along.
An answer is used only for exactly its arguments: a wrong guess costs time alone.
"""

from __future__ import annotations

import time
from collections import defaultdict
from typing import TYPE_CHECKING

from .blanks import Blanks
from .cells import decode, encode
from .dates import HOST_DAY_ZERO, day_zero_of
from .link import Link
from .signature import Function

if TYPE_CHECKING:
    from .cells import Argument, Table

    Args = tuple[Argument, ...]

FORMULAS_PER_TRIP = 40  # Guessing starts after one call for so many of the formulas.
LARGEST_BATCH = 1024
SLOW_SECONDS = 0.5


class Lookahead:
    """Serves one function for one recalculation."""

    def __init__(self, function: Function, blanks: Blanks, link: Link) -> None:
        self._function, self._blanks, self._link = function, blanks, link
        # Reading a large document does not pay if only a few of its cells are due.
        self._calls_to_wait = blanks.workbook.formula_count() // FORMULAS_PER_TRIP
        self._day_zero = day_zero_of(blanks.workbook.document)
        self._guesses: list[Args] = []
        self._positions: dict[Args, int] = {}
        self._answers: dict[Args, list[Table]] = {}
        self._batch_size = 2

    def answer(self, args: Args) -> Table | None:
        """Returns None for a call that must be made alone."""
        if any(isinstance(arg, tuple) for arg in args):
            return None
        self._calls_to_wait -= 1
        if self._calls_to_wait == -1:
            self._guess()
        if not self._answers.get(args):
            if args not in self._positions:
                return None
            self._fetch(self._positions[args])
        self._batch_size += 2  # A batch grows with the use made of the last one.
        return self._answers[args].pop()

    def _guess(self) -> None:
        if self._day_zero == HOST_DAY_ZERO or not self._function.dated:
            self._guesses = self._blanks.known_calls(self._function)
            for position, args in enumerate(self._guesses):
                self._positions.setdefault(args, position)

    def _fetch(self, first: int) -> None:
        start, size = time.monotonic(), min(self._batch_size, LARGEST_BATCH)
        batch = self._guesses[first : first + max(size, 1)]
        results = self._link.ask([encode(self._function.name, args) for args in batch])
        self._answers = defaultdict(list)
        for args, result in zip(batch, results):
            self._answers[args].append(decode(result, self._day_zero).cells)
        is_slow = time.monotonic() - start > SLOW_SECONDS
        self._batch_size = -size if is_slow else 0  # A slow batch stops the growth.
