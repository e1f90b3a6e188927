"""All the files of a part's tables."""

from stationarity.reporting import formats
from stationarity.reporting.comparison import compare
from stationarity.reporting.layout import layouts
from stationarity.reporting.published import Published
from stationarity.reporting.stamp import Stamp
from stationarity.studies.findings import Findings


def table_files(findings: Findings, published: Published, stamp: Stamp) -> dict[str, str]:
    rows, files = compare(findings, published), {}
    for table, layout in zip(findings.tables, layouts(findings, published, stamp), strict=True):
        files[f"{layout.name}.csv"] = formats.to_csv(table, rows, findings.edition, stamp)
        files[f"{layout.name}.tex"] = formats.to_latex(layout)
        files[f"{layout.name}.md"] = formats.to_markdown(layout)
    return files
