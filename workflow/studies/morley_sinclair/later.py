"""Table 3 on later samples."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from stationarity.inference.result import Result
from stationarity.inference.stationarity.likelihood_ratio import likelihood_ratio
from stationarity.models.structural import TrendCycle
from stationarity.replication.engine import bootstrap_entries
from stationarity.replication.engine.findings import Table
from stationarity.replication.engine.later_samples import History, LaterSamples
from stationarity.replication.engine.study import empirical_table
from studies.morley_sinclair.empirical import bootstrap_test

WILD = "LR, wild draws"


class UsHistories(LaterSamples):
    TESTS = ("KPSS", "LMC", "LR", WILD)
    YEARLY = ("LR", "KPSS")

    def histories(self) -> Iterator[tuple[str, History]]:
        for label, spec in self.settings["series"].items():
            first, last = spec["sample"]
            levels = self.levels(spec["name"], first, "mean")
            y = 100 * np.log(levels) if spec["log"] else levels
            seed = bootstrap_entries.seed_for(self.seed, series=label)
            yield label, History(y, pd.Period(last), seed)

    def test(
        self, name: str, y: pd.Series, dummies: pd.DataFrame | None, seed: int
    ) -> Result | None:
        if name == "LMC" and dummies is not None:
            return None
        trend = self.settings["trend"]
        model = TrendCycle(ar=2, correlated=True, trend=trend, regressors=dummies)
        if name == WILD:
            return likelihood_ratio(y, model, self.settings["draws"], seed, draws="wild")
        return bootstrap_test(name, y, model, self.settings["draws"], seed, dummies)

    @property
    def note(self) -> str:
        return (
            "The null is a stationary AR(2) around the deterministic terms. Every sample is from"
            f" the edition's newest vintage. P-values are from {self.settings['draws']} Gaussian"
            " draws."
        )


@empirical_table(UsHistories, published=False)
def morley_sinclair_now(data: UsHistories) -> Table:
    note = f"{data.note} Wild draws allow for a changing variance. LMC takes no dummies."
    return data.then_and_now("Tests on US data, then and now", note)


@empirical_table(UsHistories, published=False)
def morley_sinclair_by_year(data: UsHistories) -> Table:
    return data.by_year("P-values on US data, by the sample's end", data.note)
