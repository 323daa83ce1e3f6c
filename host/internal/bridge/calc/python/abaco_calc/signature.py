"""What the add-in knows of a function."""

from __future__ import annotations

from typing import Any, NamedTuple


class Param(NamedTuple):
    name: str
    help: str
    dates: str  # Where dates may stand: "all", "terms", "columns" or "" for nowhere.
    zero_by_default: bool


class Function(NamedTuple):
    name: str
    summary: str
    params: tuple[Param, ...]
    dated: bool  # A date may go in or come out.

    @staticmethod
    def read(fields: dict[str, Any]) -> Function:
        params = tuple(Param(**param) for param in fields["params"])
        return Function(fields["name"], fields["summary"], params, fields["dated"])
