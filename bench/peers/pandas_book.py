"""Prices a book of calls from one CSV file into another, as a Python quant would with QuantLib."""

import sys

import numpy as np
import pandas as pd
import QuantLib as ql

book = pd.read_csv(sys.argv[1])
forward = book.spot * np.exp((book.rate - book.dividend) * book.time)
deviation = book.vol * np.sqrt(book.time)
discount = np.exp(-book.rate * book.time)
prices = [ql.blackFormula(ql.Option.Call, *row) for row in zip(book.strike, forward, deviation, discount, strict=True)]
pd.Series(prices).to_csv(sys.argv[2], index=False, header=False)
