"""One test for a whole panel, by a bootstrap that keeps the dependence between its series."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np
import pandas as pd

from stationarity import inputs
from stationarity.arrays import Floats, Integers
from stationarity.bootstrap import sieve
from stationarity.errors import InputError
from stationarity.inference import bootstrapping
from stationarity.inference.calls import check_options, procedure_of, unwrapped
from stationarity.inference.declaration import Declaration
from stationarity.inference.procedure import Procedure
from stationarity.inference.registry import OTHER_TESTS, TESTS, declaration_of
from stationarity.inference.result import Frozen, Result
from stationarity.inference.terms import AROUND, CheckedSeries
from stationarity.inference.unit_root.dickey_fuller import adf
from stationarity.inputs.many import Block, many_series
from stationarity.models.estimates import Batch
from stationarity.statistics import regression
from stationarity.threads import one_thread

_FEWEST_DRAWS = 19
_MOST_DRAWS = 20_000
_SHORTEST = 20
_MOST_LAGS = 12
_VALUES_AT_ONCE = 100_000


def panel(
    data: Any,
    test: Callable[..., Result] = adf,
    *,
    bootstrap: int = 999,
    seed: int | None = None,
    level: float = 0.05,
    by: Any = None,
    time: Any = None,
    value: Any = None,
    **options: Any,
) -> Result:
    r"""Test that all the series have a unit root, or that all are stationary.

    Parameters
    ----------
    data : table
        Wide or long, as in `screen`. The series may start and end at different dates.
    test : function
        A test that fits no model, such as `adf`, `kpss` or a `custom_test`. Its null is the
        panel's for each series.
    bootstrap : int
        The number of bootstrap draws.
    seed : int, optional
        Makes the draws repeatable. Without it a fresh one is drawn, and reported.
    level : float
        The chance of naming any series wrongly in ``details["rejected"]``.
    by : str or list, optional
        As in `screen`.
    time : str, optional
        As in `screen`.
    value : str, optional
        As in `screen`.
    **options
        For `test`: its `trend`, `lags` and `seasons`.

    Returns
    -------
    Result
        ``details["rejected"]`` names the series that reject the null. ``details`` also has each
        series' ``statistics``, ``pvalues`` and ``adjusted_pvalues``, by name.

    Notes
    -----
    The statistic is the mean of the series' own:

    .. math::

        \bar S = \frac{1}{N} \sum_{i=1}^N S_i

    Each draw rebuilds every series from its own autoregression under the null. The residuals of all
    the series get the same random sign, which holds for a block of :math:`1.75 \, T^{1/3}` dates.
    That keeps their dependence, at leads and lags too, and any change of variance. A stationary
    null has no root above :math:`1 - 1/\sqrt{T}`. The adjusted p-values are Romano and Wolf's.

    References
    ----------
    Palm, F. C., Smeekes, S. and Urbain, J.-P. (2011). Cross-sectional dependence robust block
    bootstrap panel unit root tests. *Journal of Econometrics* 163, 85-104.

    Romano, J. P. and Wolf, M. (2005). Stepwise multiple testing as formalized data snooping.
    *Econometrica* 73, 1237-1282.

    Examples
    --------
    >>> import numpy as np
    >>> import stationarity as st
    >>> shocks = np.random.default_rng(2).standard_normal((3, 200))
    >>> table = {"a": shocks[0].cumsum(), "b": shocks[1].cumsum(), "c": shocks[2]}
    >>> st.panel(table, st.adf, seed=1).details["rejected"]
    ('c',)
    """
    check_options(test, options)
    test, options = unwrapped(test, options)
    declared = declaration_of(test)
    if declared is None or declared.fits or declared in OTHER_TESTS:
        usable = ", ".join(name for name, own in TESTS.items() if not own.fits)
        raise InputError(f"A panel takes one of the tests {usable}, or a custom test.")
    draws = inputs.whole_number(bootstrap, "bootstrap", _FEWEST_DRAWS, _MOST_DRAWS)
    seed = inputs.checked_seed(seed)
    level = inputs.significance_level(level)
    names, blocks = many_series(data, by, time, value)
    keys = [str(name) for name in names]
    if len(set(keys)) < len(keys):
        raise InputError("The panel has two series with the same name.")
    periods = _periods(blocks)
    span = 1 + max(own.max(initial=0) for own in periods)
    signs = _signs(np.random.default_rng(seed), span, draws)
    observed = np.empty(len(names))
    drawn = np.empty((len(names), draws))
    with one_thread():
        for block, own in zip(blocks, periods, strict=True):
            for row, place in enumerate(block.rows):
                procedure, single = _checked(declared, block, row, options)
                observed[place] = single.statistic
                drawn[place] = _draws(declared, procedure, options.get("lags"), signs[own])

    fields = bootstrapping.from_draws(
        float(observed.mean()), drawn.mean(axis=0), "a block wild sieve", declared.rejects_when
    )
    pvalues, adjusted = _stepdown(declared.sign * observed, declared.sign * drawn)
    each = {"statistics": observed, "pvalues": pvalues, "adjusted_pvalues": adjusted}
    details: dict[str, Any] = {
        "rejected": tuple(k for k, p in zip(keys, adjusted, strict=True) if p <= level)
    }
    details |= {name: Frozen(dict(zip(keys, v.tolist(), strict=True))) for name, v in each.items()}
    stationary = f"stationary around {AROUND[single.trend]}"
    hypotheses = {
        "unit root": ("have a unit root", f"Some are {stationary}"),
        "stationary": (f"are {stationary}", "Some have a random walk component"),
    }[declared.null]
    return Result(
        name="panel",
        title=f"Panel {declared.title} test",
        null=f"All {len(names):,} series {hypotheses[0]}",
        alternative=hypotheses[1],
        nobs=sum(block.values.size for block in blocks),
        trend=single.trend,
        seed=seed,
        details=details,
        **fields,
    )


def _periods(blocks: list[Block]) -> list[Integers]:
    """The place of each block's periods among all the panel's."""
    labels = [block.labels for block in blocks]
    if (
        len(
            {
                (own.dtype.kind, getattr(own, "freqstr", 0) if own.dtype.kind == "O" else 0)
                for own in labels
            }
        )
        > 1
    ):
        raise InputError("The panel's series have different kinds of dates.")
    every = labels[0].append(labels[1:])
    codes = pd.factorize(every, sort=every.dtype != object)[0]
    return np.split(codes, np.cumsum([len(own) for own in labels])[:-1])


def _signs(rng: np.random.Generator, periods: int, draws: int) -> np.ndarray:
    """(period, draw). Each draw's blocks begin at a random offset."""
    length = math.ceil(1.75 * periods ** (1 / 3))
    signs = 2 * rng.integers(2, size=(periods // length + 2, draws), dtype=np.int8) - 1
    blocks = (np.arange(periods)[:, None] + rng.integers(length, size=draws)) // length
    return np.take_along_axis(signs, blocks, axis=0)


def _checked(
    test: Declaration, block: Block, row: int, options: dict[str, Any]
) -> tuple[Procedure, Result]:
    try:
        single = test.function(y := block.series(row), **options)
        inputs.require_length(single.nobs, _SHORTEST, "a panel")
    except InputError as error:
        raise InputError(f"In the series {block.names[row]!r}: {error}") from None
    procedure = procedure_of(test.function, y, **options)
    if procedure is None or options.get("asymptotic"):  # a panel's p-value is a bootstrap's
        raise InputError(f"A panel cannot run {test.name} with the options {options}.")
    return procedure, single


def _draws(test: Declaration, procedure: Procedure, lags: Any, signs: np.ndarray) -> Floats:
    terms = procedure.terms
    assert isinstance(terms, CheckedSeries)
    if test.null == "unit root":
        has_own_lags = test.lags == "differences" and isinstance(lags, int | np.integer)
        source = sieve.of_chosen_order(terms.batch[0], terms.basis, lags if has_own_lags else 0)
    else:
        detrended = regression.residuals(terms.batch[0], terms.basis)
        most = min(_MOST_LAGS, terms.nobs // 10)
        factor = regression.autoregression(detrended[None], terms.basis[:, :0], most)
        order = int(regression.best_order(factor, 0, terms.nobs - most, "aic")[0])
        source = sieve.under_stationarity(detrended, max(order, 1), 1 - terms.nobs**-0.5)
    size = max(_VALUES_AT_ONCE // terms.nobs, 16)
    parts = (signs[:, first : first + size] for first in range(0, signs.shape[1], size))
    return np.concatenate(
        [procedure.with_lags(Batch(source.with_signs(part)))[0] for part in parts]
    )


def _stepdown(observed: Floats, drawn: Floats) -> tuple[Floats, Floats]:
    """Each series' own p-value, and the adjusted one. Large statistics reject."""
    every = np.column_stack([observed, drawn])
    scores = (every - drawn.mean(axis=1, keepdims=True)) / drawn.std(axis=1, keepdims=True)
    order = np.argsort(scores[:, 0], kind="stable")
    largest = np.maximum.accumulate(scores[order], axis=0)  # of each series and the weaker ones
    steps = (largest >= scores[order, :1]).mean(axis=1)
    adjusted = np.empty(len(order))
    adjusted[order] = np.maximum.accumulate(steps[::-1])[::-1]
    return (every >= every[:, :1]).mean(axis=1), adjusted
