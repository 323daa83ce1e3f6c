"""A pack, and the service that answers its host."""

import threading
from collections.abc import Callable, Iterator
from typing import TypeVar

import grpc

from . import pack_pb2 as wire
from .batch import stream
from .call import Call, fault
from .cells import Error, Grid, decode, encode, valid
from .function import Function
from .plugin import serve

Body = TypeVar("Body", bound=Callable[..., object])


class Pack:
    """A set of functions that run in one process."""

    def __init__(self, name: str, version: str) -> None:
        self._name, self._version = name, version
        self._functions: dict[str, Function] = {}
        self._running: set[threading.Event] = set()  # Each is set if it is cancelled.

    def function(self, *, example: str) -> Callable[[Body], Body]:
        """Offer a function under its name in capitals. It stays plain Python."""

        def declare(body: Body) -> Body:
            function = Function(body, example)
            if self._functions.setdefault(function.name, function) is not function:
                raise ValueError(f"{function.name} is declared twice")
            return body

        return declare

    def serve(self) -> None:
        """Answer the host that started this process, and exit when it has gone."""
        serve(
            {
                "Describe": grpc.unary_unary_rpc_method_handler(self._describe),
                "Call": grpc.unary_stream_rpc_method_handler(self._call),
                "Status": grpc.unary_unary_rpc_method_handler(self._status),
            }
        )

    def _describe(self, _: bytes, __: grpc.ServicerContext) -> bytes:
        functions = [function.describe() for function in self._functions.values()]
        return wire.DescribeResponse(
            name=self._name, version=self._version, functions=functions
        ).SerializeToString()

    def _status(self, _: bytes, __: grpc.ServicerContext) -> bytes:
        abandoned = sum(cancelled.is_set() for cancelled in self._running.copy())
        return wire.StatusResponse(abandoned=abandoned).SerializeToString()

    def _call(self, message: bytes, context: grpc.ServicerContext) -> Iterator[bytes]:
        request, cancelled = wire.CallRequest.FromString(message), threading.Event()
        if not context.add_callback(cancelled.set):
            return
        self._running.add(cancelled)
        groups = stream(
            len(request.calls), lambda index: self._answer(request, index, cancelled)
        )
        try:
            for results in groups:
                yield wire.CallResponse(results=results).SerializeToString()
        finally:
            for _ in groups:  # A cancelled batch counts until its last call has ended.
                pass
            self._running.discard(cancelled)

    def _answer(
        self, request: wire.CallRequest, index: int, cancelled: threading.Event
    ) -> wire.Result:
        if cancelled.is_set():
            return wire.Result(index=index)
        name, args = request.calls[index].function, request.calls[index].args
        warnings: dict[str, str] = {}
        try:
            call = Call(self._functions[name], list(map(decode, args)), cancelled)
            warnings = call.warnings
            value = encode(call.run())
        except Error as error:
            value = encode(Grid(1, 1, [error]))
        except BaseException as cause:  # noqa: BLE001 - Even sys.exit gets an answer.
            value = encode(Grid(1, 1, [fault(name, cause)]))
        texts = [valid(f"{param}: {text}") for param, text in warnings.items()]
        return wire.Result(index=index, value=value, warnings=texts)
