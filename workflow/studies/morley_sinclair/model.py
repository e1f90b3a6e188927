"""The paper's model, and how it runs KPSS."""

from typing import Final

from stationarity.models.structural import TrendCycle

MODEL = TrendCycle(ar=2, correlated=True, trend="ct")
KPSS_RULE: Final = "hobijn"
PANELS = {"GDP": "a", "Unemployment": "b", "CPI": "c", "Employment": "d"}  # of its tables
