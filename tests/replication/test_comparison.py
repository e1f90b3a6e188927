import math

import oracles
import pandas as pd
import pytest

from stationarity.replication.engine.findings import (
    BOUND_SIZES,
    TENFOLD,
    Entry,
    Findings,
    Table,
    simulated,
)
from stationarity.replication.engine.folders import StudyFiles
from stationarity.replication.reporting import claims, readings, verify
from stationarity.replication.reporting.comparison import compare
from stationarity.replication.reporting.published import Published
from stationarity.replication.reporting.release import release
from stationarity.simulation.rates import Simulated, binomial_se
from studies.catalogue import TITLES

NUMBERS = """table,cell,printed,unit,replications,rejects_at,decides
1,size,10.00,%,10000,,
1,power,30.00,%,10000,,
1,rare,0.001,,1000,,
1,lost,,,1000,,
1,begun,0.3…,,1000,,
1,alpha=0.01,0.3,,1000,,
1,alpha=0.05,0.2,,1000,,
1,statistic,2.00,,,5%,
1,quantile,100,,10000,,
1,critical,1.95,,1000,,statistic
1,error,0.010,,,,
text,power,41,%,10000,,
"""


@pytest.fixture
def judge(tmp_path):
    for paper in TITLES:
        files = StudyFiles(tmp_path, paper)
        files.folder.mkdir(parents=True)
        files.published.write_text(NUMBERS)
        files.causes.write_text("[{table: '1', cell: statistic, cause: A known cause.}]")

    def verdict(cell, value, critical_se=0.0, **fields):
        fields = {"source": "1", "keys": {"level": 0.1}} | fields
        if cell == "statistic":
            entry = Entry([], [], value, cell, **fields)
        else:
            error = 1.0 if cell == "quantile" else binomial_se(value, 10_000)
            entry = simulated([], [], Simulated(value, 10_000, error, critical_se), cell, **fields)
        rows = compare(
            Findings([Table("t", "", [], [entry])], study="busetti"), Published(tmp_path, TITLES)
        )
        return (rows["1", cell].verdict, rows["1", cell].note) if rows else None

    return verdict


def test_a_rate_agrees_within_three_errors_of_both_runs(judge):
    assert judge("size", 0.1125) == ("agrees", "")  # three errors are about 0.013
    assert judge("size", 0.1135) == ("differs", "cause unknown (3.1 standard errors apart)")
    assert judge("size", 0.1135, critical_se=0.002)[0] == "agrees"


def test_a_quantile_counts_both_errors_and_the_rounding(judge):
    assert judge("quantile", 104.7, kind="quantile")[0] == "agrees"
    assert judge("quantile", 104.8, kind="quantile")[0] == "differs"


def test_an_empirical_number_has_a_tolerance_and_depends_on_its_data(judge):
    assert judge("statistic", 2.1)[0] == "agrees"
    assert judge("statistic", 2.11) == ("differs", "cause unknown. A known cause.")
    assert judge("statistic", 2.1, data="vintage")[0] == "agrees"
    assert judge("statistic", 2.5, data="vintage")[0] == "other_data"
    assert judge("statistic", 2.0, data="stand-in")[0] == "other_data"
    assert "no data" in judge("statistic", math.nan, data="stand-in")[1]


def test_impossible_needs_the_bound_broken_beyond_every_error(judge):
    def with_bound(slope):
        return judge(
            "power", 0.2, size_cell="size", bound=[min(slope * size, 1) for size in BOUND_SIZES]
        )

    assert with_bound(2.5)[0] == "impossible"
    assert with_bound(2.7)[0] == "differs"  # 0.27 at the published size, but that size has an error


def test_other_verdicts(judge):
    assert judge("lost", 0.5)[0] == "illegible"
    assert judge("alpha=0.01", 0.1)[0] == "impossible"
    assert judge("a new design", 0.1) is None


def test_the_published_files_have_no_repeated_cell():
    for paper in TITLES:
        frame = pd.read_csv(StudyFiles(oracles.ROOT, paper).published, dtype=str)
        assert not frame.duplicated(["table", "cell"]).any()


def test_verify_names_what_rounding_cannot_explain(tmp_path):
    def write(folder, rows):
        (tmp_path / folder).mkdir()
        pd.DataFrame(rows, columns=["cell", "reproduced", "mc_se"]).to_csv(
            tmp_path / folder / "t.csv"
        )

    write(
        "release",
        [
            ("flip", 0.1, 0.003),
            ("rate", 0.1, 0.003),
            ("fit", 6.4, None),
            ("LR", 6.4, None),
            ("gone", 1, None),
            ("blank", None, None),
            ("lost", 0.5, None),
            ("found", None, None),
            ("edge", 0.1, 0.003),
            ("small", 0.01, None),
        ],
    )
    write(
        "run",
        [
            ("flip", 0.1002, 0.003),
            ("rate", 0.103, 0.003),
            ("fit", 6.40001, None),
            ("LR", 6.5, None),
            ("blank", None, None),
            ("lost", None, None),
            ("found", 0.5, None),
            ("edge", 0.1012, 0.003),
            ("small", 0.0102, None),
        ],
    )
    assert list(
        verify.differences(tmp_path / "run", tmp_path / "release", ["t.csv", "new.csv"])
    ) == [
        "t.csv: gone is only in the release",
        "t.csv: rate is 0.103, released as 0.1: 1.00 Monte Carlo errors apart,"
        " where 0.35 is allowed",
        "t.csv: LR is 6.5, released as 6.4: 0.1 apart, where 0.013 is allowed",
        "t.csv: lost is empty, released as 0.5",
        "t.csv: found is 0.5, released as empty",
        "t.csv: edge is 0.1012, released as 0.1: 0.40 Monte Carlo errors apart,"
        " where 0.35 is allowed",
        "t.csv: small is 0.0102, released as 0.01: 0.0002 apart, where 0.00012 is allowed",
        "new.csv: not in the release",
    ]


def test_a_release_replaces_what_runs_make_and_keeps_what_people_wrote(tmp_path):
    def write(files):
        for name, text in files.items():
            (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / name).write_text(text)

    def released():
        files = (path for path in (tmp_path / "paper").rglob("*") if path.is_file())
        return {str(path.relative_to(tmp_path)): path.read_text() for path in files}

    kept = {"paper/source/a.typ": "", "paper/references.bib": "", "paper/tables/notes.txt": ""}
    stale = {"paper/figures/gone.png": "", "paper/tables/gone.csv": ""}
    run = {"run/tables/a.csv": "new", "run/report.pdf": "report"}
    write(kept | stale | run | {"paper/tables/a.csv": "old"})
    files, before = [str(tmp_path / name) for name in run], released()
    with pytest.raises(FileNotFoundError):
        release(tmp_path / "run", [*files, str(tmp_path / "run/absent.csv")], tmp_path / "paper")
    assert released() == before
    assert release(tmp_path / "run", files, tmp_path / "paper") == [
        tmp_path / name for name in stale
    ]
    assert released() == kept | {"paper/tables/a.csv": "new", "paper/report.pdf": "report"}


def rate(cell, value, count=10_000, **fields):
    found = Simulated(value, count, binomial_se(value, count))
    return simulated([], [], found, cell, **{"source": "1"} | fields)


def compared(tmp_path, *entries):
    findings = Findings([Table("t", "", [], list(entries))], study="busetti")
    return findings, Published(tmp_path, TITLES)


@pytest.mark.parametrize(
    ("entries", "account"),
    [
        ([rate("power", 0.3)], "as_written"),
        ([rate("power", 0.3, 1000)], "open"),
        ([rate("power", 0.3), rate("power", 0.9, reading="r")], "open"),
        ([rate("power", 0.3), rate("power", 0.3, reading="r")], "as_run"),
        ([rate("power", 0.3), rate("power", 0.9, reading="r", adopted=False)], "as_written"),
        ([rate("power", 0.2), rate("power", 0.3, reading="r", adopted=False)], "open"),
        ([rate("power", 0.2), rate("power", 0.29, reading="r")], "as_run"),
        ([rate("power", 0.2), rate("power", 0.3, 1000, reading="r")], "open"),
        ([rate("begun", 0.2)], "open"),
        ([rate("begun", 0.28)], "illegible"),
        ([rate("begun", 0.39)], "illegible"),
        ([rate("begun", 0.47)], "open"),
        ([rate("power", 0.2), rate("power", 0.27, reading="r")], "open"),
        ([rate("power", 0.2, variants={"tried": [0.3, 0.004, 10_000]})], "open"),
        ([rate("power", 0.27, variants={TENFOLD: [0.29, 0.001, 100_000]})], "chance"),
        ([rate("power", 0.27, variants={TENFOLD: [0.28, 0.001, 100_000]})], "open"),
        ([rate("alpha=0.01", 0.1)], "misprint"),
        ([rate("power", 0.3, source="text", keys={"table": "1"})], "misprint"),
        ([rate("power", 0.2, data="vintage")], "other_data"),
        (
            [rate("power", 0.3, data="stand-in"), rate("power", 0.3, data="stand-in", reading="r")],
            "other_data",
        ),
        ([rate("lost", 0.2)], "illegible"),
    ],
)
def test_accounts(judge, tmp_path, entries, account):
    (row,) = compare(*compared(tmp_path, *entries)).values()
    (alone,) = compare(*compared(tmp_path, entries[0])).values()
    assert row.account == account
    assert (row.verdict, row.reproduced) == (alone.verdict, alone.reproduced)


def test_a_reading_is_scored_on_all_its_cells(judge, tmp_path):
    entries = [
        rate("size", 0.1),
        rate("power", 0.2),
        rate("size", 0.12, reading="r"),
        rate("power", 0.3, reading="r"),
    ]
    findings, published = compared(tmp_path, *entries)
    (fit,) = readings.fits([findings], published).itertuples()
    assert (fit.cells, fit.agree_as_written, fit.agree, fit.broken) == (2, 1, 1, 1)
    assert fit.chi_square == pytest.approx(0.02**2 / (0.11 * 0.89 * 2e-4), rel=1e-3)
    assert fit.chi_square_as_written == 25  # the most that one cell counts for
    assert not fit.clearly_better
    entries[2] = rate("size", 0.105, reading="r")
    assert readings.fits([compared(tmp_path, *entries)[0]], published)["clearly_better"].all()


def row_of(tmp_path, *entries):
    (row,) = compare(*compared(tmp_path, *entries)).values()
    return row


def test_the_tolerance_and_z_are_those_of_the_value_that_answers(judge, tmp_path):
    row = row_of(tmp_path, rate("power", 0.2), rate("power", 0.31, reading="r"))
    error = math.sqrt(0.305 * 0.695 * 2e-4)
    assert (row.tolerance, row.z) == pytest.approx((3 * error + 5e-5, 0.01 / error), rel=1e-4)
    assert (row.verdict, row.as_run_verdict, row.informative) == ("differs", "agrees", True)


def test_cells_that_test_nothing_are_marked(judge, tmp_path):
    for entry in (rate("size", 0.1, by_construction=True), rate("rare", 0.002), rate("lost", 0.2)):
        assert not row_of(tmp_path, entry).informative


def test_a_number_that_decides_otherwise_does_not_agree(judge, tmp_path):
    assert judge("statistic", 2.01, rejects_at="5%")[0] == "agrees"
    verdict, note = judge("statistic", 2.01, rejects_at="1%")
    assert verdict == "differs"
    assert "Our test rejects at 1%, and the paper's rejects at 5%" in note
    for value, expected in ((1.99, "agrees"), (2.01, "differs")):
        found = Simulated(value, 1000, 0.1)
        entry = simulated([], [], found, "critical", source="1", kind="quantile")
        assert row_of(tmp_path, entry).verdict == expected


def test_an_error_below_its_floor_is_named(judge, tmp_path):
    def note(floor):
        entry = Entry([], [], 0.08, "error", source="1", kind="error", floor=floor)
        return row_of(tmp_path, entry).note

    assert "less than 0.0500" in note(0.05)
    assert "Hessian" not in note(0.009)


def test_verify_says_which_conclusions_change(tmp_path):
    for folder, account, outcome in (
        ("run", "open", "holds"),
        ("paper", "as_run", "does not hold"),
    ):
        (tmp_path / folder).mkdir()
        (tmp_path / folder / "comparison.csv").write_text(
            f"paper,table,cell,edition,verdict,account\nb,1,x,,differs,{account}\nb,1,y,,agrees,open"
        )
        (tmp_path / folder / "claims.csv").write_text(
            f"paper,claim,edition,outcome\nb,It works.,bundled,{outcome}"
        )
    assert list(verify.changed_conclusions(tmp_path / "run", tmp_path / "paper")) == [
        "comparison.csv: the account of b 1 x is 'open', released as 'as_run'",
        "claims.csv: the outcome of b It works. bundled is 'holds', released as 'does not hold'",
    ]
    assert not list(verify.changed_conclusions(tmp_path / "run", tmp_path / "run"))


def test_the_release_keeps_to_the_rules():
    rows = pd.read_csv(oracles.ROOT / "paper/comparison.csv", dtype={"table": str})
    rows = rows.drop_duplicates(["paper", "table", "cell"], keep="last")
    numbers = Published(oracles.ROOT, TITLES).numbers
    keys = rows[["paper", "table", "cell"]].itertuples(index=False, name=None)
    rows["theirs"] = [numbers[key].replications or 0 for key in keys]
    read = rows.dropna(subset="reading")
    assert not (read["account"] == "as_written").any()
    assert (read["as_run_replications"].fillna(0) >= read["theirs"]).all()
    for _, own in read.groupby(["paper", "reading"]):
        assert (own["as_run_verdict"] == "agrees").sum() > (own["verdict"] == "agrees").sum()
    credited = rows[rows["account"].isin(["as_written", "as_run"])]
    gaps = credited["as_run"].fillna(credited["reproduced"]) - credited["published"]
    assert (gaps.abs() <= credited["tolerance"] + 1e-7).all()


@pytest.mark.parametrize(
    ("gains", "outcome"),
    [
        ([9, 2.5], "holds"),
        ([9, 1], "too close to call"),
        ([9, -2], "too close to call"),
        ([9, -4], "does not hold"),
    ],
)
def test_a_claim_is_judged_with_its_error(gains, outcome):
    assert claims.judged(pd.DataFrame({"gain": gains, "margin": 3.0})) == outcome


def test_verify_names_the_tables_that_it_cannot_check(tmp_path):
    (tmp_path / "tables").mkdir()
    for name in ("a.csv", "a_archive.csv", "a_archive.md"):
        (tmp_path / "tables" / name).touch()
    assert verify.unchecked(tmp_path, ["tables/a.csv"]) == ["a_archive"]


def test_just_the_readings_that_fit_clearly_better_are_adopted():
    fits = pd.read_csv(oracles.ROOT / "paper/readings.csv")
    assert (fits["adopted"] == fits["clearly_better"]).all()
    assert 0 < fits["adopted"].sum() < len(fits)
