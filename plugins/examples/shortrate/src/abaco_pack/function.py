"""A function's declaration, read from its signature and its docstring."""

import inspect
from collections.abc import Callable
from typing import Any, Literal, get_args, get_origin, get_type_hints

from . import pack_pb2 as wire
from .kinds import KINDS
from .params import Parameter, without_none


class Function:
    """A body, its parameters and the shape of its result."""

    def __init__(self, body: Callable[..., object], example: str) -> None:
        self.body, self.name, self._example = body, body.__name__.upper(), example
        hints = get_type_hints(body, include_extras=True)
        self.params = [
            Parameter(declared, hints.get(name))
            for name, declared in inspect.signature(body).parameters.items()
        ]
        result = get_type_hints(body).get("return")
        self.shape = "row" if hasattr(result, "_fields") else "value"
        if get_origin(result) is list:
            self.shape, result = "table", get_args(result)[0]
            if not hasattr(result, "_fields"):
                raise TypeError(f"the rows of {self.name} must be NamedTuples")
        self._kind = _kind(result) if self.shape == "value" else "any"
        fields = {} if self.shape == "value" else get_type_hints(result)
        self.columns = {name: _kind(hint) for name, hint in fields.items()}

    def describe(self) -> wire.Function:
        """Return the declaration. The docstring's first paragraph is the summary."""
        summary, _, details = (inspect.getdoc(self.body) or "").partition("\n\n")
        return wire.Function(
            name=self.name,
            summary=" ".join(summary.split()),
            details=" ".join(details.split()),
            example=self._example,
            params=[param.describe() for param in self.params],
            result_shape=self.shape,
            result_kind=self._kind,
            columns=[wire.Column(name=n, kind=k) for n, k in self.columns.items()],
        )


def _kind(hint: Any) -> str:
    hint = without_none(hint)
    if get_origin(hint) is Literal:
        return "text"
    if hint not in KINDS:
        raise TypeError(f"a result needs a type hint that a cell can hold, not {hint}")
    return KINDS[hint][0]
