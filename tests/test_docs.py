"""The manual's examples run, its links resolve, and its figures are the release's."""

import re
import shlex
import shutil

import numpy as np
import oracles
import pandas as pd
import pytest
import yaml
from project import BIN, Project

import stationarity as st
from planning import validation
from stationarity.replication.reporting.claims import UNTESTABLE
from studies.catalogue import STUDIES, TITLES

PAGES = [oracles.ROOT / "README.md", *sorted((oracles.ROOT / "docs").glob("*.md"))]
each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(), re.MULTILINE | re.DOTALL)


def commands(program):
    lines = [line for page in PAGES for block in blocks(page, "sh") for line in block.splitlines()]
    words = [shlex.split(line, comments=True) for line in dict.fromkeys(lines)]
    return [
        pytest.param(w[1:], id=" ".join(w))
        for w in words
        if w[0].removeprefix(".venv/bin/") == program
    ]


@pytest.fixture
def with_data(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in ("GDPC1.csv", "GDPC1_to_2019.csv"):
        shutil.copy(oracles.ROOT / "workflow/data/gdpc1.csv", name)
    sales = 0.02 * oracles.walk(0, 80)
    columns = {
        "sales": np.exp(sales),
        "costs": np.exp(sales + 0.02 * oracles.autoregression(1, 80)),
    }
    pd.DataFrame(columns, pd.period_range("2000Q1", periods=80, freq="Q", name="date")).to_csv(
        "data.csv"
    )


@pytest.fixture(scope="module")
def project(tmp_path_factory):
    return Project(tmp_path_factory.mktemp("project"))


@pytest.mark.parametrize(
    "page", [page for page in PAGES if blocks(page, "python")], ids=lambda page: page.name
)
def test_python_examples_run(page, with_data):
    exec(compile("\n".join(blocks(page, "python")), page.name, "exec"), {})


@pytest.mark.parametrize("arguments", commands("stationarity"))
def test_commands_run(arguments, command, with_data):
    status, out, _ = command(*arguments)
    assert status == 0
    assert out


@pytest.mark.parametrize("arguments", commands("snakemake"))
def test_snakemake_commands_have_a_plan(arguments, project):
    assert "simulate" in project.run(str(BIN / "snakemake"), "--dry-run", *arguments)


@pytest.mark.parametrize("arguments", commands("make"))
def test_make_commands_have_a_recipe(arguments, project):
    assert ".venv/bin/" in project.run("make", "--dry-run", "-o", ".venv/.installed", *arguments)


def test_the_config_example_is_valid(with_data):
    config = yaml.safe_load((oracles.ROOT / "workflow/config.yaml").read_text())
    for page in ("workflow", "walkthrough"):
        config |= yaml.safe_load(blocks(oracles.ROOT / f"docs/{page}.md", "yaml")[0])
        validation.check_config(config)
        assert config["series"]


def test_the_examples_of_variants_run(tmp_path):
    page = oracles.ROOT / "docs/variants.md"
    project = Project(tmp_path)
    (tmp_path / "mine.yaml").write_text("".join(blocks(page, "yaml")))
    (tmp_path / "my_tests.py").write_text(blocks(page, "python")[0])
    settings = ("--configfile", "mine.yaml", "--config", "scale=quick")
    project.snakemake("variants", "study_level", *settings)
    tables = tmp_path / "results/quick/tables"
    assert "max_adf" in (tables / "variant_garch.csv").read_text()
    assert "1947Q1-2019Q4" in (tables / "variant_to_2019_beside.md").read_text()
    assert (tables / "study_level.tex").exists()


@pytest.mark.parametrize(
    "session", [block for page in PAGES for block in blocks(page, "console")], ids=lambda b: b[:50]
)
def test_shown_output_is_real(session, command, with_data):
    typed, _, shown = session.partition("\n")
    status, out, _ = command(*shlex.split(typed)[2:])
    assert status == 0
    assert " ".join(shown.split()) in " ".join(out.split())


def test_the_walkthrough_quotes_its_own_result(with_data):
    page, names = oracles.ROOT / "docs/walkthrough.md", {}
    exec("\n".join(blocks(page, "python")), names)
    result = names["result"]
    assert f"LR = {result.statistic:.2f}, p = {result.pvalue:.3f}" in page.read_text()


def test_every_mention_of_the_version_is_current():
    for name in (
        "CITATION.cff",
        "paper/references.bib",
        "paper/macros.tex",
        "docs/walkthrough.md",
        "docs/compatibility.md",
    ):
        assert st.__version__ in (oracles.ROOT / name).read_text()


@each_page
def test_links_resolve(page):
    for target in re.findall(r"\]\(([^)#]+)", page.read_text()):
        assert (page.parent / target).exists(), target


def is_released(table):
    return (oracles.ROOT / f"paper/tables/{table}.csv").exists()


def test_the_map_lists_every_table():
    text = (oracles.ROOT / "docs/workflow.md").read_text()
    for study in STUDIES.values():
        for part in (part for part in study.parts if is_released(part.tables[0])):
            (row,) = (
                line for line in text.splitlines() if f"`{study.name}` | `{part.name}`" in line
            )
            names = (t.removeprefix(f"{study.name}_").removesuffix("_as_run") for t in part.tables)
            assert all(f"`{name}`" in row for name in names)
    for path in oracles.ROOT.glob("workflow/studies/*/variants.yaml"):
        for spec in yaml.safe_load(path.read_text()):
            assert f"`{path.parent.name}_{spec['name']}`" in text


def test_quoted_figures_are_the_releases():
    paper = oracles.ROOT / "paper"
    assert (paper / "tables/busetti_model_sizes.md").read_text() in (
        oracles.ROOT / "docs/methods.md"
    ).read_text()


def test_the_readmes_scorecard_is_the_default_runs():
    """`verify` holds a default run to these rows of the release."""
    rows = pd.read_csv(oracles.ROOT / "paper/comparison.csv").fillna({"edition": ""})
    groups = {TITLES[name]: own for name, own in rows.query("edition == ''").groupby("paper")}
    groups["On the bundled data, all papers"] = rows.query("edition == 'bundled'")
    for label, own in groups.items():
        accounts = own.loc[own["informative"], "account"]
        counts = [(accounts == account).sum() for account in ("as_written", "as_run", "open")]
        counts += [len(accounts) - sum(counts), len(own) - len(accounts)]
        assert f"| {' | '.join(map(str, [label, *counts]))} |" in PAGES[0].read_text()


def test_the_quoted_report_card_and_headline_are_the_releases():
    card = pd.read_csv(oracles.ROOT / "paper/tables/report_card_overview.csv")
    text = (oracles.ROOT / "docs/diagnosis.md").read_text()
    for panel, rows in card[card["row"] == "All processes"].groupby("panel"):
        shares = (f"{share:.0%}" for share in rows["reproduced"].iloc[[0, 1, 2, 3, 5]])
        assert " | ".join([panel.removeprefix("T = "), *shares]) in text


def test_the_readmes_prose_is_the_releases():
    macros = (oracles.ROOT / "paper/macros.tex").read_text().replace("\\%", "%")
    facts = dict(re.findall(r"\\st(\w+)\}\{(.*)\}", macros))
    for sentence in (
        "Of the {SimulatedInformative} simulated numbers",
        "we reproduce {SimulatedAsWritten} by",
        "Another {SimulatedAsRun} agree",
        "{BusettiAgainstText} of them",
        "{BusettiKpssAgree} of Busetti's KPSS cells agree, and {BusettiKpssLiteral} to the letter",
        "{BusettiLocalLevelGain} more power",
        "a power of {BusettiNearNullPublished} where no test can exceed {BusettiNearNullBound}",
        "by 2019 (p = {UnemploymentBefore})",
        "{ModerateModified} with their correction, and {ModerateOriginal} without",
        "rejects {GarchSize} of null samples",
        "gives {ArchiveOnDataAsWritten} as written and {ArchiveOnDataAsRun} as run",
        "right for {CardDiagnosisRight} and wrong for {CardDiagnosisWrong}",
        "wrong for {CardRuleWrong}",
        "{CardPlainDiagnosisWrong} and {CardPlainRuleWrong}",
    ):
        assert sentence.format(**facts) in PAGES[0].read_text()


def test_the_readme_counts_the_default_runs_claims():
    claims = pd.read_csv(oracles.ROOT / "paper/claims.csv")
    count = claims.query("edition == 'bundled' and origin == 'paper'")["outcome"].value_counts()
    assert (
        f"{count.sum()} of the papers' claims: {count['holds']} hold,"
        f" {count['too close to call']} are too close to call, {count['does not hold']} do not"
        f" hold, and {count[UNTESTABLE]} cannot be tested"
    ) in PAGES[0].read_text()


def test_the_main_text_is_short():
    pages = re.findall(rb"/Type ?/Page\b", (oracles.ROOT / "paper/report.pdf").read_bytes())
    assert 8 < len(pages) <= 16
