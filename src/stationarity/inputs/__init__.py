"""From whatever a user passes to checked values, or to one sentence saying why not."""

from stationarity.inputs.arguments import (
    OPTIONAL_TRENDS,
    TRENDS,
    Criterion,
    OptionalTrend,
    Trend,
    checked_seed,
    flag,
    listed,
    one_of,
    significance_level,
    whole_number,
)
from stationarity.inputs.columns import regressor_columns, table
from stationarity.inputs.dates.labels import as_dates, break_position, position
from stationarity.inputs.dates.seasons import calendar_seasons, season_of
from stationarity.inputs.series import (
    LONGEST,
    LONGEST_FIT,
    Observations,
    as_series,
    observations,
    require_length,
)

__all__ = [
    "LONGEST",
    "LONGEST_FIT",
    "OPTIONAL_TRENDS",
    "TRENDS",
    "Criterion",
    "Observations",
    "OptionalTrend",
    "Trend",
    "as_dates",
    "as_series",
    "break_position",
    "calendar_seasons",
    "checked_seed",
    "flag",
    "listed",
    "observations",
    "one_of",
    "position",
    "regressor_columns",
    "require_length",
    "season_of",
    "significance_level",
    "table",
    "whole_number",
]
