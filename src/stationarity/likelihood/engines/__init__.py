"""Ways to evaluate a likelihood: the banded recursion, the Kalman filter, and transforms."""
