from _job import logged, write_named

from benchmarks.audit import audit_summary
from benchmarks.diagnosis import diagnosis_times
from benchmarks.forecasts import forecast_scores
from benchmarks.miss_rates import miss_rates
from benchmarks.screening import screen_times
from benchmarks.size_and_power import sizes_and_powers
from benchmarks.speed import speed_tables
from benchmarks.studies import study_growth, study_times
from benchmarks.waits import waits
from stationarity.replication.engine.design import Experiment
from stationarity.replication.engine.findings import Findings
from stationarity.replication.reporting.published import Published
from stationarity.replication.reporting.stamp import Stamp
from stationarity.replication.reporting.tables.table_files import table_files

with logged(snakemake):
    stamp = Stamp(*snakemake.params.stamp)
    timed, searched = (2, 10) if stamp.is_quick else (60, 500)
    tables = speed_tables(stamp.seed, timed)
    tables.append(diagnosis_times(stamp.seed, 1 if stamp.is_quick else 3))
    tables.append(forecast_scores(every=400 if stamp.is_quick else 6))
    tables.append(screen_times(stamp.seed, 20 if stamp.is_quick else 10_000))
    tables.append(sizes_and_powers(stamp.seed, 2 if stamp.is_quick else 1000))
    tables.append(audit_summary(stamp.seed, 1 if stamp.is_quick else 200))
    tables.append(study_times(stamp.seed, 100 if stamp.is_quick else 5000))
    tables.append(study_growth(1000 if stamp.is_quick else 1_000_000))
    tables.append(waits(stamp.seed, 1 if stamp.is_quick else 2))
    tables.append(miss_rates(Experiment(*snakemake.params.processes), stamp.seed, searched))
    write_named(snakemake.output, table_files(Findings(tables), Published(".", {}), stamp))
