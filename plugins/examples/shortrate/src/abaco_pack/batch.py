"""Many calls, sent back as they finish."""

import queue
import threading
from collections.abc import Callable, Iterator

from . import pack_pb2 as wire

PATIENCE = 0.02  # Seconds.
MOST_WORKERS = 64


def stream(
    size: int, answer: Callable[[int], wire.Result]
) -> Iterator[list[wire.Result]]:
    """Yield the answers in groups, so that a slow call holds up no other."""
    waiting = iter(range(size))
    finished: queue.SimpleQueue[wire.Result] = queue.SimpleQueue()
    workers: list[threading.Thread] = []

    def work() -> None:
        for index in waiting:
            finished.put(answer(index))

    def add_worker() -> None:
        if len(workers) < min(size, MOST_WORKERS):
            workers.append(threading.Thread(target=work, daemon=True))
            workers[-1].start()

    add_worker()
    left, patience = size, PATIENCE
    while left:
        try:
            results = [finished.get(timeout=patience)]
        except queue.Empty:
            # Those at work may be stuck or just long, so each wait is longer.
            add_worker()
            patience = min(2 * patience, 1)
            continue
        while not finished.empty():
            results.append(finished.get())
        left, patience = left - len(results), PATIENCE
        yield results
