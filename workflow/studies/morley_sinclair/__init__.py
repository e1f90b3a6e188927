"""Morley and Sinclair (2008), Bootstrap tests of stationarity."""
