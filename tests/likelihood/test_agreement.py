"""The banded recursion, the general filter, the DCT screen and a dense density all agree."""

import numpy as np
import oracles
import pytest
from hypothesis import given
from hypothesis import strategies as some
from scipy import linalg
from statsmodels.tsa.arima_process import arma_acovf

from stationarity.likelihood.engines import spectral
from stationarity.likelihood.structure import Structure
from stationarity.likelihood.surface import Surface

STRUCTURES = [
    Structure(),
    Structure(ar=1),
    Structure(ar=2, correlated=True),
    Structure(ar=3, ma=1, correlated=True),
    Structure(ar=1, ma=2),
    Structure(("trend", "noise", "cycle"), ar=2),
    Structure(("trend", "seasonal", "cycle"), ar=2, correlated=True, seasons=4),
    Structure(("seasonal", "trend", "cycle"), seasons=4),
    Structure(("seasonal", "cycle"), ar=1, seasons=3),
    Structure(ar=1, integration=2),
]
SEEDS = some.integers(0, 2**32)
ROW = np.zeros(1, dtype=np.int64)


def random_case(structure, seed, regressors=0, observed=None):
    rng = np.random.default_rng(seed)
    nobs = int(rng.integers(25, 70)) if observed is None else len(observed)
    observed = np.ones(nobs, dtype=bool) if observed is None else observed
    surface = Surface(structure, rng.standard_normal((nobs, regressors)).cumsum(axis=0), observed)
    y = oracles.autoregression(seed, nobs, 0.5, trend=0.5)
    return surface, y, rng.uniform(0.1, 0.9, len(surface.upper)) * surface.upper


def named(surface, point):
    found = surface.parameters(point)
    params = {f"sigma_{name}": float(v) ** 0.5 for name, v in found.variances.items()}
    if found.covariance:
        params["correlation"] = found.covariance / params["sigma_trend"] / params["sigma_cycle"]
    params |= {f"ar{i}": float(value) for i, value in enumerate(found.ar)}
    return params | {f"ma{i}": float(value) for i, value in enumerate(found.ma)}


@pytest.mark.parametrize("structure", STRUCTURES + [s.null() for s in STRUCTURES[:4]], ids=repr)
@given(seed=SEEDS)
def test_both_engines_give_the_dense_density(structure, seed):
    surface, y, point = random_case(structure, seed, regressors=structure.ar % 3)
    dense = oracles.loglik(
        y, named(surface, point), surface.regressors, structure.integration, structure.seasons, True
    )
    assert surface.is_banded
    for engine in (surface.evaluate, surface.evaluate_by_filter):
        assert engine(surface.sample(y[None]), point[None, None], ROW)[0, 0] == pytest.approx(
            dense, abs=1e-6
        )


@pytest.mark.parametrize(
    ("structure", "edge"),
    [(Structure(ar=1), [0, 3]), (Structure(ar=1), [99, 3]), (STRUCTURES[2], [5.1, 0, 4, 2])],
)
def test_boundaries_are_ordinary_points(structure, edge):
    surface, y, _ = random_case(structure, 1)
    point = np.minimum(edge, surface.upper)
    dense = oracles.loglik(y, named(surface, point), concentrate=True)
    for engine in (surface.evaluate, surface.evaluate_by_filter):
        assert engine(surface.sample(y[None]), point[None, None], ROW)[0, 0] == pytest.approx(
            dense, abs=1e-7
        )


@given(seed=SEEDS)
def test_with_gaps_it_is_the_density_of_the_differences_between_observations(seed):
    observed = np.random.default_rng(seed).random(50) > 0.25
    surface, y, point = random_case(STRUCTURES[2], seed, 1, observed)
    matrix = np.diff(np.eye(50)[observed], axis=0)
    covariance = matrix @ oracles.total_covariance(50, named(surface, point)) @ matrix.T
    dense = oracles.profile_density(matrix @ y, covariance, matrix @ surface.regressors)
    assert surface.evaluate(surface.sample(y[None]), point[None, None], ROW)[0, 0] == pytest.approx(
        dense, abs=1e-6
    )


@pytest.mark.parametrize("lags", [1, 4])
@given(seed=SEEDS)
def test_the_filtered_trend_is_an_arima(lags, seed):
    surface, y, point = random_case(Structure(ar=lags, filtered_trend=True), seed)
    found = surface.parameters(point)
    r = found.variances["trend"] / found.variances["cycle"]
    theta = (r + 2 - np.sqrt(r * r + 4 * r)) / 2
    covariance = linalg.toeplitz(arma_acovf([1, *(-np.array(found.ar))], [1, -theta], len(y) - 1))
    value = surface.evaluate(surface.sample(y[None]), point[None, None], ROW)[0, 0]
    assert value == pytest.approx(oracles.profile_density(np.diff(y), covariance), abs=1e-6)


@pytest.mark.parametrize("structure", [Structure(), Structure(ar=1)], ids=repr)
@given(seed=SEEDS)
def test_the_screen_differs_from_the_likelihood_by_a_constant(structure, seed):
    surface, y, _ = random_case(structure, seed)
    points = np.random.default_rng(seed).uniform(0, 0.95, (30, len(surface.upper))) * surface.upper
    sample = surface.sample(y[None])
    screened = spectral.screen(
        spectral.weights(surface.parameters(points), 30, len(y)), sample.differences
    )
    assert np.ptp(screened - surface.evaluate(sample, points[None], ROW)) < 2e-3


@pytest.mark.parametrize("count", [1, 3, 16, 17, 37])
def test_a_value_does_not_depend_on_the_rest_of_its_batch(count):
    surface = Surface(Structure(ar=1), np.empty((40, 0)), np.ones(40, dtype=bool))
    sample = surface.sample(oracles.walk(0, 40, count).T)
    points = np.random.default_rng(1).random((count, 7, 2)) * surface.upper
    together = surface.evaluate(sample, points, np.arange(count))
    for row, which in np.ndindex(count, 7):
        alone = surface.evaluate(sample, points[row, which][None, None], np.array([row]))
        assert together[row, which] == alone[0, 0]
