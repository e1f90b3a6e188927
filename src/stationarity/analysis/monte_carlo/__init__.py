"""A user's own Monte Carlo study: its grid, its run, and its rates."""
