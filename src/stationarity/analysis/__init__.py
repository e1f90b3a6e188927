"""A user's series from start to finish: every test, in words, a calibration and plots."""
