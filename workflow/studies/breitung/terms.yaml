# A table's note explains those that it uses.
β: the moving average coefficient in y(t) = φ y(t−1) + e(t) − β e(t−1)
Λ: Breitung's variance ratio test of the cointegration rank
ADF(12): the Dickey-Fuller test with that many lagged differences
plain_variance: a residual variance without degrees of freedom
sum_of_eigenvalues: T times the sum of the eigenvalues, with Osterwald-Lenum's critical values
