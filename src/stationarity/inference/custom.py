"""A user's own statistic as a test."""

import functools
import inspect
from collections.abc import Callable, Hashable
from typing import Any

import numpy as np

from stationarity import inputs
from stationarity.arrays import Floats
from stationarity.errors import InputError
from stationarity.inference import bootstrapping, cautions
from stationarity.inference.autoregressive import checked_order, null_autoregression
from stationarity.inference.batches import Arguments, declared_procedure, terms_of
from stationarity.inference.bootstrapping import checked_sieve_plan
from stationarity.inference.declaration import NULLS, Declaration, Null
from stationarity.inference.distributions import Distribution, Empirical
from stationarity.inference.procedure import Procedure
from stationarity.inference.result import Result, Tail
from stationarity.inference.second_opinion.asking import with_second_opinion
from stationarity.inference.second_opinion.question import about
from stationarity.inference.terms import CheckedSeries, Terms, with_terms
from stationarity.inference.unit_root.results import unit_root_result
from stationarity.inputs import OPTIONAL_TRENDS, Criterion, OptionalTrend
from stationarity.models.estimates import Batch
from stationarity.statistics.regression import residuals

_REPLICATIONS = 20_000
_VALUES_AT_ONCE = 100_000


def custom_test(
    statistic: Callable[..., Any], null: Null, rejects_when: Tail, *, name: str | None = None
) -> Callable[..., Result]:
    r"""Make a test from your own statistic.

    Parameters
    ----------
    statistic : function
        Takes an array shaped (series, time), and returns one number a series. Each series comes
        with its deterministic terms removed, and divided by the root of its mean square. Further
        keyword arguments become options of the test. If it has one called `trend`, it is told
        which terms were removed.
    null : {"stationary", "unit root"}
        The null hypothesis.
    rejects_when : {"small", "large"}
        Which values speak against the null.
    name : str, optional
        The test's name in results and tables. By default it is the function's.

    Returns
    -------
    function
        It takes ``y``, ``trend``, ``seasons``, ``regressors``, ``bootstrap``, ``seed`` and
        ``draws`` as `adf` does, and gives a `Result`. A bootstrap under a stationary null also
        takes ``ar``, as in `kpss`.

    Notes
    -----
    Without a bootstrap, the statistic :math:`S` is held against its values :math:`S^*` on
    :math:`B` = 20,000 Gaussian series of the same length: white noise if the null is stationarity,
    and random walks otherwise. If large values reject,

    .. math::

        p = \frac{1 + \#\{S^* \ge S\}}{1 + B}

    That p-value is right under autocorrelated shocks only if your statistic corrects for them. A
    bootstrap draws from an autoregression that is fitted to the series, and so allows for them.

    References
    ----------
    Dufour, J.-M. (2006). Monte Carlo tests with nuisance parameters. *Journal of Econometrics*
    133, 443-477.

    Examples
    --------
    >>> import numpy as np
    >>> import stationarity as st
    >>> def von_neumann(series):
    ...     return (np.diff(series) ** 2).sum(axis=1) / (series**2).sum(axis=1)
    >>> test = st.custom_test(von_neumann, null="unit root", rejects_when="large")
    >>> test(np.log(st.example("gdp")), trend="ct").rejects()
    False
    """
    if not callable(statistic):
        raise InputError(f"statistic must be a function of an array, not {statistic!r}.")
    inputs.one_of(null, "null", NULLS)
    inputs.one_of(rejects_when, "rejects_when", ("small", "large"))
    if name is None:
        name = getattr(getattr(statistic, "func", statistic), "__name__", "")
        name = name if name.isidentifier() else "custom"
    if not isinstance(name, str) or not name:
        raise InputError(f"name must be some text, not {name!r}.")
    return CustomTest(statistic, null, rejects_when, name)


class CustomTest:
    """This is a class rather than a closure, so that it can be sent to other processes."""

    def __init__(
        self, statistic: Callable[..., Any], null: Null, rejects_when: Tail, name: str
    ) -> None:
        self.__name__ = name
        self._statistic = statistic
        self._signature = _signature(statistic)
        self.declaration = Declaration(
            function=self,
            title=name,
            null=null,
            rejects_when=rejects_when,
            statistic=self._on_batch,
            lags="own",
            pvalue=_distribution,
            procedure=self._procedure,
        )

    def __repr__(self) -> str:
        return f"<the custom test {self.__name__!r} of the null {self.declaration.null!r}>"

    def __call__(
        self,
        y: Any,
        trend: OptionalTrend = "c",
        *,
        seasons: int = 0,
        regressors: Any = None,
        bootstrap: int = 0,
        seed: int | None = None,
        draws: str | None = None,
        ar: int | Criterion = "bic",
        **options: Any,
    ) -> Result:
        """Test the series `y`. The `options` go to the statistic."""
        test = self.declaration
        self._check_options(options)
        series = with_terms(y, trend, regressors, seasons, OPTIONAL_TRENDS, inputs.LONGEST_FIT)
        value = float(self._on_batch(Batch(series.batch), series, **options)[0])
        if np.isnan(value):
            raise InputError(f"The statistic of {test.name} is not a number for this series.")
        distribution = functools.partial(test.distribution, series, **options)
        if test.null == "unit root":
            plan = checked_sieve_plan(bootstrap, seed, self._scheme(draws))
            return unit_root_result(
                test, f"{test.title} test", series, plan, distribution, **options
            )

        plan = bootstrapping.checked_bootstrap(bootstrap, seed, self._scheme(draws))
        checked_order(ar, "ar")
        if plan.samples:
            fields = self._bootstrapped(y, series, value, plan, ar, options)
        else:
            fields = distribution().judge(value)
            fields["warnings"] = cautions.without_bootstrap(plan.unused)
        result = Result(
            name=test.name,
            title=f"{test.title} test",
            null=series.stationary,
            alternative="The series has a permanent component",
            nobs=series.nobs,
            trend=trend,
            lags=options.pop("lags", None),
            details=options,
            **fields,
        )
        return with_second_opinion(result, about(series, "stationary"))

    def _bootstrapped(
        self,
        y: Any,
        series: CheckedSeries,
        value: float,
        plan: bootstrapping.Bootstrap,
        ar: int | Criterion,
        options: dict[str, Any],
    ) -> dict[str, Any]:
        if series.trend == "n":
            raise InputError("A bootstrap under a stationary null needs the trend 'c' or 'ct'.")
        estimates = null_autoregression(y, series, ar)
        redraw = functools.partial(self._on_batch, terms=series, **options)
        tail = self.declaration.rejects_when
        fields = bootstrapping.bootstrapped(value, redraw, estimates, plan, tail)
        return fields | {"model": f"AR({estimates.surface.structure.ar})"}

    def _scheme(self, draws: str | None) -> str:
        usual = "wild" if self.declaration.null == "unit root" else "innovations"
        return usual if draws is None else draws

    def _told(self, trend: str) -> dict[str, str]:
        return {"trend": trend} if "trend" in self._signature.parameters else {}

    def _check_options(self, options: dict[str, Any]) -> None:
        try:
            self._signature.bind(None, **self._told("c"), **options)
        except TypeError as error:
            raise InputError(f"{self.__name__} cannot take these arguments: {error}.") from None

    def _on_batch(self, batch: Batch, terms: Terms, **options: Any) -> Floats:
        """Data and simulations are scaled alike, so that any statistic gives a valid test."""
        errors = residuals(batch.series, terms.basis)
        errors /= np.sqrt(np.vecdot(errors, errors) / terms.nobs)[:, None]
        values = np.asarray(self._statistic(errors, **self._told(terms.trend), **options))
        if values.shape != (len(errors),) or values.dtype.kind not in "biuf":
            raise InputError(
                f"The statistic of {self.__name__} must give one real number for each row of an"
                f" array shaped (series, time). For the shape {errors.shape}, it gave"
                f" {values.dtype} values of the shape {values.shape}."
            )
        return values.astype(float)

    def _procedure(self, arguments: Arguments) -> Procedure:
        test = self.declaration
        terms = terms_of(arguments)
        options = arguments["options"]
        settled = {**arguments, "draws": self._scheme(arguments["draws"])}
        distribution = functools.partial(test.distribution, terms, **options)
        return declared_procedure(test, terms, settled, options, distribution)


def _signature(statistic: Callable[..., Any]) -> inspect.Signature:
    try:
        return inspect.signature(statistic)
    except ValueError:  # some compiled functions have none
        return inspect.signature(lambda series, /, **options: None)


def _distribution(test: Declaration, terms: Terms, **options: Any) -> Distribution:
    design = (test, terms.trend, terms.nobs, terms.basis.tobytes())
    can_keep = all(isinstance(value, Hashable) for value in options.values())
    return (_kept_null if can_keep else _simulated_null)(*design, **options)


def _simulated_null(
    test: Declaration, trend: str, nobs: int, basis: bytes, /, **options: Any
) -> Distribution:
    """At the series' own length, since a user's statistic need not have a limit."""
    columns = np.frombuffer(basis)
    terms = Terms(trend=trend, basis=columns.reshape(nobs, len(columns) // nobs))
    rng = np.random.default_rng([1, nobs])
    step = max(_VALUES_AT_ONCE // nobs, 16)
    parts = []
    for first in range(0, _REPLICATIONS, step):
        shocks = rng.standard_normal((min(step, _REPLICATIONS - first), nobs))
        series = shocks.cumsum(axis=1) if test.null == "unit root" else shocks
        parts.append(test.statistic(Batch(series), terms, **options))
    values = np.concatenate(parts)
    values = values[~np.isnan(values)]
    if len(values) < _REPLICATIONS / 2:
        raise InputError(f"The statistic of {test.name} is not a number for most null series.")
    if np.isclose(values.min(), values.max(), rtol=1e-9, atol=1e-12):
        raise InputError(
            f"The statistic of {test.name} is the same for all series. Each comes without its"
            " deterministic terms and with a mean square of one, so it must depend on more."
        )
    return Empirical(values, test.rejects_when)


_kept_null = functools.lru_cache(maxsize=32)(_simulated_null)
