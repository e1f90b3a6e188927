import numpy as np
import pytest

from stationarity.likelihood.search import newton
from stationarity.likelihood.search.newton import climb


def maximum(function, start, upper):
    upper = np.array(upper, dtype=float)

    def objective(points, rows):
        assert ((points >= 0) & (points <= upper)).all()
        return function(*np.moveaxis(points, -1, 0))

    points, values = climb(
        objective, np.array([start], dtype=float), np.zeros(1, dtype=np.int64), upper
    )
    return points[0], values[0]


def test_it_follows_a_curved_ridge():
    point, value = maximum(lambda x, y: -100 * (y - x * x) ** 2 - (1 - x) ** 2, [0.1, 2.5], [3, 3])
    assert point == pytest.approx([1, 1], abs=5e-3)
    assert value > -1e-5


def test_it_lands_exactly_on_a_bound():
    point, _ = maximum(lambda x, y: -((x + 1) ** 2) - (y - 1 - x) ** 2, [2, 0.3], [3, 3])
    assert point[0] == 0
    assert point[1] == pytest.approx(1, abs=1e-6)


def test_it_leaves_a_saddle_that_is_barely_tilted():
    point, _ = maximum(lambda x, y: -((y - 1) ** 2) - np.cos(x - 1), [1.001, 1], [6, 3])
    assert point == pytest.approx([1 + np.pi, 1], abs=1e-3)


def test_it_backs_out_of_an_undefined_region():
    point, _ = maximum(
        lambda x: np.where(x < 1.2, x - np.exp(8 * (x - 1)) / 8, -np.inf), [0.3], [5]
    )
    assert point == pytest.approx([1], abs=1e-3)


def test_skipping_the_stencils_of_refused_steps_changes_no_climb(monkeypatch):
    starts, rows = 3 * np.random.default_rng(0).random((200, 3)), np.arange(200)

    def run():
        counts = []

        def objective(points, rows):
            x, y, z = np.moveaxis(points, -1, 0)
            counts.append(x.size)
            return -100 * (y - x * x) ** 2 - (1 - x) ** 2 - 50 * (z - y * y) ** 2

        return *climb(objective, starts, rows, np.full(3, 3.0)), sum(counts)

    points, values, count = run()
    monkeypatch.setattr(newton, "_WORTH_TWO_CALLS", np.inf)
    plain_points, plain_values, plain_count = run()
    np.testing.assert_array_equal(points, plain_points)
    np.testing.assert_array_equal(values, plain_values)
    assert count < plain_count
