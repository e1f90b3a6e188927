"""Tests whose null hypothesis is a stationary series."""
