"""Breitung (1999), Some nonparametric tests for unit roots and cointegration."""
