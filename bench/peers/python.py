"""What a Python quant would write or install. The protocol is described in ../peer.go.

Each function WORKLOAD_LIBRARY takes the columns, does what is not timed, and returns the work.
"""

import math
import sys
import time
from collections.abc import Callable
from datetime import date, timedelta

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Work = Callable[[], Array]


def compiled_by_row(row: Callable[..., float], columns: Array) -> Work:
    import numba

    kernel = numba.vectorize([numba.float64(*[numba.float64] * len(columns))], fastmath=True)(row)
    return lambda: kernel(*columns)


def black_scholes_scipy(columns: Array) -> Work:
    from scipy.special import ndtr

    spot, strike, years, rate, vol, dividend = columns

    def work() -> Array:
        deviation = vol * np.sqrt(years)
        asset, cash = spot * np.exp(-dividend * years), strike * np.exp(-rate * years)
        d1 = np.log(asset / cash) / deviation + deviation / 2
        return np.asarray(asset * ndtr(d1) - cash * ndtr(d1 - deviation))

    return work


def black_scholes_numba(columns: Array) -> Work:
    def call(spot: float, strike: float, years: float, rate: float, vol: float, dividend: float) -> float:
        deviation = vol * math.sqrt(years)
        asset, cash = spot * math.exp(-dividend * years), strike * math.exp(-rate * years)
        d1 = math.log(asset / cash) / deviation + deviation / 2
        return (asset * math.erfc(-d1 / math.sqrt(2)) - cash * math.erfc((deviation - d1) / math.sqrt(2))) / 2

    return compiled_by_row(call, columns)


def implied_vol_pyvolr(columns: Array) -> Work:
    from pyvolr import bs

    spot, strike, years, rate, price, dividend, sign = columns
    flags = np.where(sign > 0, "c", "p")
    return lambda: np.asarray(bs.implied_vol(price, flags, spot, strike, years, rate, dividend))


def crr_american_1000_numba(columns: Array) -> Work:
    def put(spot: float, strike: float, years: float, rate: float, vol: float, dividend: float) -> float:
        steps = 1000
        dt = years / steps
        move, discount = vol * math.sqrt(dt), math.exp(-rate * dt)
        up = discount * math.expm1((rate - dividend) * dt + move) / math.expm1(2 * move)
        levels = np.maximum(strike - spot * np.exp(move * np.arange(-steps, steps + 1)), 0)
        even, odd = levels[::2].copy(), levels[1::2].copy()
        values, earlier = even.copy(), even.copy()
        for back in range(1, steps + 1):
            payoffs = (odd if back % 2 else even)[back // 2 :]
            for j in range(steps - back + 1):
                earlier[j] = max(payoffs[j], up * values[j + 1] + (discount - up) * values[j])
            values, earlier = earlier, values
        return float(values[0])

    return compiled_by_row(put, columns)


def monte_carlo_step_numpy(columns: Array) -> Work:
    def call(spot: float, strike: float, years: float, rate: float, vol: float, dividend: float, paths: float) -> float:
        random, days = np.random.default_rng(1), round(years * 365)
        spots, sums = np.full(int(paths), spot), np.zeros(int(paths))
        for _ in range(days):
            spots *= np.exp(random.normal((rate - dividend - vol * vol / 2) / 365, vol / math.sqrt(365), len(spots)))
            sums += spots
        return math.exp(-rate * years) * float(np.maximum(sums / days - strike, 0).mean())

    return lambda: np.array([call(*row) for row in columns.T])


def bond_yield_scipy(columns: Array) -> Work:
    """Semiannual ACT/ACT ICMA bonds that mature before the 28th of a month."""
    from scipy.optimize import brentq

    def solve(settlement: float, maturity: float, coupon: float, price: float) -> float:
        settles, matures = (date(1899, 12, 30) + timedelta(serial) for serial in (settlement, maturity))

        def coupon_date(back: int) -> date:
            year, month = divmod(12 * matures.year + matures.month - 1 - 6 * back, 12)
            return date(year, month + 1, matures.day)

        count = (matures - settles).days // 184
        while coupon_date(count) > settles:
            count += 1
        elapsed = (settles - coupon_date(count)) / (coupon_date(count - 1) - coupon_date(count))

        def excess(y: float) -> float:
            last = (1 + y / 2) ** -count
            dirty = (100 * coupon * (1 - last) / y + 100 * last) * math.pow(1 + y / 2, elapsed)
            return dirty - price - 50 * coupon * elapsed

        return float(brentq(excess, -0.5, 1, xtol=1e-12))

    rows = columns.T.tolist()
    return lambda: np.array([solve(*row) for row in rows])


def main() -> None:
    library, task, rows = sys.argv[1:]
    columns = np.frombuffer(sys.stdin.buffer.read()).reshape(-1, int(rows)).copy()
    work = globals()[f"{task}_{library}"](columns)
    times: list[float] = []
    while len(times) < 3 or sum(times) < 0.5:
        start = time.process_time()
        answers = work()
        times.append(time.process_time() - start)
    sys.stdout.buffer.write(np.append(min(times), answers).tobytes())


if __name__ == "__main__":
    main()
