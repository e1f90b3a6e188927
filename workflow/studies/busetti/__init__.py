"""Busetti (2003), On bootstrapping the likelihood ratio test of stationarity."""
