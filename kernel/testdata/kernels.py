"""Drives the installed kernels with Jupyter's own client. jupyter_test.go runs it."""

import os
import shutil
import signal
import socket
import subprocess
import sys
import tempfile
import time
import unittest
import uuid
from collections.abc import Callable
from pathlib import Path
from typing import Any

import jupyter_kernel_test  # type: ignore[import-untyped]
from jupyter_client.manager import KernelManager
from jupyter_client.session import Session

NOTEBOOKS = Path(__file__).parents[2] / "notebooks"
PATIENCE = 120
Message = dict[str, Any]


class Protocol(jupyter_kernel_test.KernelTests):  # type: ignore[misc]
    kernel_name = "abaco"
    language_name = "abaco"
    file_extension = ".abaco"
    code_stderr = "x = BS_CALL(100, 100, 1, 5%, 20)"
    code_generate_error = "BS_CALL(100, 100, 1, 5%, -0.2)"
    code_inspect_sample = "BS_CALL"

    def setUp(self) -> None:
        self.completion_samples = [
            {"text": "1 + bs_ca", "matches": {"BS_CALL", "BS_CASH_DIVIDENDS"}}
        ]
        self.complete_code_samples = ["1", 'x = "("', "5% # (", ""]
        self.incomplete_code_samples = ["BS_CALL(100,", "1 +", "{1;"]
        self.code_execute_result = [{"code": "x = 6\nx * 7", "result": "42"}]
        self.code_display_data = [
            {"code": "%line {1;2;3}, {1;4;9}", "mime": "image/svg+xml"}
        ]


def wait_for(condition: Callable[[], object], seconds: float = PATIENCE) -> bool:
    deadline = time.monotonic() + seconds
    while not condition() and time.monotonic() < deadline:
        time.sleep(0.02)
    return bool(condition())


class Lifecycle(unittest.TestCase):
    """What both kernels must do."""

    kernel = ""
    waiting = ""  # A cell that calls DESK_WAIT with the path {}.
    answer = ""  # A cell that shows 42.

    def setUp(self) -> None:
        self.pack = Path(
            shutil.copy(os.environ["DESK_PACK"], os.environ["PACK_FOLDER"])
        )
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        # Packs get a cleaned environment, but they keep the PATH.
        self.mark = f"/{uuid.uuid4().hex}"
        self.env = {**os.environ, "PATH": f"{os.environ['PATH']}:{self.mark}"}

    def start(self) -> None:
        self.manager: Any = KernelManager(kernel_name=self.kernel)
        self.manager.start_kernel(env=self.env, cwd=str(self.folder))
        self.addCleanup(
            lambda: self.manager.has_kernel and self.manager.shutdown_kernel()
        )
        self.connect()

    def connect(self) -> None:
        self.client = self.manager.client()
        self.client.start_channels()
        self.addCleanup(self.client.stop_channels)
        self.client.wait_for_ready(timeout=PATIENCE)

    def outputs(
        self, request: str, until: Callable[[Message], bool] | None = None
    ) -> list[Message]:
        found: list[Message] = []
        while True:
            message = self.client.get_iopub_msg(timeout=PATIENCE)
            if message["parent_header"].get("msg_id") != request:
                continue
            if message["content"].get("execution_state") == "idle":
                self.assertIsNone(until, found)
                return found
            if message["msg_type"] not in ("status", "execute_input"):
                found.append(message["content"])
                if until and until(message["content"]):
                    return found

    def shown(self, code: str) -> str:
        return str(self.outputs(self.client.execute(code, stop_on_error=False)))

    def processes(self) -> set[int]:
        if sys.platform != "linux":
            self.skipTest("needs /proc")
        found = set()
        for path in Path("/proc").glob("[0-9]*/environ"):
            try:
                if self.mark.encode() in path.read_bytes():
                    found.add(int(path.parent.name))
            except OSError:
                continue
        return found

    def begin_work(self) -> tuple[str, Path]:
        marker = self.folder / uuid.uuid4().hex
        request = self.client.execute(self.waiting.format(marker), stop_on_error=False)
        self.outputs(request, until=lambda output: "<progress" in str(output))
        self.assertTrue(wait_for(marker.exists))
        return request, marker

    def assert_stops_work(self, interrupt: Callable[[], None]) -> None:
        request, marker = self.begin_work()
        interrupt()
        self.outputs(request)
        self.assertTrue(wait_for(lambda: not marker.exists(), 20), "the pack works on")

    def assert_ended(self, processes: set[int]) -> None:
        self.assertGreaterEqual(len(processes), 2)  # At least the kernel and a pack.
        self.assertTrue(
            wait_for(lambda: not processes & self.processes(), 20),
            processes & self.processes(),
        )

    def test_interrupt_restart_shutdown(self) -> None:
        self.start()
        self.assert_stops_work(self.manager.interrupt_kernel)
        self.assert_stops_work(lambda: self.manager.signal_kernel(signal.SIGINT))
        self.assertIn("42", self.shown(self.answer))

        for now in (False, True):
            self.begin_work()
            before = self.processes()
            self.manager.restart_kernel(now=now)
            self.assert_ended(before)
            self.connect()

        self.begin_work()
        before = self.processes()
        self.manager.shutdown_kernel()
        self.assert_ended(before)
        self.assertEqual(self.processes(), set())

    def test_jupyter_is_killed(self) -> None:
        script = (
            "import sys; from jupyter_client.manager import start_new_kernel;"
            f"m, c = start_new_kernel(kernel_name={self.kernel!r}); c.execute(sys.argv[1]); input()"
        )
        marker = self.folder / "marker"
        command = [sys.executable, "-c", script, self.waiting.format(marker)]
        with subprocess.Popen(command, env=self.env, stdin=subprocess.PIPE) as jupyter:
            self.assertTrue(wait_for(marker.exists))
            before = self.processes()
            jupyter.kill()
        self.assert_ended(before)

    def test_notebooks(self) -> None:
        paths = [
            str(p)
            for p in NOTEBOOKS.glob("*.ipynb")
            if f'"name": "{self.kernel}"' in p.read_text()
        ]
        self.assertGreater(len(paths), 3)
        subprocess.run(
            [sys.executable, "-c", "from nbclient.cli import main; main()", *paths],
            check=True,
        )


class Formulas(Lifecycle):
    kernel = "abaco"
    waiting = 'kept = 42\nkept = DESK_WAIT("{}")'
    answer = "kept"

    def test_new_pack_needs_no_restart(self) -> None:
        self.pack.unlink()
        self.start()
        self.assertIn("#NAME?", self.shown("SHOW(1, 1, 2, 3)"))
        shutil.copy(os.environ["DESK_PACK"], self.pack)
        self.assertTrue(
            wait_for(
                lambda: (
                    "&lt;script&gt;<span>$</span>x" in self.shown("SHOW(1, 1, 2, 3)")
                ),
                20,
            )
        )
        reply = self.client.complete('"😀" & desk_', reply=True, timeout=PATIENCE)[
            "content"
        ]
        self.assertEqual((reply["matches"], reply["cursor_start"]), (["DESK_WAIT"], 6))

    def test_cells(self) -> None:
        (self.folder / "my book.csv").write_text(
            "Vol;Day\n0,25;03/04/2025\n0,5;05/04/2025\n"
        )
        self.start()
        for code, wanted in {
            "BS_CALL(100, 100, 1, 5%, -0.2)": "'" + " " * 25 + r"\x1b[31m^^^^\x1b[0m'",
            "BS_CALL(100,\n  SQRT(-1), 1, 5%, 0.2)": r"'  SQRT(-1), 1, 5%, 0.2)', '  \x1b[31m^^^^^^^^\x1b",
            "BS_CALL(100, 100, 1, 5%, 20)": "}, {'name': 'stderr', 'text': 'warning: vol",
            "x = SQRT({1; -1})": "warning: x has #NUM! in row 2",
            "SEQUENCE(100000)": "100000 rows in all",
            '%data "my book.csv" --dates dmy\n%table [day], twice = 2 * vol': "2025-04-05    1",
            "vol = 3\n%data my book.csv": "the name vol hides that header",
            "%data none.csv": "none.csv",
            "%names": r"vol = 3\nx = 2×1 table",
            "%line 1": "not just one",
            "%plot 1": "the commands are",
            "vol == 4": "#VALUE!",
            "true = 1": "cannot be a name",
        }.items():
            with self.subTest(code):
                self.assertIn(wanted, self.shown(code))

    def test_failure_aborts_the_queue(self) -> None:
        self.start()
        marker = self.folder / "marker"
        self.client.execute(self.waiting.format(marker))
        queued = self.client.execute("kept = 0")
        self.assertTrue(wait_for(marker.exists))
        self.manager.interrupt_kernel()
        self.outputs(queued)
        self.assertIn("42", self.shown("kept"))

    def test_strangers_are_ignored(self) -> None:
        self.start()
        silent = socket.create_connection((self.manager.ip, self.manager.shell_port))
        self.addCleanup(silent.close)
        self.connect()
        Session(key=b"wrong").send(
            self.client.shell_channel.socket, "execute_request", {"code": "forged = 1"}
        )
        self.assertIn("#NAME?", self.shown("forged"))


class Go(Lifecycle):
    kernel = "abaco-go"
    waiting = 'import "abaco"\n%%\nabaco.Show(abaco.DeskWait("{}"))'
    answer = '%%\nabaco.Show(abaco.Eval("6 * 7"))'

    def test_completion_and_help(self) -> None:
        if not shutil.which("gopls"):
            self.skipTest("needs gopls")
        self.start()
        self.shown('import "abaco"\n' + self.answer)
        complete, inspect = self.client.complete, self.client.inspect
        self.assertTrue(
            wait_for(
                lambda: (
                    "DeskWait" in str(complete("%%\nabaco.Desk", reply=True)["content"])
                )
            )
        )
        self.assertIn(
            "until it is stopped",
            str(inspect('%%\nabaco.DeskWait("")', 12, reply=True)["content"]),
        )


if __name__ == "__main__":
    unittest.main()
