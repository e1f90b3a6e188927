"""The rules of docs/results.md, each on both sides of its edge."""

import math

import pytest
from scipy import stats

from stationarity.replication.engine.findings import BOUND_SIZES, TENFOLD, Entry, Findings, Table
from stationarity.replication.reporting import contradictions, readings
from stationarity.replication.reporting.agreement import (
    agrees,
    distance,
    other_decision,
    tolerance,
    under_variant,
)
from stationarity.replication.reporting.comparison import compare, comparison_table, verdict_on
from stationarity.replication.reporting.published import Number, Published
from stationarity.replication.reporting.tables.compared import compared
from stationarity.replication.reporting.tables.layout import Judged
from stationarity.simulation import power_envelope
from stationarity.tables.layout import Cell, Layout, Line, Panel

CAUSES = """
p:
  - {table: 1, cell: "typo", cause: "The text\\n  says so.", misprint: true}
  - {table: "1|2", cell: "^t", cause: Another.}
"""


@pytest.fixture
def paper(tmp_path):
    def paper(*rows):
        text = "\n".join(["table,cell,printed,unit,replications", *rows])
        folder = tmp_path / "paper/published"  # their places in version 0.3.0
        folder.mkdir(parents=True, exist_ok=True)
        (folder / "p.csv").write_text(text, encoding="utf-8")
        (folder / "causes.yaml").write_text(CAUSES)
        return Published(tmp_path, {"p": "A paper"})

    return paper


def entry(value, cell="x", **fields):
    return Entry([], [], value, cell, **{"source": "1"} | fields)


def rate(value, cell="x", **fields):
    return entry(value, cell, **{"kind": "rate", "replications": 10_000} | fields)


def findings(*entries, edition=""):
    return Findings([Table("t", "", [], [*entries])], study="p", edition=edition)


def row_of(published, *entries):
    (row,) = compare(findings(*entries), published).values()
    return row


@pytest.mark.parametrize(
    ("printed", "unit", "value", "rounding"),
    [
        ("12", "", 12, 0.5),
        ("-1.250", "", -1.25, 0.0005),
        ("12.5", "%", 0.125, 0.0005),
        ("<0.01", "", 0.01, 0.005),
    ],
)
def test_a_printed_number_has_its_units_and_half_its_last_digit(printed, unit, value, rounding):
    number = Number(printed, unit, None)
    assert (number.value, number.rounding) == pytest.approx((value, rounding))


@pytest.mark.parametrize("number", [Number("0.3…", "", 10), Number("3…", "%", 10)])
def test_a_partly_legible_number_may_be_any_that_begins_so(number):
    scale = 0.1 if number.unit else 1
    found = [number.nearest(scale * ours).value / scale for ours in (0.1, 0.37, 0.9)]
    assert found == pytest.approx([0.3, 0.37, 0.4])


@pytest.mark.parametrize(
    ("kind", "printed", "allowed"),
    [
        ("statistic", "-4.0000", 0.2),
        ("statistic", "0.0500", 0.01),
        ("coefficient", "9.0000", 0.02),
        ("error", "0.0100", 0.001),
        ("loglik", "-900.0000", 0.5),
        ("exact", "4.0000", 0),
    ],
)
def test_each_kind_of_number_has_its_documented_tolerance(kind, printed, allowed):
    number = Number(printed, "", None)
    for sign in (1, -1):
        near, far = (number.value + sign * (allowed + more) for more in (4e-5, 6e-5))
        assert agrees(entry(near, kind=kind), number)
        assert not agrees(entry(far, kind=kind), number)
    assert not agrees(entry(math.nan, kind=kind), number)


def test_two_rates_are_as_far_apart_as_pearsons_test_says():
    number = Number("0.30000000", "", 1000)
    square = stats.chi2_contingency([[2000, 8000], [300, 700]], correction=False).statistic
    assert distance(rate(0.2), number) == pytest.approx(-math.sqrt(square))
    assert tolerance(rate(0.2), number) == pytest.approx(3 * 0.1 / math.sqrt(square))


def test_a_smaller_run_of_the_paper_has_the_larger_error():
    # A quarter of the replications doubles an error, so the difference has sqrt(1 + 4) of ours.
    ours = entry(12.0, kind="quantile", replications=4000, sampling_se=0.5)
    assert distance(ours, Number("10.000000", "", 1000)) == pytest.approx(2 / (0.5 * 5**0.5))
    sure = rate(0.0, replications=4000, critical_se=0.01)
    assert tolerance(sure, Number("0.00000000", "", 1000)) == pytest.approx(0.03 * 5**0.5)


def test_rounding_counts_as_a_uniform_error():
    found = distance(entry(5.0, kind="exact"), Number("4", "", None))
    assert found == pytest.approx(1 / stats.uniform.std())


def test_a_variant_has_its_own_error_size_and_decision():
    variants = {"new": [0.4, 0.01, 500], "old": [0.4, 0.01]}
    new, old = (under_variant(rate(0.2, variants=variants, rejects_at="5%"), k) for k in variants)
    assert (new.value, new.sampling_se, new.replications, new.rejects_at) == (0.4, 0.01, 500, "")
    assert old.replications == 10_000


def test_only_two_stated_decisions_can_differ():
    tested, untested = Number("2.00", "", None, "5%"), Number("2.00", "", None)
    assert "does not reject, and" in other_decision(entry(2, rejects_at="none"), tested)
    assert other_decision(entry(2), tested) == ""
    assert other_decision(entry(2, rejects_at="1%"), untested) == ""
    critical = Number("2.00", "", None, statistic=1.9)
    assert [bool(other_decision(entry(v), critical)) for v in (1.89, 1.91)] == [True, False]


def test_a_cause_is_the_first_for_the_whole_table_and_any_part_of_the_cell(paper):
    published = paper("1,typo,1.00,,", "2,typo,1.00,,")
    assert published.cause("p", "1", "a typo") == ("The text says so.", True)
    assert published.cause("p", "1", "typo").misprint
    assert published.cause("p", "12", "typo") == published.cause("q", "1", "typo") == ("", False)
    rows = [row_of(published, entry(2, "typo", source=table)) for table in "12"]
    assert [(row.account, row.note) for row in rows] == [
        ("misprint", "The text says so."),
        ("open", "cause unknown. Another."),
    ]
    assert row_of(published, entry(1, "typo")).account == "as_written"


@pytest.mark.parametrize(
    ("rates", "impossible"),
    [
        ((10, 20, 30), []),
        ((20, 20, 20), []),
        ((21, 20, 30), ["0.01"]),
        ((10, 31, 30), ["0.05"]),
        ((25, 30, 20), ["0.01", "0.05"]),
    ],
)
def test_no_test_rejects_more_often_at_a_stricter_level(paper, rates, impossible):
    cells = {f"alpha={a}": r for a, r in zip(("0.01", "0.05", "0.10"), rates, strict=True)}
    published = paper(*(f"1,{cell},{r},%,1000" for cell, r in cells.items()))
    rows = compare(findings(*(rate(0.9, cell) for cell in cells)), published).values()
    assert [row.cell[6:] for row in rows if row.verdict == "impossible"] == impossible
    assert row_of(published, entry(0.9, "alpha=0.01")).verdict == "differs"  # a critical value


@pytest.mark.parametrize("source", ["1", "text"])
@pytest.mark.parametrize(("size", "ceiling"), [("10.0", 0.1 + 0.0005 + 0.009), ("1.0", 0.05)])
def test_a_power_is_impossible_only_with_every_error_against_it(paper, source, size, ceiling):
    published, bound = paper(f"1,size,{size},%,10000"), 3 * ceiling
    fields = {"bound": [3 * size for size in BOUND_SIZES], "keys": {"level": 0.05, "table": "1"}}
    ours = rate(0.1, source=source, size_cell="size", **fields)
    for power in range(100, 450):
        p = power / 1000
        error = math.sqrt(p * (1 - p) / 2000 + bound * (1 - bound) / power_envelope.DRAWS)
        charge = contradictions.above_bound("p", ours, Number(f"{p:.3f}", "", 2000), published)
        assert bool(charge) == (p - 0.0005 - 3 * error > bound), p


@pytest.mark.parametrize(("quoted", "misquoted"), [("30", 0), ("31", 0), ("32", 1), ("29", 1)])
def test_the_text_may_round_or_cut_the_figure_of_its_table(paper, quoted, misquoted):
    published = paper("1,x,30.70,%,10000", f"text,x,{quoted},%,10000")
    row = row_of(published, rate(0.9, source="text", keys={"table": "1"}))
    assert (row.account == "misprint") == ("Table 1 has 30.70" in row.note) == misquoted


def test_an_error_is_below_its_floor_only_beyond_its_tolerance():
    def is_below(printed, floor):
        ours = entry(1, kind="error", floor=floor)
        return bool(contradictions.below_floor(ours, Number(printed, "", None)))

    assert [is_below("0.100", floor) for floor in (0.11, 0.111)] == [False, True]
    assert not is_below("0.000", 0.5)


def test_a_partly_legible_number_can_rule_out_only_the_same_data(paper):
    published = paper("1,x,0.3…,,1000")
    same, later = (row_of(published, rate(0.6, data=data)) for data in ("same", "vintage"))
    assert (same.verdict, later.verdict) == ("differs", "illegible")
    assert "only its start, 0.3…" in same.note
    assert same.z > 3
    assert row_of(published, rate(0.35)).z == 0


def test_a_row_keeps_both_values_and_says_which_answers(paper):
    published = paper("1,x,30.0,%,10000")
    written, read = rate(0.3, sampling_se=0.004), rate(0.5, reading="r", replications=20_000)
    row = row_of(published, written, read)
    assert (row.published, row.reproduced, row.replications, row.mc_se) == (0.3, 0.3, 10_000, 0.004)
    assert (row.reading, row.as_run, row.as_run_replications) == ("r", 0.5, 20_000)
    assert [verdict_on(own, row, published) for own in (written, read)] == ["agrees", "differs"]
    assert "we get 0.500, and that answers for its column" in row.note
    assert "standard errors apart as run" in row.note
    assert "answers for its column" not in row_of(published, rate(0.1), read).note


def test_the_comparison_is_in_the_papers_order_with_the_archive_last(paper):
    entries = entry(1, "a"), entry(1, "z"), entry(1, "unpublished")
    every = [findings(*entries, edition=edition) for edition in ("archive", "bundled")]
    table = comparison_table(every, paper("1,z,1,,", "1,a,1,,"))
    assert (table["cell"] + table["edition"].str[0]).tolist() == ["zb", "za", "ab", "aa"]


def test_a_reading_is_scored_on_the_archive_and_never_on_a_stand_in_or_a_lost_number(paper):
    published = paper("1,x,1.00,,", "1,stand-in,1.00,,", "1,lost,,,")
    others = {"variants": {"r": [1.0, 0, 0], TENFOLD: [1.0, 0, 0]}}
    archive = findings(
        entry(2, **others),
        entry(2, "stand-in", data="stand-in", **others),
        entry(2, "lost", **others),
        edition="archive",
    )
    bundled = findings(entry(1, **others), edition="bundled")
    (fit,) = readings.fits([archive, bundled], published).itertuples()
    assert (fit.reading, fit.adopted, fit.cells) == ("r", False, 1)
    assert (fit.agree_as_written, fit.agree, fit.broken, fit.clearly_better) == (0, 1, 0, True)


@pytest.mark.parametrize(
    ("written", "read", "better"), [(3.5, 2.84, True), (3.5, 2.87, False), (2.9, 0, False)]
)
def test_clearly_better_needs_a_cell_more_and_a_third_less_chi_square(paper, written, read, better):
    # A coefficient's tolerance of 0.02 is three errors, and 3.5^2 * 2/3 is 2.858^2.
    ours = entry(written * 0.02 / 3, kind="coefficient")
    other = entry(read * 0.02 / 3, kind="coefficient", reading="r", scope="LR")
    (fit,) = readings.fits([findings(ours, other)], paper("1,x,0.000000,,")).itertuples()
    assert (fit.clearly_better, fit.scope, fit.adopted) == (better, "LR", True)


def table_of(*lines):
    def cell(verdict):
        if verdict in ("", "heading"):
            return Cell("1", is_heading=bool(verdict))
        return Judged("1", published="2", verdict=verdict)

    rows = [Line(["row"], [*map(cell, line)]) for line in lines]
    return compared(Layout("t", "", "Own note.", ["T"], [], [], [Panel("", rows)]), "A paper")


def test_each_mark_in_a_compared_table_is_explained_and_no_other():
    meanings = {"differs": "differs", "impossible": "is impossible", "illegible": "is illegible"}
    meanings["other_data"], marks = "was computed on other data", set()
    for verdict, meaning in meanings.items():
        table = table_of(["agrees", verdict])
        ours, theirs = table.panels[0][1]
        assert (ours.labels, theirs.labels) == (["row", "ours"], ["", "paper"])
        assert (ours.cells[0].text, theirs.cells[0].text) == ("1", "2")
        marks.add(mark := theirs.cells[1].text[1])
        assert table.note.endswith("Own note.")
        assert f"{mark} {meaning}" in table.note
        assert sum(other in table.note for other in meanings.values()) == 1
        assert "All of its numbers agree" not in table.note
    assert len(marks) == 4


def test_a_table_is_said_to_agree_only_if_something_was_compared():
    assert "All of its numbers agree" in table_of(["agrees", ""]).note
    table = table_of(["heading"], [""])
    assert "agree" not in table.note
    assert [line.labels for line in table.panels[0][1]] == [["row", ""], ["row", "ours"]]


@pytest.mark.parametrize("printed", ["0.005", "0.30", "2.50"])
@pytest.mark.parametrize("ratio", [1.0, 1.04, 1.3])
def test_the_sign_of_both_numbers_changes_no_judgement(paper, printed, ratio):
    above = row_of(paper(f"1,x,{printed},,"), entry(ratio * float(printed)))
    below = row_of(paper(f"1,x,-{printed},,"), entry(-ratio * float(printed)))
    assert (below.verdict, below.account) == (above.verdict, above.account)
    assert below.informative == above.informative == (printed != "0.005")
