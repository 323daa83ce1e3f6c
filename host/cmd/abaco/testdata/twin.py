"""The functions of twin in python_test.go, with one that misbehaves."""

import math
import os
import sys
import time
from datetime import date, timedelta
from pathlib import Path
from typing import Annotated, Literal, NamedTuple

from abaco_pack import Error, Pack, Param, Table, check_cancelled, warn

pack = Pack("twin", "1")
X = Annotated[float, Param("x", above=0, at_most=100, decimal=10)]


@pack.function(example="TWIN_SUM(1)")
def twin_sum(x: X, n: Annotated[int, Param("n")] = 2) -> float:
    """For tests."""
    if x == 13:
        raise ValueError("unlucky")
    if x == 7:
        warn("n", "lucky")
    return {4.0: math.nan, 5.0: math.inf}.get(x, x + n)


class Echo(NamedTuple):
    day: date
    flag: bool
    side: str
    note: str | None


@pack.function(example='TWIN_ECHO("2025-03-04")')
def twin_echo(
    day: Annotated[date, Param("day")],
    flag: Annotated[bool, Param("flag")] = True,
    side: Annotated[Literal["long call", "put"], Param("side")] = "put",
    note: Annotated[str | None, Param("note")] = None,
) -> Echo:
    """For tests."""
    return Echo(day + timedelta(days=1), flag, side, note)


class Item(NamedTuple):
    x: float


@pack.function(example="TWIN_LIST({1,2})")
def twin_list(
    x: Annotated[list[float], Param("x", above=0, at_most=100, decimal=10)],
) -> list[Item]:
    """For tests."""
    return list(map(Item, x))


@pack.function(example="TWIN_SHAPE({1,2})")
def twin_shape(table: Annotated[Table, Param("table")]) -> int:
    """For tests."""
    if table[0][0] == "none":
        raise Error("#N/A", "no such result")
    return 10 * len(table) + len(table[0])


@pack.function(example='TWIN_TRICK("pid")')
def twin_trick(trick: Annotated[str, Param("trick")]) -> int:
    """For tests."""
    if trick == "raise":
        raise KeyError("on demand")
    if trick == "exit":
        sys.exit(3)
    if trick.startswith("open "):
        Path(trick.removeprefix("open ")).touch()
    while trick.startswith("wait ") and not Path(trick.removeprefix("wait ")).exists():
        check_cancelled()
        time.sleep(0.01)
    while trick == "hang":
        time.sleep(60)
    print("noise")
    return os.getpid()


pack.serve()
