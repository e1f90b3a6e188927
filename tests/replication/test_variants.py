"""Any table under other keys, with other tests, or on another sample."""

import json

import in_process
import numpy as np
import oracles
import pandas as pd
import pytest
from in_process import DESIGNS, TABLES, variant

import stationarity as st
from stationarity.replication.engine import summaries
from stationarity.replication.engine.variants import variant_table

USERS_FILE = """
import numpy as np

def never(y):
    return 1.0

def always(y):
    return 0.0

def fussy(y):
    if np.ravel(y)[3] > 0:
        raise ValueError("a positive value")
    return 0.5

def laplace(rng, count, T):
    return rng.laplace(size=(count, T)) / np.sqrt(2)

def normal(rng, count, T):
    return rng.standard_normal((count, T))

def two_arguments(rng, size):
    return rng.standard_normal(size)
"""
ONE_OF_EACH_PAPER = {
    "busetti_table2": {"T": 30},
    "morley_sinclair_table2": {"T": 60, "series": "GDP"},
    "lanne_saikkonen_table1": {"T": 60},
    "breitung_table1": {"T": 80},
    "breitung_table3": {"T": 80},
}


@pytest.fixture(scope="module")
def mine(tmp_path_factory):
    path = tmp_path_factory.mktemp("user") / "my tests.py"
    path.write_text(USERS_FILE)
    return str(path)


def values(table, ending=""):
    return {entry.cell: entry.value for entry in table.entries if ending in entry.cell}


@pytest.mark.parametrize("table", ONE_OF_EACH_PAPER)
def test_each_paper_takes_other_shocks_and_a_users_test(table, mine):
    small = ONE_OF_EACH_PAPER[table]
    plain = values(variant(of=table, set=small))
    tests = [f"{mine}:never", f"{mine}:always"]
    varied = variant(of=table, set=small | {"shocks": "garch"}, tests=tests)
    assert {cell: values(varied)[cell] for cell in plain} != plain
    for test, rate in (("never", 0), ("always", 1)):
        raw = {v for cell, v in values(varied, test).items() if "adjusted" not in cell}
        assert raw == {rate}
    assert not any(entry.source for entry in varied.entries)
    assert "shocks = garch" in varied.note


@pytest.mark.parametrize(
    "name",
    ["busetti_table1", "morley_sinclair_table2", "lanne_saikkonen_table3", "breitung_table2"],
)
def test_a_variant_that_changes_nothing_has_the_originals_numbers(name):
    table = TABLES[name]
    (plan,) = (plan for study, plan in DESIGNS.items() if name.startswith(study))
    own = [in_process.results(plan.experiments[trial.__name__]) for trial in table.of]
    original = summaries.checked_table(table, [results.taken(table.takes) for results in own])
    assert values(variant(of=name)) == values(original)


def test_an_added_test_leaves_the_others_alone(mine):
    design = {"of": "busetti_table2", "set": {"T": 30}}
    plain = values(variant(**design))
    more = values(variant(**design, tests=["likelihood_ratio", f"{mine}:never"]))
    assert {cell: more[cell] for cell in plain} == plain


def test_one_of_our_tests_is_added_with_its_options():
    table = variant(of="busetti_table2", tests=[{"test": "kpss", "lags": 0, "name": "again"}])
    again = [entry.value for entry in table.entries if entry.keys["test"] == "again"]
    assert again == [entry.value for entry in table.entries if entry.keys["test"] == "KPSS(0)"]


def test_shocks_come_from_a_users_function(mine):
    def with_shocks(law):
        return values(variant(of="breitung_tableA1", set={"shocks": law}))

    assert with_shocks(f"{mine}:normal") == with_shocks("normal") != with_shocks(f"{mine}:laplace")


def test_values_that_the_table_cannot_show_get_a_panel_each():
    both = variant(of="lanne_saikkonen_table1", set={"T": 60, "shocks": ["t", "garch"]})
    alone = variant(of="lanne_saikkonen_table1", set={"T": 60, "shocks": "garch"})
    panel = [entry.value for entry in both.entries if entry.panel == "shocks = garch"]
    assert panel == [entry.value for entry in alone.entries]
    assert len(both.entries) == 2 * len(panel)


def test_the_failures_of_a_test_are_counted_in_the_note(mine):
    table = variant(of="lanne_saikkonen_table1", set={"T": 60}, tests=[f"{mine}:fussy"])
    assert "fussy failed on" in table.note
    assert "a positive value" in table.note


def test_an_empirical_table_takes_another_sample():
    table = variant(of="morley_sinclair_table3", set={"start": 1960, "end": "2019Q4"})
    levels = pd.read_csv(oracles.ROOT / "workflow/data/gdpc1.csv", index_col=0)
    gdp = 100 * np.log(levels.loc["1960Q1":"2019Q4"].to_numpy()[:, 0])
    alone = st.likelihood_ratio(gdp, st.TrendCycle(2, correlated=True, trend="ct"), bootstrap=0)
    assert values(table)["GDP LR"] == pytest.approx(alone.statistic, abs=1e-4)
    assert table.entries[0].row == ["GDP", "1960Q1-2019Q4"]


def test_the_released_number_stands_beside_the_same_cell(tmp_path):
    own = variant(of="breitung_tableA1")
    (tmp_path / "released.csv").write_text(f"cell,reproduced\n{own.entries[1].cell},0.25\n")
    table = variant_table("variant_x", {"name": "x"}, "", {"": own}, tmp_path / "released.csv")
    assert [entry.original for entry in table.entries[:3]] == [None, 0.25, None]


@pytest.mark.parametrize(
    ("spec", "cause"),
    [
        ({"of": "busetti_tabel1"}, "The nearest are busetti_table1"),
        ({"set": {"shock": "t"}}, "It has T, c, draws, levels, shocks"),
        ({"set": {"shocks": "fat"}}, "'garch'"),
        ({"set": {"shocks": "MINE:two_arguments"}}, r"\(rng, count, T\)"),
        ({"set": {"T": []}}, "no value"),
        ({"set": {"T": 4}}, "key T"),
        ({"tests": ["kpps"]}, "There is no test 'kpps'"),
        ({"tests": ["nowhere.py:mine"]}, "no file 'nowhere.py'"),
        ({"tests": ["MINE:absent"]}, "no function 'absent'"),
        ({"tests": ["kpss", "kpss"]}, "Two tests are called"),
        ({"of": "breitung_tableA1", "tests": ["kpss"]}, "no place for further tests"),
        ({"of": "morley_sinclair_table2", "set": {"series": "GNP"}}, "but GDP; Unemployment"),
        ({"of": "morley_sinclair_table3", "replications": 50}, "takes no replications"),
        ({"of": "morley_sinclair_table3", "set": {"end": "soon"}}, "soon"),
        ({"of": "morley_sinclair_table3", "set": {"end": "2090Q1"}}, "no value for"),
    ],
)
def test_a_bad_variant_names_its_cause(spec, cause, mine):
    spec = json.loads(json.dumps({"of": "busetti_table1"} | spec).replace("MINE", mine))
    with pytest.raises(st.InputError, match=cause):
        variant(**spec)
