"""Closed-form statistics on batches shaped (series, time), and their null distributions."""
