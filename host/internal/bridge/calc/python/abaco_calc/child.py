"""Calc's own host. It starts at the first call, and ends when Calc does."""

from __future__ import annotations

import contextlib
import os
import shutil
import subprocess
import tempfile
import threading
import time
from pathlib import Path
from typing import IO, Any, cast

from .cells import DECODER

# A host at work prints an empty line every second.
SILENT_SECONDS = 6


class Child:
    def __init__(self, settings: dict[str, Any]) -> None:
        self._program: str = settings["program"]
        self._args: list[str] = settings["args"]
        self._variables: dict[str, str] = settings.get("variables", {})
        self._nats_file: str = settings.get("nats_file", "")
        self._process: Process | None = None

    def __str__(self) -> str:
        return self._program

    def ask(self, calls: list[bytes]) -> list[dict[str, Any]]:
        if self._process:
            # Calls are pure, so a new host can repeat one.
            with contextlib.suppress(OSError, ValueError):
                return self._process.ask(calls)
        self._process = None
        process = self._start()
        results = process.ask(calls)
        self._process = process
        return results

    def _start(self) -> Process:
        program = shutil.which(self._program) or shutil.which("abaco")
        if not program:
            raise OSError("it is missing; run abaco bridge calc --install again")
        # LibreOffice sets these for its own Python, and they would break a pack's.
        own = ("PYTHONHOME", "PYTHONPATH")
        variables = {k: v for k, v in os.environ.items() if k not in own}
        if self._nats_file and not variables.get("ABACO_NATS"):
            variables["ABACO_NATS"] = Path(self._nats_file).read_text("utf-8")
        return Process([program, *self._args], {**variables, **self._variables})


class Process:
    """One run of the host. After ask has raised, it has ended."""

    def __init__(self, command: list[str], variables: dict[str, str]) -> None:
        self._complaints = tempfile.TemporaryFile()  # noqa: SIM115
        self._popen = subprocess.Popen(
            command,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=self._complaints,
            env=variables,
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )
        self._calls = cast("IO[bytes]", self._popen.stdin)
        self._results = cast("IO[bytes]", self._popen.stdout)
        self._waiting = False
        self._silence = 0
        threading.Thread(target=self._watch, daemon=True).start()

    def ask(self, calls: list[bytes]) -> list[dict[str, Any]]:
        self._silence, self._waiting = 0, True
        try:
            self._calls.write(b"[" + b",".join(calls) + b"]\n")
            self._calls.flush()
            return [self._read_result() for _ in calls]
        except (OSError, ValueError) as error:
            raise OSError(self._end()) from error
        finally:
            self._waiting = False

    def _read_result(self) -> dict[str, Any]:
        while (line := self._results.readline()) == b"\n":
            self._silence = 0
        result: dict[str, Any] = DECODER.raw_decode(line.decode())[0]
        return result

    def _watch(self) -> None:
        """Ends a host that hangs. Windows has no way to wait on a pipe for a time."""
        while self._popen.poll() is None:
            time.sleep(1)
            if self._waiting:
                self._silence += 1  # A clock would also count a laptop's sleep.
                if self._silence > SILENT_SECONDS:
                    self._popen.kill()

    def _end(self) -> str:
        """Ends the process, and returns its last words."""
        self._popen.kill()
        with contextlib.suppress(OSError), self._complaints, self._popen:
            self._complaints.seek(0)
            if words := self._complaints.readline(500).strip():
                return words.decode(errors="replace")
        return "it hangs" if self._silence > SILENT_SECONDS else "it has ended"
