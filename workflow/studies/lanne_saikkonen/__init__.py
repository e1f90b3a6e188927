"""Lanne and Saikkonen (2000), Reducing size distortions of parametric stationarity tests."""
