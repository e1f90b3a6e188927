"""Which experiments make which tables."""

from stationarity.replication.engine.study import Part, Study
from stationarity.replication.report_card import conclusions, figures, tables, trials

REPORT_CARD = Study(
    name="report_card",
    title="Report card",
    position=2,
    parts=(
        Part(
            tables.verdicts,
            experiments=(trials.short, trials.medium, trials.long),
            tables=(
                "report_card_overview",
                "report_card_short",
                "report_card_middling",
                "report_card_long",
                "report_card_peers",
                "report_card_reliability",
            ),
        ),
        Part(tables.seasons, experiments=(trials.calendars,), tables=("report_card_seasons",)),
        Part(tables.coverage, experiments=(trials.intervals,), tables=("report_card_coverage",)),
    ),
    figures={"report_card_gdp": figures.gdp, "report_card_calibration": figures.reliability},
    facts=conclusions.facts,
)
