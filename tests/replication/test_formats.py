import io

import oracles
import pandas as pd
import pytest
from markdown_it import MarkdownIt

from stationarity import escaping
from stationarity.replication.engine.findings import Entry, Findings, Table, simulated
from stationarity.replication.reporting.published import Published
from stationarity.replication.reporting.report import in_words
from stationarity.replication.reporting.stamp import QUICK, Stamp
from stationarity.replication.reporting.tables.table_files import table_files
from stationarity.simulation.rates import Simulated
from studies.catalogue import TITLES

PUBLISHED = Published(oracles.ROOT, TITLES)
MARKUP = r"=1+\input{x} $a_b$ & 5% #c ~ <b>|*d*| [e](f) `g`" + "\x1b[31m"


def files(label="2.5", scale="full", value=0.2047):
    found = Simulated(value, 10_000, 0.004)
    entries = [
        simulated(
            [label],
            [f"T = {T}", "LR/BOOT"],
            found,
            f"T={T} c=2.5 alpha=0.10 LR/BOOT",
            source="1",
            digits=2,
        )
        for T in (25, 30)
    ]
    findings = Findings(
        [Table("busetti_table1", "Title", ["c"], entries, percent=True)], study="busetti"
    )
    return table_files(findings, PUBLISHED, Stamp(7, scale))


def test_a_table_can_be_cited():
    made = files()
    for expected in (
        r"\label{tab:busetti_table1}",
        r"\toprule",
        r"20.47 {\scriptsize(0.40)}",
        "Replications: 10,000",
        "Seed 7",
    ):
        assert expected in made["busetti_table1.tex"]
    assert "| 2.5 | 20.47 (0.40) | 20.47 (0.40) |" in made["busetti_table1.md"]
    frame = pd.read_csv(io.StringIO(made["busetti_table1.csv"]))
    assert frame["reproduced"].tolist() == [0.2047, 0.2047]
    assert frame["verdict"].fillna("").tolist() == ["agrees", ""]


def test_a_quick_table_says_so_in_every_format():
    assert all(QUICK in text or ",quick," in text for text in files(scale="quick").values())
    assert not any("quick" in text.lower() for text in files().values())


def test_markup_stays_text():
    made = files(MARKUP)
    assert not any("\x1b" in text for text in made.values())
    assert pd.read_csv(io.StringIO(made["busetti_table1.csv"]))["row"][
        0
    ] == "'" + escaping.printable(MARKUP)
    assert r"\textbackslash{}input\{x\} \$a\_b\$ \& 5\% \#c" in made["busetti_table1.tex"]
    tokens = MarkdownIt("commonmark").enable("table").parse(made["busetti_table1.md"])
    cell = next(token for token in tokens if token.content.startswith("=1"))
    assert [(child.type, child.content) for child in cell.children] == [
        ("text", escaping.printable(MARKUP))
    ]


@pytest.mark.parametrize(
    ("text", "safe"), [("-0.5", "-0.5"), ("-A1", "'-A1"), (" @x", "' @x"), ("a=b", "a=b")]
)
def test_only_formulas_are_quoted_for_spreadsheets(text, safe):
    assert escaping.spreadsheet(text) == safe


def test_the_report_names_a_cell_in_words():
    entry = Entry(
        ["(1.6, -0.64)", "5%"], ["T = 100", "Original"], 0.1, "T=100 phi=1.6,-0.64", "AR(2)"
    )
    table = Table("any", "Size", ["φ", "Level"], [entry])
    assert in_words(table, entry) == "AR(2); φ = (1.6, -0.64); Level = 5%; T = 100 Original"


def test_a_compared_table_shows_theirs_ours_and_a_mark():
    made = files()
    assert "| 2.5 | ours | 20.47 (0.40) | 20.47 (0.40) |" in made["busetti_table1_compared.md"]
    assert "|  | paper | 20.47 |  |" in made["busetti_table1_compared.md"]
    made = files(value=0.3)
    assert "|  | paper | 20.47† |  |" in made["busetti_table1_compared.md"]
    for expected in (r"\label{tab:busetti_table1_compared}", r"20.47\dag{}", "Busetti (2003)"):
        assert expected in made["busetti_table1_compared.tex"]
    assert "† differs" in made["busetti_table1_compared.md"]
