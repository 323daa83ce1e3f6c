"""The way to a host: a child process over pipes, or a server over HTTP."""

from __future__ import annotations

import time
from typing import Any

from .cells import Failure
from .child import Child
from .server import Server


class Link:
    def __init__(self, settings: dict[str, Any]) -> None:
        self._host = Server(settings) if "url" in settings else Child(settings)
        self._outage = ""
        self._retry_at = 0.0

    def ask(self, calls: list[bytes]) -> list[dict[str, Any]]:
        """Returns the calls' results, or raises a Failure."""
        start = time.monotonic()
        if start >= self._retry_at:
            try:
                return self._host.ask(calls)
            except (OSError, ValueError) as error:
                # Ten thousand cells must not each wait for a host that has gone.
                now = time.monotonic()
                self._retry_at = now + min(20 * (now - start), 3)
                self._outage = f"{self._host} does not answer: {error}"
        raise Failure("#N/A", self._outage)
