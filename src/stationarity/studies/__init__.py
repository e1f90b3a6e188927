"""One package a study: `trials` simulates, `tables` summarises, `empirical` uses real data."""
