"""The empirical tables do not depend on rounding. These are the cells that are most prone to."""

import os
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import in_process
import numpy as np
import oracles
import pandas as pd
import pytest

import stationarity as st
from stationarity.likelihood.search import local_maxima
from stationarity.likelihood.search.grids import Starts
from stationarity.replication.engine.summaries import analysed
from stationarity.replication.reporting import verify
from stationarity.replication.reporting.published import Published
from stationarity.replication.reporting.stamp import Stamp
from stationarity.replication.reporting.tables.table_files import table_files
from stationarity.replication.sources.bundled import load_bundled
from stationarity.replication.sources.transform import log_difference, rounded
from studies.catalogue import TITLES

EDITION = load_bundled(oracles.ROOT / "workflow/data")


def settings(paper):
    return in_process.DESIGNS[paper].empirical


def write_tables(folder, edition=EDITION):
    countries = settings("lanne_saikkonen") | {
        "countries": ["Belgium", "France", "Netherlands", "Norway"]
    }
    prices = settings("morley_sinclair") | {"draws": 19}
    prices["series"] = {"CPI": prices["series"]["CPI"]}
    published, names = Published(oracles.ROOT, TITLES), []
    for paper, part, own in (
        ("lanne_saikkonen", "inflation", countries),
        ("morley_sinclair", "applications", prices),
    ):
        findings = analysed(in_process.part(paper, part), edition, own, 1)
        files = table_files(replace(findings, study=paper), published, Stamp(1, "full"))
        for name in (name for name in files if name.endswith(".csv")):
            (folder / name).write_text(files[name], encoding="utf-8")
            names.append(name)
    return names


@pytest.fixture(scope="module")
def here(tmp_path_factory):
    folder = tmp_path_factory.mktemp("here")
    return folder, write_tables(folder)


def last_bits_changed(series, seed):
    return series * (1 + 2.0**-52 * np.random.default_rng(seed).integers(-2, 3, len(series)))


@pytest.mark.parametrize("seed", [1, 2])
def test_the_last_bits_of_the_data_change_no_table(here, tmp_path, seed):
    series = {name: last_bits_changed(values, seed) for name, values in EDITION.series.items()}
    write_tables(tmp_path, replace(EDITION, series=series))
    assert list(verify.differences(tmp_path, *here)) == []


@pytest.mark.skipif(os.uname().machine != "x86_64", reason="it imitates an old x86-64 processor")
def test_an_old_processor_changes_no_table(here, tmp_path):
    old = {"NUMBA_CPU_NAME": "nehalem", "NUMBA_CPU_FEATURES": ""}
    old["PYTHONPATH"] = os.pathsep.join(str(oracles.ROOT / top) for top in ("tests", "workflow"))
    subprocess.run([sys.executable, __file__, tmp_path], env=os.environ | old, check=True)
    assert list(verify.differences(tmp_path, *here)) == []


def test_the_second_regression_reaches_its_highest_maximum():
    """It has roots near the unit circle. The value is the best of 1,500 climbs from anywhere."""
    prices = EDITION.series["cpi/Belgium"]
    index = rounded(100 * prices / prices["1990"].mean(), 1)[:"1997Q3"]
    for seed in range(3):
        y = last_bits_changed(log_difference(index), seed)
        assert st.lanne_saikkonen(y, lags=4).statistic == pytest.approx(0.7300, abs=2e-4)


def test_halves_are_rounded_up_whatever_their_last_bits():
    halves = pd.Series([21.65, 0.15, 2.25, 22.05] * 10)
    assert rounded(last_bits_changed(halves, 0), 1).tolist() == [21.7, 0.2, 2.3, 22.1] * 10
    assert rounded(pd.Series([21.649]), 1)[0] == 21.6


def valley(points, rows):
    """Steep across the diagonal, and all but flat along it, with its top at (3, 3)."""
    x, y = np.moveaxis(points, -1, 0)
    return -50 * (x - y) ** 2 - 1e-3 * (np.cosh(x - 3) - 1)


def test_polishing_follows_a_ridge_to_its_top():
    upper, start = np.array([6.0, 6.0]), Starts(np.array([[1.0, 1.2]]), np.zeros(1, dtype=np.int64))
    climbed = local_maxima.climb_from(valley, start, upper)
    assert abs(climbed.points[0, 0] - 3) > 1e-3
    assert local_maxima.polished(valley, climbed, upper).points[0] == pytest.approx(
        [3, 3], abs=1e-4
    )
    along = local_maxima.ridge(valley, np.array([3.0, 3.0]), upper)
    assert np.ptp(along, axis=0) == pytest.approx([4, 4], abs=0.01)


def test_of_equal_maxima_the_first_is_taken():
    points, rows = np.array([[1.0], [2.0], [3.0]]), np.zeros(3, dtype=np.int64)
    tied = local_maxima.LocalMaxima(points, np.array([-9.0, -5.0, -5.0 + 1e-12]), rows)
    assert local_maxima.highest(tied).point[0, 0] == 2


def test_a_parameter_that_the_data_leave_open_is_flat():
    model = st.TrendCycle(ar=1)
    assert model.fit(oracles.autoregression(1, 400, 0.5, trend=0.5)).flat == ()
    prices = 100 * np.log(EDITION.series["us_cpi"].resample("Q").mean()["1947":"2006"])
    fit = st.TrendCycle(ar=2, correlated=True, trend="ct").fit(prices)
    assert fit.flat == ()
    assert "correlation" in fit.rivals[1].flat


if __name__ == "__main__":
    write_tables(Path(sys.argv[1]))
