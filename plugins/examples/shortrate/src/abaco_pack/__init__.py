"""Serves Python functions to abaco as a pack.

A function's type hints are its declaration, and its docstring is its help:

    pack = Pack("credit", "1.0.0")

    @pack.function(example="SURVIVAL(2%, 5)")
    def survival(
        hazard: Annotated[float, Param("Default intensity.", at_least=0, decimal=1)],
        time: Annotated[float, Param("Years from now.", at_least=0)] = 1,
    ) -> float:
        '''Probability of no default by a time.'''
        return math.exp(-hazard * time)

    pack.serve()

A parameter is a float, int, bool, str, datetime.date, a Literal of keywords, a
list of one of those, or a Table. A result is one such value, a NamedTuple (a row
under a header), or a list of NamedTuples (a table).

The helper does the rest: ranges broadcast, blank rows stay blank, defaults fill
in, and an exception or a NaN spoils only its own cell. A ValueError or an
ArithmeticError is #NUM!; raise Error for another code. A body must be pure.
"""

from .call import check_cancelled, warn
from .cells import Error, Table
from .pack import Pack
from .params import Param

__all__ = ["Error", "Pack", "Param", "Table", "check_cancelled", "warn"]
