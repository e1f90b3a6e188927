import json
from pathlib import Path

from _inputs import reporting_inputs
from _job import logged, write

from stationarity.reporting.comparison import comparison_table
from stationarity.reporting.report import compile_report, contents

with logged(snakemake):
    run, published, stamp = reporting_inputs(snakemake)
    record = json.loads(Path(snakemake.input.manifest).read_text())
    document = contents(run, comparison_table(run.findings, published), published, stamp, record)
    write(
        snakemake.output[0],
        compile_report(document, snakemake.input.sources, snakemake.input.figures),
    )
