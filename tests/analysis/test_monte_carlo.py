"""A study gives what single calls give, and says so when it cannot."""

import pickle
from functools import partial

import arch.unitroot
import joblib
import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as draw
from matplotlib import pyplot
from scipy import stats
from statsmodels.tsa import stattools

import stationarity as st
from stationarity.inference.registry import OTHER_TESTS, TESTS
from stationarity.simulation.entrants import Entrant

LEVELS = [0.1, 0.5]  # the second has decisions of both kinds under any process
AR1 = st.TrendCycle(ar=1)


def mixed(rng, count, T, c=10.0):
    return 3 + 2 * st.processes.trend_cycle(rng, count, T, c)


def ranges(series, power=1):
    return np.ptp(series.cumsum(axis=1), axis=1) ** power


def crossings(series):
    return (series[:, 1:] * series[:, :-1] < 0).sum(axis=1)


RANGE = st.custom_test(ranges, "stationary", "large")
CROSSINGS = st.custom_test(crossings, "unit root", "large")
STEP = 1.0 * (np.arange(48) > 20)

OF_ONE_SERIES = [
    *(test.function for test in TESTS.values() if test.lags != "model"),
    *(partial(test.function, bootstrap=19) for test in TESTS.values() if test.lags != "model"),
    partial(st.adf, trend="n", lags=1),
    partial(st.adf, trend="ct", lags="maic", asymptotic=True),
    partial(st.adf, lags=np.int64(3), bootstrap=19, draws="innovations"),
    partial(st.dfgls, seasons=4, lags=2),
    partial(st.bierens, k=2),
    partial(st.zivot_andrews, trend="t"),
    partial(st.zivot_andrews, trend="ct", lags=1, trim=0.25),
    partial(st.phillips_perron, lags=2, regressors=STEP),
    partial(st.hegy, seasons=4),
    partial(st.bubbles, bootstrap=79, lags=1),
    partial(st.kpss, trend="ct", lags="hobijn", bootstrap=19, ar=2, draws="gaussian"),
    partial(st.kpss, lags=0, bootstrap=39, ar=0, draws="busetti"),
    partial(st.kpss, lags=0, bootstrap=39, seed=5),
    partial(st.kpss, regressors=STEP, bootstrap=19, draws="wild"),
    partial(st.leybourne_mccabe, lags=1, variance=1999),
    partial(st.leybourne_mccabe, model=AR1),
    partial(st.leybourne_mccabe, model=AR1, bootstrap=19),
    partial(st.lanne_saikkonen, lags=2, trend="ct"),
    partial(st.harvey_streibel, model=st.TrendCycle(breaks=[20])),
    partial(st.harvey_streibel, model=AR1, bootstrap=19),
    partial(st.likelihood_ratio, model=st.LocalLevel(), bootstrap=39, draws="busetti"),
    partial(st.likelihood_ratio, model=AR1, bootstrap=39),
    partial(st.likelihood_ratio, model=st.TrendCycle(2, correlated=True, trend="ct"), bootstrap=19),
    partial(st.smooth_trend, bootstrap=19),
    partial(st.seasonal_stability, seasons=4, bootstrap=19),
    partial(RANGE, trend="ct", power=2),
    partial(RANGE, bootstrap=19),
    partial(CROSSINGS, trend="n"),
    partial(CROSSINGS, bootstrap=19),
]
OF_A_SYSTEM = [
    st.breitung_rank,
    partial(st.breitung_rank, trend="n", null_rank=1),
    st.johansen,
    partial(st.johansen, trend="rc", lags=2, null_rank=1, asymptotic=True),
    partial(st.johansen, seasons=4, drift=True),
    st.engle_granger,
    partial(st.engle_granger, trend="ct", lags=1),
    st.phillips_ouliaris,
]


def described(test):
    function = getattr(test, "func", test)
    return " ".join([function.__name__, *getattr(test, "keywords", ())])


def single_calls(study, test, **cell):
    """Each sample's p-value, or the sentence that refuses it."""
    function, options = getattr(test, "func", test), getattr(test, "keywords", {})
    found = []
    for sample, seed in zip(study.samples(**cell), study.seeds(**cell), strict=True):
        is_pair = function in (st.engle_granger, st.phillips_ouliaris)
        data = (sample[:, 0], sample[:, 1:]) if is_pair else (sample,)
        seeding = {"seed": int(seed)} if options.get("bootstrap") else {}
        try:
            found.append(function(*data, **seeding | options).pvalue)
        except st.InputError as error:
            found.append(str(error))
    return found


def assert_single_calls(study, name, test, **cell):
    answers = single_calls(study, test, **cell)
    pvalues = np.array([answer for answer in answers if not isinstance(answer, str)])
    rates = study.rates().query("test == @name")
    for key, value in cell.items():
        rates = rates[rates[key] == value]
    assert rates["rate"].tolist() == [np.mean(pvalues <= level) for level in study.levels]
    assert set(rates["failed"]) == {len(answers) - len(pvalues)}
    return answers


@pytest.fixture
def calls_made(monkeypatch):
    made = []
    on_one = Entrant.on_one
    monkeypatch.setattr(Entrant, "on_one", lambda *given: made.append(1) or on_one(*given))
    return made


@pytest.mark.parametrize("test", OF_ONE_SERIES + OF_A_SYSTEM, ids=described)
def test_our_tests_run_in_batches_and_equal_single_calls(test, calls_made):
    process = partial(st.processes.cointegrated, root=0.8) if test in OF_A_SYSTEM else mixed
    levels = [0.1, 0.25, 0.5, 0.75]
    study = st.monte_carlo(
        process, {"it": test}, {"T": 48}, replications=24, levels=levels, seed=1, stop_early=False
    )
    # An infinite statistic is left to a single call.
    assert not calls_made or getattr(test, "keywords", {}).get("variance") == 1999
    assert_single_calls(study, "it", test)


def test_every_declared_test_is_among_those_above():
    tried = {getattr(test, "func", test) for test in OF_ONE_SERIES}
    assert tried >= {test.function for test in (*TESTS.values(), *OTHER_TESTS)}


@settings(max_examples=12)
@given(
    tests=draw.lists(draw.sampled_from(OF_ONE_SERIES), min_size=2, max_size=4),
    others=draw.lists(draw.sampled_from([0, 3, 25]), unique=True),
    n_jobs=draw.sampled_from([1, 2]),
    seed=draw.integers(0, 99),
)
def test_a_cell_is_its_single_calls_whatever_else_runs(tests, others, n_jobs, seed):
    named = {str(number): test for number, test in enumerate(tests)}
    options = {"replications": 12, "levels": LEVELS, "seed": seed, "stop_early": False}
    study = st.monte_carlo(mixed, named, {"c": [*others, 10], "T": 48}, n_jobs=n_jobs, **options)
    alone = st.monte_carlo(mixed, {"1": tests[1]}, {"T": [48], "c": [10.0]}, **options)
    assert np.array_equal(study.samples(c=10), alone.samples())
    assert study.rates().query("c == 10 and test == '1'")["rate"].tolist() == [
        *alone.rates()["rate"]
    ]
    assert_single_calls(study, "0", tests[0], c=10)


def test_stopping_early_depends_on_no_other_test_and_changes_next_to_nothing():
    ratio = partial(st.likelihood_ratio, model=st.LocalLevel(), bootstrap=199)
    rivals = {"LBI": partial(st.kpss, lags=0, ar=0, bootstrap=199), "range": partial(RANGE, ar=0)}
    run = partial(st.monte_carlo, st.processes.local_level, grid={"T": 40, "c": 5}, seed=1)
    stopped = run({"LR": ratio}, replications=4000).rates()["rate"][0]
    assert run({"LR": ratio} | rivals, replications=4000).rates()["rate"][0] == stopped
    in_full = run({"LR": ratio}, replications=4000, stop_early=False).rates()["rate"][0]
    assert abs(round(4000 * (stopped - in_full))) <= 4000 / 2000


def test_a_cluster_and_threads_give_the_same_numbers():
    distributed = pytest.importorskip("distributed")
    tests = {"LR": partial(st.likelihood_ratio, model=AR1, bootstrap=19), "mine": RANGE}
    tests["function"] = lambda y: stats.ttest_1samp(y, 3)
    run = partial(st.monte_carlo, mixed, tests, {"T": [30, 40]}, replications=40, seed=1)
    expected = run().rates()
    with joblib.parallel_config("threading", n_jobs=2):
        pd.testing.assert_frame_equal(run().rates(), expected)
    cluster = distributed.LocalCluster(n_workers=1, threads_per_worker=2, dashboard_address=None)
    with cluster, distributed.Client(cluster), joblib.parallel_config("dask"):
        pd.testing.assert_frame_equal(run().rates(), expected)


@pytest.mark.filterwarnings("ignore")
def test_other_packages_tests_need_no_wrapper():
    tests = {
        "ours": partial(st.adf, lags=2, asymptotic=True),
        "statsmodels": partial(stattools.adfuller, maxlag=2, autolag=None),
        "arch": partial(arch.unitroot.ADF, lags=2),
        "a p-value": lambda y: stattools.adfuller(y, 2, autolag=None)[1],
    }
    study = st.monte_carlo(mixed, tests, {"T": 60, "c": [10, 40]}, replications=50, seed=1)
    for rates in study.rates(), study.rates(adjust_at={"c": 40}):
        assert rates.groupby("c")["rate"].nunique().tolist() == [1, 1]
    pairs = st.monte_carlo(st.processes.cointegrated, [stattools.coint], {"T": 200}, replications=9)
    assert pairs.rates()[["test", "failed"]].values.tolist() == [["coint", 0]]


def test_rates_are_those_of_the_closed_form():
    def shifted(rng, count, T, mean):
        return mean + rng.standard_normal((count, T))

    tests = {
        "z": lambda y: stats.norm.sf(5 * y.mean()),
        "oversized": lambda y: stats.norm.sf(10 * y.mean()),
    }
    study = st.monte_carlo(shifted, tests, {"T": 25, "mean": [0, 0.4]}, replications=2000, seed=1)
    critical = stats.norm.isf(0.05)
    raw, adjusted = study.rates(), study.rates(adjust_at={"mean": 0})
    expected = stats.norm.sf([critical, critical / 2, critical - 2, critical / 2 - 2])
    assert (abs(raw["rate"] - expected) < 3 * raw["se"]).all()
    assert raw["se"].to_numpy() == pytest.approx(np.sqrt(expected * (1 - expected) / 2000), rel=0.1)
    assert adjusted["rate"][:2].tolist() == [0.05, 0.05]
    assert (abs(adjusted["rate"][2:] - expected[2]) < 3 * adjusted["se"][2:]).all()
    assert (adjusted["se"][2:] > raw["se"][2]).all()  # the critical value is simulated too


def test_pvalues_that_are_cut_off_are_not_adjusted_in_silence():
    tests = {"cut": lambda y: max(st.kpss(y, lags=0).pvalue, 0.01)}
    study = st.monte_carlo(mixed, tests, {"T": 60, "c": [0, 10]}, replications=100, seed=1)
    with pytest.warns(UserWarning, match="too few distinct values"):
        assert study.rates(adjust_at={"c": 0})["rate"].isna().all()


def test_a_ratio_without_a_bootstrap_has_only_adjusted_rates():
    tests = {"LR": partial(st.likelihood_ratio, model=AR1, bootstrap=0)}
    study = st.monte_carlo(mixed, tests, {"T": 60, "c": [0, 40]}, replications=200, seed=1)
    assert study.rates()["rate"].isna().all()
    assert "no p-value" in study.table().note
    assert study.rates(adjust_at={"c": 0})["rate"][1] > 0.4


def spoiled(rng, count, T):
    series = mixed(rng, count, T)
    series[1::10] = 3.0
    series[2::10, 5] = np.nan
    series[3::10, 7] = np.inf
    series[4::10] = np.resize([1.0, 4, 2], T)
    series[5::10] = 0.9 ** np.arange(T)
    series[6::10] = np.eye(T)[9]
    return series


@pytest.mark.parametrize(
    "test",
    [
        st.adf,
        partial(st.leybourne_mccabe, lags=1),
        partial(st.kpss, lags=0, ar=0, bootstrap=19),
        partial(st.likelihood_ratio, model=AR1, bootstrap=19),
        partial(st.likelihood_ratio, model=st.LocalLevel(), bootstrap=19),
        RANGE,
    ],
    ids=described,
)
def test_the_samples_that_a_single_call_refuses_are_counted_with_their_cause(test):
    tests = {"it": test, "other": partial(st.kpss, lags=0, ar=0, bootstrap=19)}
    study = st.monte_carlo(
        spoiled, tests, {"T": 40}, replications=30, levels=LEVELS, seed=1, stop_early=False
    )
    refusals = pd.Series([a for a in assert_single_calls(study, "it", test) if isinstance(a, str)])
    causes = study.failures().query("test == 'it'").set_index("cause")["failed"]
    assert causes.to_dict() == refusals.value_counts().to_dict()
    assert f"it failed on {len(refusals)} of 30 samples" in study.table().note


def test_gaps_that_all_samples_share_stay_in_the_batch(calls_made):
    def gappy(rng, count, T):
        return np.where(np.arange(T) % 9 == 4, np.nan, mixed(rng, count, T))

    test = partial(st.likelihood_ratio, model=AR1, bootstrap=19)
    study = st.monte_carlo(
        gappy, {"it": test}, {"T": 40}, replications=12, levels=LEVELS, stop_early=False, seed=1
    )
    assert not calls_made
    assert_single_calls(study, "it", test)


def test_a_function_that_fails_or_spoils_its_sample_harms_no_other():
    def fragile(y):
        first, y[:] = y[0], 0
        return 1 / int(first > 3) if first < 4 else np.nan

    run = partial(st.monte_carlo, mixed, grid={"T": 30}, replications=200, seed=1)
    study = run({"fragile": fragile, "after": lambda y: st.kpss(y)})
    first = study.samples()[:, 0]
    assert study.failures().set_index("cause")["failed"].to_dict() == {
        "ZeroDivisionError: division by zero": (first <= 3).sum(),
        "The p-value is not a number.": (first >= 4).sum(),
    }
    assert study.rates()["rate"].tolist() == [0, run([st.kpss]).rates()["rate"][0]]


def test_a_test_that_one_cell_is_too_short_for_fails_only_there():
    study = st.monte_carlo(mixed, [partial(st.adf, lags=12)], {"T": [20, 80]}, replications=10)
    assert study.rates()["failed"].tolist() == [10, 0]
    assert "too few observations" in study.failures()["cause"][0]


def test_the_tests_may_depend_on_the_cell_and_then_share_its_samples():
    study = st.monte_carlo(
        mixed,
        lambda lags: {"KPSS": partial(st.kpss, lags=lags)},
        [{"T": 50, "lags": [0, 8]}, {"T": 80, "lags": 2}],
        replications=50,
        seed=1,
    )
    assert np.array_equal(study.samples(lags=0), study.samples(lags=8))
    assert_single_calls(study, "KPSS", partial(st.kpss, lags=8), lags=8)
    assert study.rates()[["T", "lags"]].values.tolist() == [[50, 0], [50, 8], [80, 2]]


def test_lists_functions_and_named_values_label_their_cells():
    grid = {
        "T": np.array([30]),
        "ar": [[0.5, 0.2], []],
        "shocks": {"fat": partial(st.processes.student_t, df=3), "thin": "normal"},
    }
    study = st.monte_carlo(st.processes.arima, [st.kpss], grid, replications=5, seed=1)
    assert study.rates()[["ar", "shocks"]].values.tolist()[0] == [(0.5, 0.2), "fat"]
    assert study.samples(ar=[0.5, 0.2], shocks="thin").shape == (5, 30)
    assert "0.5, 0.2" in repr(study)


def test_a_fresh_seed_is_reported_and_a_sample_has_no_twin_in_another_block():
    study = st.monte_carlo(mixed, [st.kpss], {"T": 20}, replications=2100)
    again = st.monte_carlo(mixed, [st.kpss], {"T": 20}, replications=2100, seed=study.seed)
    assert np.array_equal(study.samples(), again.samples())
    assert len(np.unique(study.samples()[:, 5])) == 2100
    by_single_calls = np.mean([st.kpss(y).rejects() for y in study.samples()])
    assert study.rates()["rate"][0] == by_single_calls


def never_called(y):
    raise SystemExit("The study ran.")


@pytest.mark.parametrize(
    ("change", "sentence"),
    [
        ({"grid": {"T": [50], "rho": [1]}}, "key 'rho': the process takes 'T', 'c'"),
        ({"grid": {"c": [1]}}, "lacks 'T'"),
        ({"grid": {"T": []}}, "no values for 'T'"),
        ({"grid": {"T": [50], "test": [1]}}, "other than test"),
        ({"grid": [{"T": 50}, {"T": 50, "c": 1}]}, "same keys"),
        ({"grid": {"T": 50, "c": [lambda: 1, lambda: 2]}}, "read alike"),
        ({"grid": "T"}, "dictionary of lists"),
        ({"grid": {"T": [50.5]}}, "T must be a whole number"),
        ({"grid": {"T": [10**10]}}, "above the limit"),
        ({"grid": {"T": [50], "c": ["a"]}}, "In the cell T=50, c='a'.*TypeError"),
        ({"process": lambda rng, count, T: rng.random((T, count))}, r"gave the shape \(50, 7\)"),
        ({"process": lambda rng, count, T: rng.random(T)}, r"shaped \(count, T\)"),
        ({"process": lambda rng, count, T: rng.random((count, 2, T))}, r"\(7, 2, 50\)"),
        ({"process": lambda rng, count, T: None}, "real numbers"),
        ({"process": lambda rng, count, T: np.random.rand(count, T)}, "from `rng`"),
        ({"process": lambda T: 1}, "function of a generator"),
        ({"process": st.processes.pair}, "'it' cannot take the samples.*one column"),
        ({"tests": {"it": partial(st.adf, lags="many")}}, "'it' cannot take.*lags must be"),
        ({"tests": {"it": partial(st.adf, lag=2)}}, "unexpected keyword argument 'lag'"),
        ({"tests": {"it": partial(st.adf, bootstrap=-1)}}, "bootstrap must be"),
        ({"tests": {"it": st.likelihood_ratio}}, "missing a required argument: 'model'"),
        ({"tests": {"it": "adf"}}, "must be a function"),
        ({"tests": {"it": lambda y: 7.5}}, "use custom_test"),
        ({"tests": {"it": lambda y: y.mean() > 0}}, "must give a p-value"),
        ({"tests": {"it": lambda y: st.likelihood_ratio(y, AR1, 0)}}, "with a bootstrap"),
        ({"tests": {}}, "at least one test"),
        ({"tests": [st.adf, st.adf]}, "same name"),
        ({"levels": [5]}, "levels must be between"),
        ({"replications": 0}, "replications must be"),
        ({"replications": 10**13}, "GB of memory"),
        ({"grid": {"T": range(50, 10**5), "c": range(10**5)}}, "GB of memory"),
        ({"n_jobs": 0}, "n_jobs must be"),
        ({"stop_early": "no"}, "stop_early must be"),
    ],
)
def test_bad_input_gets_a_sentence_before_anything_runs(change, sentence, monkeypatch):
    monkeypatch.setattr("stationarity.analysis.monte_carlo.run.judge", never_called)
    arguments = {"process": mixed, "tests": {"it": st.adf}, "grid": {"T": [50]}}
    with pytest.raises(st.InputError, match=sentence):
        st.monte_carlo(**arguments | change)


@pytest.fixture(scope="module")
def study():
    tests = {"KPSS": st.kpss, "_mine": partial(RANGE, bootstrap=19)}
    grid = {"T": [30, 50], "c": [0, 20], "shocks": ["t5"]}
    return st.monte_carlo(
        st.processes.trend_cycle, tests, grid, replications=100, levels=[0.05, 0.1], seed=3
    )


def test_the_table_shows_each_rate_in_its_place(study):
    table = study.table(rows=["T", "c"], columns=["test", "level"])
    rates = study.rates().query("T == 50 and c == 20")
    cells = [f"{100 * r.rate:.1f} {{\\scriptsize({100 * r.se:.1f})}}" for r in rates.itertuples()]
    assert " & ".join(["", "20", *cells]) in table.to_latex().splitlines()[-7]
    pd.testing.assert_frame_equal(table.frame, study.rates())
    for words in ("shocks = t5", "Bootstrap draws: 19.", "Replications: 100", "Seed 3"):
        assert words in table.note
    adjusted = study.table("T", where={"level": 0.1, "c": 20}, adjust_at={"c": 0})
    assert "at the 10% level" in adjusted.note and "samples with c = 0" in adjusted.note
    assert pickle.loads(pickle.dumps(table)).to_latex() == table.to_latex()


@pytest.mark.parametrize(
    ("call", "sentence"),
    [
        (lambda study: study.table(["T"], ["test", "level"]), "leaves out 'c'"),
        (lambda study: study.table(["T", "c"], ["test"]), "leaves out 'level'"),
        (lambda study: study.table(["T", "rho"]), "no key 'rho'"),
        (lambda study: study.table(["T", "c", "level"], ["T", "test"]), "'T' is named twice"),
        (lambda study: study.table(where={"c": 1}), r"Its values are \[0, 20\]"),
        (lambda study: study.rates(adjust_at={"c": 1}), "No cell has c=1"),
        (lambda study: study.rates(adjust_at={"rho": 1}), "no key 'rho'"),
        (lambda study: study.samples(T=30), "2 cells have these values"),
        (lambda study: study.plot("rho"), "x must be one of"),
    ],
)
def test_a_summary_that_would_lose_or_mix_numbers_is_refused(study, call, sentence):
    with pytest.raises(st.InputError, match=sentence):
        call(study)


def test_the_plot_has_a_line_a_test_and_a_panel_for_the_other_keys(study):
    figure = study.plot("c", where={"level": 0.05})
    assert [axis.get_title() for axis in figure.axes] == ["T = 30", "T = 50"]
    assert [text.get_text() for text in figure.legends[0].texts] == ["KPSS", "_mine"]
    rates = study.rates().query("T == 50 and test == 'KPSS' and level == 0.05")["rate"]
    assert [*figure.axes[1].lines[0].get_ydata()] == pytest.approx([*100 * rates])
    pyplot.close(figure)


def test_progress_shows_on_request(capsys):
    st.monte_carlo(mixed, [st.kpss], {"T": [30, 40]}, replications=10, progress=True)
    assert "Simulating" in capsys.readouterr().err
