"""An add-in function that does nothing: what Calc alone spends on a call to Python."""

from typing import Any

import uno  # type: ignore[import-not-found]
import unohelper  # type: ignore[import-not-found]

SERVICE = "org.abaco.Idle"


class Idle:
    def DO_NOTHING(self, first: Any, *_rest: Any) -> Any:
        return first if isinstance(first, tuple) else ((first,),)

    def getServiceName(self) -> str:
        return SERVICE

    def setLocale(self, _locale: Any) -> None:
        pass

    def _describe(self, name: str, _position: int = 0) -> str:
        return name

    getDisplayFunctionName = getFunctionDescription = _describe
    getDisplayArgumentName = getArgumentDescription = _describe
    getProgrammaticCategoryName = _describe


def create(_context: Any) -> Any:
    interfaces = (
        "org.abaco.XIdle com.sun.star.sheet.XAddIn com.sun.star.lang.XServiceName"
    )
    return type(
        "Idle", (Idle, unohelper.Base, *map(uno.getClass, interfaces.split())), {}
    )()


g_ImplementationHelper = unohelper.ImplementationHelper()
g_ImplementationHelper.addImplementation(create, SERVICE, ("com.sun.star.sheet.AddIn",))
