"""All the files of a part's tables."""

from stationarity.replication.engine.findings import Findings
from stationarity.replication.reporting.comparison import compare
from stationarity.replication.reporting.published import Published
from stationarity.replication.reporting.stamp import Stamp
from stationarity.replication.reporting.tables import formats
from stationarity.replication.reporting.tables.compared import compared
from stationarity.replication.reporting.tables.layout import layouts


def table_files(findings: Findings, published: Published, stamp: Stamp) -> dict[str, str]:
    rows, files = compare(findings, published), {}
    for table, layout in zip(findings.tables, layouts(findings, published, stamp), strict=True):
        files[f"{layout.name}.csv"] = formats.to_csv(
            table, rows, published, findings.edition, stamp
        )
        paper = published.titles.get(findings.study)
        for shown in (layout, compared(layout, paper)) if paper else (layout,):
            files[f"{shown.name}.tex"] = formats.to_latex(shown)
            files[f"{shown.name}.md"] = formats.to_markdown(shown)
    return files
