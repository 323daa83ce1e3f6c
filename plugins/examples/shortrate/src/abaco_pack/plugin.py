"""The process's side of go-plugin: the handshake, the socket and the end."""

import os
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from typing import NoReturn

import grpc

PROTOCOL = 1
SERVING = b"\x08\x01"  # HealthCheckResponse{status: SERVING}


Methods = dict[str, "grpc.RpcMethodHandler[bytes, bytes]"]


def serve(methods: Methods) -> NoReturn:
    """Serve PackService until the host ends this process, or dies."""
    if os.environ.get("ABACO_PACK") != "columns, not cells":
        sys.exit("This is a pack, which abaco starts. See: abaco packs --help")
    if os.name != "posix":
        sys.exit("A Python pack needs Linux or macOS.")
    host, done = os.getppid(), threading.Event()

    def shut_down(_: bytes, __: grpc.ServicerContext) -> bytes:
        done.set()
        return b""

    unary = grpc.unary_unary_rpc_method_handler
    services: dict[str, Methods] = {
        "abaco.pack.v1.PackService": methods,
        "grpc.health.v1.Health": {"Check": unary(lambda _, __: SERVING)},
        "plugin.GRPCController": {"Shutdown": unary(shut_down)},
    }
    # Threads are made as they are needed, so Status never waits behind calls.
    server = grpc.server(
        ThreadPoolExecutor(max_workers=sys.maxsize),
        [grpc.method_handlers_generic_handler(*item) for item in services.items()],
        options=[("grpc.max_receive_message_length", -1)],
    )
    socket = os.path.join(os.environ["PLUGIN_UNIX_SOCKET_DIR"], "pack")
    server.add_insecure_port(f"unix:{socket}")
    server.start()
    print(f"1|{PROTOCOL}|unix|{socket}|grpc", flush=True)
    sys.stdout = sys.stderr  # Which is not held back, so --pack-log shows it at once.
    while os.getppid() == host and not done.wait(0.25):
        pass
    os._exit(0)  # Without waiting for calls that will never be collected.
