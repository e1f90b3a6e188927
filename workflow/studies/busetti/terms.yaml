# A table's note explains those that it uses.
LR/BOOT: the bootstrap likelihood ratio test of stationarity
LBI/LM: the locally best invariant test, with its asymptotic critical values
LBI/BOOT: the bootstrap of the locally best invariant test
LBI/PARAM: Harvey and Streibel's parametric test
KPSS(m(4)): KPSS with about x (T / 100)^(1/4) lags, for m(x)
bfgs_from_true_values: a local optimiser that starts at the true parameters
mixed_model: a first level that is smoothed with parts of two fits
rho_by_ols: draws whose ρ is from least squares
