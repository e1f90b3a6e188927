"""Each format is read back by other software, and must hold the same text."""

import csv
import html.parser
import json
import shutil
import subprocess
import sys

import docx
import numpy as np
import openpyxl
import pandas as pd
import pytest
from markdown_it import MarkdownIt

import stationarity as st

HOSTILE = [
    r"=1+\input{x} $a_b$ & 5% #c ~ <b>|*d*| [e](f) `g`",
    '#panic("x") ] \\" // @ref <label> -- \'\'',
    '+SUM(A1), "quoted"; </td><script>',
    "[1] Škoda γ ≤ 2",
]


def table(text="gdp", **options):
    frame = pd.DataFrame(
        {
            "series": [text] * 2 + ["cpi"] * 2,
            "test": [text, "KPSS"] * 2,
            "statistic": [-2.3456, 0.5, np.nan, -0.0001],
            "pvalue": [0.0, 0.0004, 0.25, 1.0],
        }
    )
    options = {"title": text, "note": text} | options
    return st.Table(frame, "series", "test", ["statistic", "pvalue"], **options)


def saved(made, folder, suffix, **options):
    made.save(path := folder / f"table{suffix}", **options)
    return path


each_text = pytest.mark.parametrize("text", HOSTILE)
ROWS = [["−2.346", "<0.001", "0.500", "<0.001"], ["", "0.250", "0.000", "1.000"]]


def test_it_prints_and_no_pvalue_is_zero():
    lines = repr(table()).splitlines()
    assert lines[2].split()[:3] == ["series", "gdp", "statistic"]
    assert [line.split()[1:] for line in lines[4:6]] == [[*filter(None, row)] for row in ROWS]
    assert "<0.1" in repr(table(digits=0))


@each_text
def test_markdown(text, tmp_path):
    parser = MarkdownIt("commonmark").enable("table")
    tokens = parser.parse(saved(table(text), tmp_path, ".md").read_text(encoding="utf-8"))
    cells = [token.children for token in tokens if token.type == "inline"]
    assert {child.type for cell in cells for child in cell} == {
        "text",
        "strong_open",
        "strong_close",
    }
    texts = ["".join(child.content for child in cell) for cell in cells]
    assert texts[6:] == [text, *ROWS[0], "cpi", *ROWS[1], text]
    assert not any("list" in token.type for token in tokens)


@each_text
def test_html(text, tmp_path):
    class Cells(html.parser.HTMLParser):
        def handle_starttag(self, tag, attributes):
            tags.add(tag)
            if tag == "td":
                texts.append("")

        def handle_data(self, data):
            if texts and data != "\n":
                texts[-1] += data

    tags, texts = set(), []
    Cells().feed(saved(table(text), tmp_path, ".html").read_text(encoding="utf-8"))
    assert texts == [text, *ROWS[0], "cpi", *ROWS[1], text]
    assert not tags & {"b", "script"}
    assert table(text)._repr_html_().startswith("<table>")


@each_text
def test_typst(text, tmp_path):
    typst = pytest.importorskip("typst")
    saved(table(text), tmp_path, ".typ")
    (tmp_path / "paper.typ").write_text(
        '#show table.cell: it => [#metadata(it.body.at("text", default: ""))<cell>]\n'
        '#include "table.typ"'
    )
    texts = json.loads(typst.query(str(tmp_path / "paper.typ"), "<cell>", field="value"))
    assert texts[-10:] == [text, *ROWS[0], "cpi", *ROWS[1]]


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdfLaTeX is not installed")
@each_text
def test_latex_compiles_whole_and_bare(text, tmp_path):
    table(text).save(tmp_path / "my table.tex")
    table(text).save(tmp_path / "bare.tex", bare=True)
    (tmp_path / "paper.tex").write_text(
        r"\documentclass{article}\usepackage{booktabs,graphicx}\begin{document}"
        r"\input{my table}\ref{tab:my-table}\input{bare}\end{document}"
    )
    done = subprocess.run(
        ["pdflatex", "-halt-on-error", "paper"], cwd=tmp_path, capture_output=True
    )
    assert done.returncode == 0, done.stdout[-2000:]
    assert "tab:my-table" in (tmp_path / "paper.aux").read_text()


def test_the_bare_tabular_is_the_inside_of_the_whole():
    made = table(HOSTILE[0])
    bare = made.to_latex(bare=True)
    assert bare.startswith(r"\begin{tabular}{lrrrr}") and bare.endswith("\\end{tabular}\n")
    assert bare.strip() in made.to_latex() and "caption" not in bare
    assert r"\textbackslash{}input\{x\} \$a\_b\$ \& 5\% \#c" in bare
    assert r"\cmidrule(lr){4-5}" in bare


@each_text
def test_csv_has_the_unrounded_numbers_and_no_formula(text, tmp_path):
    with saved(table(text), tmp_path, ".csv").open(encoding="utf-8", newline="") as file:
        first = next(csv.DictReader(file))
    assert first["series"] == ("'" if text[0] in "=+" else "") + text
    assert first["statistic"] == "-2.3456"


@each_text
def test_excel_has_numbers_as_numbers_and_no_formula(text, tmp_path):
    book = openpyxl.load_workbook(saved(table(text), tmp_path, ".xlsx"))
    assert [cell.value for cell in book["Table"][4]] == [text, -2.3456, "<0.001", 0.5, "<0.001"]
    assert book["Table"]["B4"].number_format == "0.000"
    assert [cell.value for cell in book["Numbers"][3]] == [text, "KPSS", 0.5, 0.0004]
    assert "f" not in {cell.data_type for sheet in book for row in sheet for cell in row}


@each_text
def test_word(text, tmp_path):
    document = docx.Document(saved(table(text), tmp_path, ".docx"))
    rows = [[cell.text for cell in row.cells] for row in document.tables[0].rows]
    assert rows[0] == ["", text, text, "KPSS", "KPSS"]
    assert rows[2:] == [[text, *ROWS[0]], ["cpi", *ROWS[1]]]
    assert [paragraph.text for paragraph in document.paragraphs] == [text, text]


@pytest.mark.parametrize("suffix", [".tex", ".md", ".html", ".typ", ".csv", ".xlsx", ".docx"])
def test_control_characters_break_no_format(suffix, tmp_path):
    path = saved(table("a\x1b[31m\n\x00\uffffb"), tmp_path, suffix)
    assert suffix in (".xlsx", ".docx") or "\x1b" not in path.read_text(encoding="utf-8")


def test_panels_errors_and_a_named_index(tmp_path):
    index = pd.MultiIndex.from_product([[25, 50], [0.5, -0.5]], names=["T", "rho"])
    frame = pd.DataFrame({"rate": [0.051, 0.2, 0.3, 0.4], "se": 0.004}, index)
    made = st.Table(frame, "rho", values="rate", panels="T", error="se", digits=1, percent=True)
    assert "| *T = 50* |  |\n| 0.5 | 30.0 (0.4) |\n| −0.5 | 40.0 (0.4) |" in saved(
        made, tmp_path, ".md"
    ).read_text(encoding="utf-8")
    assert made.frame.equals(frame.reset_index())
    cell = openpyxl.load_workbook(saved(made, tmp_path, ".xlsx"))["Table"]["B4"]
    assert (cell.value, cell.number_format) == (pytest.approx(5.1), '0.0" (0.4)"')


@pytest.mark.parametrize(
    ("call", "sentence"),
    [
        (lambda: st.Table(table().frame, "series", values="pvalue"), "differ in 'test'"),
        (lambda: st.Table(table().frame, "series", "tests"), "no key 'tests'.*'series', 'test'"),
        (lambda: st.Table([1, 2], "series"), "must be a pandas DataFrame"),
        (lambda: table(digits=-1), "digits must be"),
        (lambda: table().save("table.pdf"), "must end in .tex"),
        (lambda: table().save("table.md", bare=True), "bare goes with"),
        (lambda: table().save(f"{__file__}/table.md"), "cannot be written"),
    ],
)
def test_bad_input_is_named(call, sentence):
    with pytest.raises(st.InputError, match=sentence):
        call()


@pytest.mark.parametrize(("suffix", "package"), [(".xlsx", "openpyxl"), (".docx", "docx")])
def test_without_the_extra_it_says_what_to_install_and_keeps_the_file(
    suffix, package, tmp_path, monkeypatch
):
    before = saved(table(), tmp_path, suffix).read_bytes()
    monkeypatch.setitem(sys.modules, package, None)
    with pytest.raises(st.InputError, match=r"\[office\]"):
        saved(table(), tmp_path, suffix)
    assert (tmp_path / f"table{suffix}").read_bytes() == before
