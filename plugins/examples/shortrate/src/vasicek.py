"""Vasicek's (1977) short rate: dr = speed·(mean - r)·dt + vol·dW."""

import math
import statistics
from typing import Annotated, Literal, NamedTuple

from abaco_pack import Error, Pack, Param

pack = Pack("shortrate", "1.0.0")

Rate = Annotated[float, Param("Short rate today: 0.03 is 3%.", decimal=1)]
Speed = Annotated[float, Param("Speed of mean reversion, per year.", at_least=0)]
Mean = Annotated[float, Param("Level that the rate reverts to.", decimal=1)]
Vol = Annotated[float, Param("Normal volatility per year.", at_least=0, decimal=0.2)]
Maturity = Annotated[float, Param("Years until the bond pays 1.", at_least=0)]


def _decayed(speed: float, time: float) -> float:
    """Return the integral of exp(-speed·s) from 0 to time."""
    x = speed * time
    return time * (-math.expm1(-x) / x) if x else time


def _integral_variance(speed: float, time: float) -> float:
    """Return the variance of the rate's integral, for a vol of 1."""
    x = speed * time
    if x < 0.5:  # The closed form cancels, so this is its Taylor series.
        terms = (
            (2 ** (n + 2) - 2) * (-x) ** n / math.factorial(n + 3) for n in range(20)
        )
        return time**3 * math.fsum(terms)
    return (
        (time - 2 * _decayed(speed, time) + _decayed(2 * speed, time)) / speed / speed
    )


@pack.function(example="VASICEK_DISCOUNT(5, 3%, 0.2, 4%, 1%)")
def vasicek_discount(
    maturity: Maturity, rate: Rate, speed: Speed, mean: Mean, vol: Vol
) -> float:
    """Price of a zero-coupon bond that pays 1, in Vasicek's model."""
    expected = mean * maturity + (rate - mean) * _decayed(speed, maturity)
    return math.exp(vol**2 * _integral_variance(speed, maturity) / 2 - expected)


@pack.function(example="VASICEK_BOND_OPTION(0.88, 1, 5, 3%, 0.2, 4%, 1%)")
def vasicek_bond_option(
    strike: Annotated[float, Param("Price at which the bond is traded.", above=0)],
    expiry: Annotated[float, Param("Years to the option's expiry.", at_least=0)],
    maturity: Maturity,
    rate: Rate,
    speed: Speed,
    mean: Mean,
    vol: Vol,
    type: Annotated[Literal["call", "put"], Param("A call or a put.")] = "call",
) -> float:
    """Price of a European option on a zero-coupon bond that pays 1.

    This is Jamshidian's (1989) formula.
    """
    if maturity < expiry:
        raise ValueError(
            f"maturity must be at least {expiry:g}, the expiry, not {maturity:g}"
        )
    sign = 1 if type == "call" else -1
    bond = vasicek_discount(maturity, rate, speed, mean, vol)
    cash = strike * vasicek_discount(expiry, rate, speed, mean, vol)
    spread = (
        vol
        * _decayed(speed, maturity - expiry)
        * math.sqrt(_decayed(2 * speed, expiry))
    )
    if 0 in (spread, bond, cash):
        return max(sign * (bond - cash), 0)
    d1 = (math.log(bond) - math.log(cash)) / spread + spread / 2
    return sign * (bond * _normal(sign * d1) - cash * _normal(sign * (d1 - spread)))


def _normal(x: float) -> float:
    return math.erfc(-x / math.sqrt(2)) / 2


class Fit(NamedTuple):
    """The model's parameters."""

    speed: float
    mean: float
    vol: float


@pack.function(example="VASICEK_FIT({5, 4.6, 4.5, 4.1, 4.2, 3.9, 4, 3.8}%, 1/12)")
def vasicek_fit(
    rates: Annotated[list[float], Param("Short rates, oldest first.", decimal=1)],
    step: Annotated[float, Param("Years between two of them.", above=0)] = 1,
) -> Fit:
    """Maximum-likelihood parameters of Vasicek's model, from a history of rates.

    They describe the real world, not the prices of bonds.
    """
    before, after = rates[:-1], rates[1:]
    if len(rates) < 4 or min(before) == max(before):
        raise ValueError("rates must have at least 4 items, which move before the last")
    slope, intercept = statistics.linear_regression(before, after)
    if not 0 < slope < 1:
        raise Error(
            "#N/A",
            f"rates do not fit the model: each follows the last with a slope of {slope:.3g}, not one between 0 and 1",
        )
    speed = -math.log(slope) / step
    noise = statistics.fmean(
        (y - intercept - slope * x) ** 2 for x, y in zip(before, after, strict=True)
    )
    return Fit(
        speed, intercept / (1 - slope), math.sqrt(noise / _decayed(2 * speed, step))
    )
