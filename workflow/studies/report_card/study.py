"""Which experiments make which tables."""

from stationarity.replication.engine.study import Study, Tables
from studies.report_card import claims, figures, tables

STUDY = Study(
    name="report_card",
    title="Report card",
    position=2,
    in_main_text=False,
    parts=(
        Tables(
            "verdicts",
            (
                tables.report_card_overview,
                tables.report_card_short,
                tables.report_card_middling,
                tables.report_card_long,
                tables.report_card_peers,
                tables.report_card_reliability,
            ),
        ),
        Tables("seasons", (tables.report_card_seasons,)),
        Tables("coverage", (tables.report_card_coverage,)),
    ),
    figures={"report_card_gdp": figures.gdp, "report_card_calibration": figures.reliability},
    facts=claims.facts,
)
