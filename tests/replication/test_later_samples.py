"""Each paper's tests on later samples, against single calls and against the paper's own table."""

import in_process
import numpy as np
import oracles
import pytest

import stationarity as st
from stationarity.replication.sources.bundled import load_bundled
from stationarity.replication.sources.edition import Edition
from studies.morley_sinclair import later

SETTINGS = in_process.DESIGNS["morley_sinclair"].empirical
ONE_SERIES = SETTINGS | {
    "draws": 19,
    "series": {"Unemployment": SETTINGS["series"]["Unemployment"]},
}


def bundled():
    return load_bundled(oracles.ROOT / "workflow/data")


def numbers(table, **keys):
    return [e.value for e in table.entries if keys.items() <= e.keys.items()]


def then_and_now(edition):
    return later.morley_sinclair_now(later.UsHistories(edition, ONE_SERIES, 1))


def test_the_papers_own_sample_gives_its_table():
    now = in_process.variant(of="morley_sinclair_now", set={"end": "2006Q4"})
    table3 = in_process.variant(of="morley_sinclair_table3")
    for test in ("KPSS", "LMC", "LR"):
        assert numbers(now, test=test) == numbers(table3, test=test)


def test_no_value_of_the_pandemic_matters_with_the_allowance():
    edition = bundled()
    wild = edition.series["us_unemployment"].copy()
    wild["2020":"2021"] += 30
    changed = Edition(edition.name, edition.series | {"us_unemployment": wild}, edition.provenance)
    usual, other = map(then_and_now, (edition, changed))
    assert numbers(other, when="now") == pytest.approx(numbers(usual, when="now"), abs=1e-4)
    assert numbers(other, when="plain") != pytest.approx(numbers(usual, when="plain"), abs=0.01)


def test_a_sample_ends_before_a_gap_in_the_newest_vintage():
    edition = bundled()
    newest = edition.series["us_unemployment"].copy()
    newest["2015-05"] = np.nan
    series = edition.series | {"newest/us_unemployment": newest}
    table = then_and_now(Edition(edition.name, series, edition.provenance))
    assert {entry.keys["end"] for entry in table.entries} == {"2006Q4", "2015Q1"}


def test_a_year_of_busettis_example_is_a_single_call():
    table = in_process.variant(of="busetti_by_year", set={"end": 2003})
    prices = bundled().series["us_cpi"]["1969-12":"2000-12":3]
    alone = st.kpss(np.diff(np.log(prices)), lags="short").pvalue
    assert numbers(table, series="Last month", test="KPSS(m(4))", year=2000) == pytest.approx(
        [alone]
    )
