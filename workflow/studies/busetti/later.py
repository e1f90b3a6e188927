"""The example of US inflation on later samples."""

from collections.abc import Iterator

import pandas as pd

from stationarity.inference.result import Result
from stationarity.inference.stationarity.harvey_streibel import harvey_streibel
from stationarity.inference.stationarity.kpss import kpss
from stationarity.inference.stationarity.likelihood_ratio import likelihood_ratio
from stationarity.models.structural import TrendCycle
from stationarity.replication.engine import bootstrap_entries
from stationarity.replication.engine.findings import Table
from stationarity.replication.engine.later_samples import History, LaterSamples
from stationarity.replication.engine.study import empirical_table
from stationarity.replication.sources.transform import log_difference

_MOST_DRAWS = 999


class InflationHistory(LaterSamples):
    TESTS = ("KPSS(m(4))", "Harvey-Streibel", "LR")
    YEARLY = ("LR", "KPSS(m(4))")

    def histories(self) -> Iterator[tuple[str, History]]:
        first, last = map(pd.Period, self.settings["inflation"])
        seed = bootstrap_entries.seed_for(self.seed, series="later inflation")
        for label, how in (("Last month", "last"), ("Quarterly mean", "mean")):
            prices = self.levels("us_cpi", str(first - 1), how)
            yield label, History(100 * log_difference(prices), last, seed)

    @property
    def draws(self) -> int:
        return min(self.settings["draws"], _MOST_DRAWS)

    def test(self, name: str, y: pd.Series, dummies: pd.DataFrame | None, seed: int) -> Result:
        model = TrendCycle(ar=1, regressors=dummies)
        if name == "LR":
            return likelihood_ratio(y, model, self.draws, seed, draws="busetti")
        if name == "Harvey-Streibel":
            return harvey_streibel(y, model)
        return kpss(y, lags="short", regressors=dummies)

    @property
    def note(self) -> str:
        return (
            "Each series is one way to measure a quarter's price. The null is stationary"
            f" inflation, and the model a random walk plus an AR(1). LR has {self.draws} draws."
        )


@empirical_table(InflationHistory, published=False)
def busetti_now(data: InflationHistory) -> Table:
    return data.then_and_now("Tests on US inflation, then and now", data.note)


@empirical_table(InflationHistory, published=False)
def busetti_by_year(data: InflationHistory) -> Table:
    return data.by_year("P-values on US inflation, by the sample's end", data.note)
