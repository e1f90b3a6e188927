"""Tests of whether several series share their permanent components."""

import lazy_loader

# Versions up to 0.2.0 had one module of this name, and these names in it.
__getattr__, _, _ = lazy_loader.attach(
    __name__,
    submod_attrs={
        "ranks": ["RankResult"],
        "johansen_trace": ["johansen"],
        "breitung_variance_ratio": ["breitung_rank"],
    },
)
