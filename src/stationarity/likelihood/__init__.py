"""Exact Gaussian likelihoods and their maximisation, on batches of plain arrays."""
