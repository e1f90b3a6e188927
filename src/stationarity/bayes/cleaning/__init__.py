"""What is taken out of a series before the posterior sees it: seasons, outliers and variance."""
