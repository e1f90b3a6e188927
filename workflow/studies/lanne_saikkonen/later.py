"""Table 4 on later samples, for the countries whose prices go on."""

from collections.abc import Iterator

import pandas as pd

from stationarity.inference.result import Result
from stationarity.inference.stationarity.lanne_saikkonen import lanne_saikkonen
from stationarity.inference.stationarity.leybourne_mccabe import leybourne_mccabe
from stationarity.inference.unit_root.dickey_fuller import adf, dfgls
from stationarity.replication.engine.findings import Table
from stationarity.replication.engine.later_samples import History, LaterSamples
from stationarity.replication.engine.study import empirical_table
from stationarity.replication.sources.transform import log_difference

_FURTHER_QUARTERS = 8  # a country with no more than these after the paper's sample is left out
_NOTE = (
    "Inflation by the prices of each quarter's last month, for the countries that the edition has"
    " well beyond the paper's sample. ADF and ADF-GLS test a unit root, and the others"
    " stationarity. Each sample's lags are chosen by BIC."
)


class InflationHistories(LaterSamples):
    TESTS = ("ADF", "ADF-GLS", "Original", "Modified")
    YEARLY = ("Modified", "Original", "ADF-GLS")

    def histories(self) -> Iterator[tuple[str, History]]:
        first, last = self.settings["sample"]
        ends = {
            country: self.edition.series[f"cpi/{country}"].index[-1].asfreq("Q")
            for country in self.settings["countries"]
            if f"cpi/{country}" in self.edition.series
        }
        going_on = [name for name in ends if ends[name] > pd.Period(last) + _FURTHER_QUARTERS]
        for country in going_on or ends:
            prices = self.levels(f"cpi/{country}", first, self.settings["quarter"])
            yield country, History(log_difference(prices), pd.Period(last), self.seed)

    def test(self, name: str, y: pd.Series, dummies: pd.DataFrame | None, seed: int) -> Result:
        original = leybourne_mccabe(y, regressors=dummies)
        lags = original.lags or 0
        if name == "Original":
            return original
        if name == "Modified":
            return lanne_saikkonen(y, lags=lags, regressors=dummies)
        return (adf if name == "ADF" else dfgls)(y, lags=max(lags - 1, 0), regressors=dummies)


@empirical_table(InflationHistories, published=False)
def lanne_saikkonen_now(data: InflationHistories) -> Table:
    return data.then_and_now("Tests on quarterly inflation, then and now", _NOTE)


@empirical_table(InflationHistories, published=False)
def lanne_saikkonen_by_year(data: InflationHistories) -> Table:
    return data.by_year("P-values on quarterly inflation, by the sample's end", _NOTE)
