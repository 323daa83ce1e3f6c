"""The UNO component that Calc loads."""

from __future__ import annotations

import json
from functools import partial
from pathlib import Path
from typing import Any

import abaco_calc
import uno  # type: ignore[import-not-found]
import unohelper  # type: ignore[import-not-found]
from abaco_calc.caller import Caller
from abaco_calc.explain import explain
from abaco_calc.formula import SERVICE
from abaco_calc.link import Link
from abaco_calc.signature import Function, Param

MESSAGE = "ABACO_MESSAGE"


class AddIn:
    """Has a method for each function, and describes them as XAddIn asks."""

    def __init__(self) -> None:
        folder = Path(abaco_calc.__file__).parents[2]  # This module's own may be a URL.
        settings = json.loads((folder / "settings.json").read_bytes())
        self._functions = {f["name"]: Function.read(f) for f in settings["functions"]}
        self._locale = uno.createUnoStruct("com.sun.star.lang.Locale")
        caller = Caller(self._functions, Link(settings["host"]))
        for name, function in self._functions.items():
            setattr(self, name, partial(caller.call_from_cell, function))
        setattr(self, MESSAGE, partial(explain, caller))

    def _param(self, name: str, position: int) -> Param:
        return self._functions[name].params[position - 1]  # The document comes first.

    def getServiceName(self) -> str:
        return SERVICE

    def getLocale(self) -> Any:
        return self._locale

    def setLocale(self, locale: Any) -> None:
        self._locale = locale

    def getProgrammaticFuntionName(self, name: str) -> str:  # UNO's own spelling.
        return name

    def getDisplayFunctionName(self, name: str) -> str:
        return name if name in self._functions else ""

    def getFunctionDescription(self, name: str) -> str:
        return self._functions[name].summary if name in self._functions else ""

    def getDisplayArgumentName(self, name: str, position: int) -> str:
        return self._param(name, position).name

    def getArgumentDescription(self, name: str, position: int) -> str:
        return self._param(name, position).help

    def getProgrammaticCategoryName(self, name: str) -> str:
        return "Add-In"

    def getDisplayCategoryName(self, name: str) -> str:
        return "Add-In"


def create(_context: Any) -> Any:
    """Makes the add-in. Its interface is not yet known while it is being installed."""
    interfaces = (
        "org.abaco.XFunctions",
        "com.sun.star.sheet.XAddIn",
        "com.sun.star.lang.XServiceName",
    )
    bases = (AddIn, unohelper.Base, *map(uno.getClass, interfaces))
    return type("Functions", bases, {})()


g_ImplementationHelper = unohelper.ImplementationHelper()
g_ImplementationHelper.addImplementation(create, SERVICE, ("com.sun.star.sheet.AddIn",))
