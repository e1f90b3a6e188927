"""Writes arch.csv from series.csv. Run it as `make references`."""

import itertools
from pathlib import Path

import pandas as pd
from arch.unitroot.cointegration import engle_granger, phillips_ouliaris

HERE = Path(__file__).parent
series, rows = pd.read_csv(HERE / "series.csv"), []
for x, trend, lags in itertools.product(("walk", "walk broken"), ("n", "c", "ct"), (0, 3)):
    pair = series["cycle"], series[x.split()]
    results = {
        "engle_granger": engle_granger(*pair, trend, lags=lags),
        "phillips_ouliaris": phillips_ouliaris(*pair, trend, test_type="Zt", bandwidth=lags),
    }
    for test, result in results.items():
        numbers = {"statistic": result.stat, "pvalue": result.pvalue}
        numbers["slope"] = result.cointegrating_vector.iloc[1]
        rows.append({"test": test, "x": x, "trend": trend, "lags": lags} | numbers)
pd.DataFrame(rows).to_csv(HERE / "arch.csv", index=False)
