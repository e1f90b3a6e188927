"""The `stationarity` command. Its options load without the numerical libraries."""

from stationarity.cli.options import main

__all__ = ["main"]
