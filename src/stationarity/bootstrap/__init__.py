"""Resampling under the null hypothesis, and rules for when to stop."""
