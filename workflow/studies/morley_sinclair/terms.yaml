# A table's note explains those that it uses.
LMC: Leybourne and McCabe's test
LR: the likelihood ratio test against a random walk plus an AR(2), with correlated shocks
UC: the unobserved components model, a random walk plus an AR(2)
trend_prior: a trend that starts from a prior of variance 100
prior_and_rounding: a prior of variance 100 for the trend, and unemployment and prices to one decimal
