"""The diagnosis as users see it: the posterior of `stationarity.bayes` in numbers and words."""
