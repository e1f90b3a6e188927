"""Tests whose null hypothesis is a unit root."""

import lazy_loader

# Version 0.1.0 had one module of this name, and these functions in it.
__getattr__, _, _ = lazy_loader.attach(
    __name__,
    submod_attrs={
        "dickey_fuller": ["adf", "dfgls"],
        "breitung_bierens": ["bierens", "breitung", "partial_sum_regression"],
    },
)
