"""The sine transform's shortcuts, against dense Gaussian algebra."""

import numpy as np
import oracles
import pytest
from scipy import fft, linalg
from statsmodels.tsa.arima_process import arma_acovf

from stationarity.bayes import prior, spectra
from stationarity.bayes.grid import first_grid
from stationarity.bayes.likelihoods import Likelihoods
from stationarity.bayes.marginal_likelihood import Sample, Term, evidence
from stationarity.bayes.prior import KINDS
from stationarity.bayes.searching.breaks import BreakSearch, Scope
from stationarity.bayes.searching.gradual_breaks import gradual_breaks

ONE = np.ones(1)


def covariance(model, length):
    angles = np.linspace(0, np.pi, 2**17 + 1)
    return linalg.toeplitz(np.fft.irfft(model.spectrum(2 - 2 * np.cos(angles))[0])[:length])


def dense_evidence(matrix, steps):
    """The log density with the scale integrated out, up to a constant."""
    squares = steps @ np.linalg.solve(matrix, steps)
    return -(np.linalg.slogdet(matrix)[1] + len(steps) * np.log(squares)) / 2


def test_the_spectra_are_statsmodels_armas():
    cycle = spectra.pair(np.sqrt(0.6) * ONE, np.arccos(0.65 / np.sqrt(0.6)) * ONE)
    growth = covariance(spectra.integrated(cycle, [0.4 * ONE]), 9)[0]
    assert growth == pytest.approx(arma_acovf([1, -1.3, 0.6], [1, -0.4], 9))
    level = covariance(spectra.stationary(cycle), 9)[0]
    assert level == pytest.approx(arma_acovf([1, -1.3, 0.6], [1, -1], 9))
    twin = covariance(spectra.reverting(spectra.integrated(cycle, [0.4 * ONE]), 0.8 * ONE), 9)[0]
    ar, ma = np.convolve([1, -1.3, 0.6], [1, -0.8]), np.convolve([1, -0.4], [1, -1])
    assert twin == pytest.approx(arma_acovf(ar, ma, 9))


@pytest.mark.parametrize("nobs", [31, 120])
@pytest.mark.parametrize("kind", KINDS[:3])
def test_each_familys_evidence_is_the_dense_gaussians(kind, nobs):
    grid, steps = first_grid(kind, nobs, airline=True), np.diff(oracles.walk(1, nobs))
    terms = [Term("level", 10, 3.0), Term("slope", 17, 0.5)]
    found = evidence(grid.likelihoods, Sample(steps, {0.7: 1.0}), terms).log[0]
    effects = np.array([3.0 * (np.arange(1, nobs) == 10), 0.5 * (np.arange(1, nobs) >= 17)])
    models = grid.likelihoods.models
    for family in np.unique(grid.families):
        cells = np.flatnonzero(grid.families == family)
        for cell in np.unique(cells[[0, len(cells) // 2, -1]]):
            matrix = covariance(models.take([cell]), nobs - 1) + effects.T @ effects + 0.49
            assert found[cell] == pytest.approx(dense_evidence(matrix, steps), abs=1e-5)


@pytest.mark.parametrize("kind", KINDS[:3])
def test_the_lowest_frequencies_alone_have_the_dense_gaussians_evidence(kind):
    nobs, count = 90, 25
    grid, steps = first_grid(kind, nobs, lowest=count), np.diff(oracles.walk(1, nobs))
    term = Term("level", 20, 3.0, width=30)
    found = evidence(grid.likelihoods, Sample(steps, {0.7: 1.0}).at_lowest(count), [term]).log[0]
    sines = fft.dst(np.eye(nobs - 1), type=1, norm="ortho")[:count]
    effect = 3.0 * term.column(nobs - 1)
    for cell in range(0, len(found), 97):
        matrix = covariance(grid.likelihoods.models.take([cell]), nobs - 1)
        matrix = sines @ (matrix + np.outer(effect, effect) + 0.49) @ sines.T
        assert found[cell] == pytest.approx(dense_evidence(matrix, sines @ steps), abs=1e-5)


def test_a_twin_whose_two_roots_are_equal_has_a_likelihood_too():
    scored = Likelihoods(spectra.reverting(spectra.integrated([0.8 * ONE]), 0.8 * ONE), 60)
    steps = np.diff(oracles.walk(1, 60))
    found = evidence(scored, Sample(steps, {0.0: 1.0})).log.item()
    assert found == pytest.approx(dense_evidence(covariance(scored.models, 59), steps), abs=1e-5)


def test_a_long_sample_is_nearly_exact():
    cycle = spectra.pair(0.85 * ONE, 0.6 * ONE)
    for model, nobs in (
        (spectra.reverting(spectra.integrated(cycle), 0.95 * ONE), 600),
        (spectra.stationary(cycle), 1200),
    ):
        scored, rng = Likelihoods(model, nobs), np.random.default_rng(1)
        matrix = covariance(scored.models, nobs - 1)
        steps = np.linalg.cholesky(matrix) @ rng.standard_normal(nobs - 1)
        found = evidence(scored, Sample(steps, {0.0: 1.0})).log.item()
        assert found == pytest.approx(dense_evidence(matrix, steps), abs=0.7)


@pytest.mark.parametrize("nobs", [20, 400, 2000, 20_000])
def test_every_model_has_a_determinant(nobs):
    for kind in KINDS[:3]:
        assert np.isfinite(first_grid(kind, nobs).likelihoods.log_determinant(None)).all()


def test_one_pass_gives_the_odds_of_a_break_at_any_date():
    nobs, model = 50, Likelihoods(spectra.stationary([0.5 * ONE]), 50)
    steps = np.diff(oracles.autoregression(1, nobs, 0.5) + 4 * (np.arange(nobs) >= 30))
    search = BreakSearch(model, Sample(steps, {0.1: 1.0}), Scope(slopes=False))
    found, plain = search.best([], 0.1), covariance(model.models, nobs - 1) + 0.01
    gradual = gradual_breaks(nobs - 1)
    candidates = [(impulse, 1 / nobs) for impulse in np.eye(nobs - 1)[2:-2]]
    candidates += [
        (x, odds) for term, odds, x in zip(*gradual, strict=True) if term.shift == "level"
    ]
    odds = sum(
        weight * share * np.exp(dense_evidence(plain + size**2 * np.outer(x, x), steps))
        for size, weight in zip((4.0, 25.0), prior.BREAKS["level"].values(), strict=True)
        for x, share in candidates
    )
    assert found.term[:2] == ("level", 30)
    assert found.log_odds == pytest.approx(np.log(odds) - dense_evidence(plain, steps))


def test_a_gradual_break_has_its_whole_size_in_the_end():
    level, slope = (Term(shift, 10, 1.0, width=20).column(50) for shift in ("level", "slope"))
    assert np.flatnonzero(level).tolist() == list(range(9, 29))
    assert level.sum() == pytest.approx(1)
    assert slope[[8, 18, 28, 49]].tolist() == [0, 0.5, 1, 1]


def test_the_manual_gives_the_prior_with_its_reasons():
    assert sum(movement.weight for movement in prior.MOVEMENTS) == pytest.approx(1)
    page = (oracles.ROOT / "docs/diagnosis.md").read_text()
    for family in (*prior.LISTED, prior.AIRLINE):
        assert f"| {family.name} | {100 * family.weight:.1f} | {family.reason} |" in page
