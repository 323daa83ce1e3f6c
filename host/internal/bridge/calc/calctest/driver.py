"""Drives a headless Calc for tests: a line of JSON in, a line of JSON out."""

from __future__ import annotations

import json
import os
import subprocess
import sys
import time
from typing import Any

import uno  # type: ignore[import-not-found]

FILTERS = {"ods": "calc8", "xlsx": "Calc MS Excel 2007 XML"}


def option(name: str, value: object) -> Any:
    return uno.createUnoStruct("com.sun.star.beans.PropertyValue", name, 0, value, 0)


def connect(pipe: str, office: subprocess.Popen[bytes]) -> Any:
    services = uno.getComponentContext().ServiceManager
    resolver = services.createInstance("com.sun.star.bridge.UnoUrlResolver")
    not_yet = uno.getClass("com.sun.star.connection.NoConnectException")
    deadline = time.monotonic() + 120
    while office.poll() is None and time.monotonic() < deadline:
        try:
            return resolver.resolve(f"uno:{pipe};urp;StarOffice.ServiceManager")
        except not_yet:
            time.sleep(0.05)
    office.terminate()
    raise OSError("Calc did not start")


class Driver:
    """Each public method is a command."""

    def __init__(self, services: Any) -> None:
        self.services = services
        self.desktop = services.createInstance("com.sun.star.frame.Desktop")
        self.document: Any = None
        self.open("")

    def _cells(self, address: str) -> Any:
        sheets = self.document.Sheets
        name, _, address = address.rpartition(".")
        if name and not sheets.hasByName(name):
            sheets.insertNewByName(name, sheets.Count)
        return sheets[name or 0].getCellRangeByName(address)

    def open(self, path: str) -> None:
        if self.document:
            self.document.close(True)
        url = uno.systemPathToFileUrl(path) if path else "private:factory/scalc"
        self.document = self.desktop.loadComponentFromURL(url, "_blank", 0, ())

    def save(self, path: str) -> None:
        chosen = option("FilterName", FILTERS[path.rpartition(".")[2]])
        self.document.storeToURL(uno.systemPathToFileUrl(path), (chosen,))

    def put(self, address: str, rows: list[list[float | str]]) -> None:
        self._cells(address).setDataArray(rows)

    def enter(self, address: str, rows: list[list[str]]) -> None:
        self._cells(address).setFormulaArray(rows)

    def fill_down(self, address: str) -> None:
        down = uno.Enum("com.sun.star.sheet.FillDirection", "TO_BOTTOM")
        self._cells(address).fillAuto(down, 1)

    def enter_array(self, address: str, formula: str) -> None:
        self._cells(address).setArrayFormula(formula)

    def type(self, address: str, text: str) -> None:
        """Goes through the user interface, which calculates at other moments."""
        controller = self.document.CurrentController
        controller.select(self._cells(address))
        self.services.createInstance(
            "com.sun.star.frame.DispatchHelper"
        ).executeDispatch(
            controller.Frame, ".uno:EnterString", "", 0, (option("StringName", text),)
        )

    def name(self, name: str, content: str) -> None:
        origin = self._cells("A1").CellAddress
        self.document.NamedRanges.addNewByName(name, content, origin, 0)

    def read(self, address: str) -> list[list[object]]:
        cells = self._cells(address)
        return [
            [
                {"error": cells[r, c].String} if cell is None else cell
                for c, cell in enumerate(row)
            ]
            for r, row in enumerate(cells.DataArray)
        ]

    def failures(self) -> str:
        found = (sheet.queryFormulaCells(4) for sheet in self.document.Sheets)
        return "".join(cells.RangeAddressesAsString for cells in found)

    def recalculate(self) -> None:
        self.document.calculateAll()

    def count_days_from(self, year: int, month: int, day: int) -> None:
        date = uno.createUnoStruct("com.sun.star.util.Date", day, month, year)
        self.document.NullDate = date

    def describe(self, function: str) -> list[str]:
        """Returns what the Function Wizard shows."""
        service = self.services.createInstance(
            "com.sun.star.sheet.FunctionDescriptions"
        )
        found = {p.Name: p.Value for p in service.getByName(function)}
        marks = {True: "?", False: ""}
        args = found["Arguments"]
        lines = (f"{a.Name}{marks[a.IsOptional]}: {a.Description}" for a in args)
        return [found["Description"], *lines]


def main() -> None:
    pipe = f"pipe,name=abaco-test-{os.getpid()}"
    command = ["soffice", "--headless", "--norestore", f"--accept={pipe};urp;"]
    with subprocess.Popen(
        command, stdin=subprocess.DEVNULL, stdout=sys.stderr
    ) as office:
        driver = Driver(connect(pipe, office))
        try:
            for line in sys.stdin:
                name, *args = json.loads(line)
                print(json.dumps(getattr(driver, name)(*args)), flush=True)
        finally:
            driver.document.close(True)
            driver.desktop.terminate()


if __name__ == "__main__":
    main()
