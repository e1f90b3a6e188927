# %% [markdown]
# # Designing your own Monte Carlo study
#
# A test's p-value is a promise: if the null is true, a 5% test rejects 5% of the time. The
# promise usually holds only in very long samples. A Monte Carlo study finds out whether it holds
# for series like yours, and which test is then the most powerful.
#
# We first design one from start to finish, then add a test of our own to it, and lastly rerun two
# published tables. The first question is this: how many lags should the KPSS test use on 100
# observations of a persistent series?

# %%
from functools import partial

import matplotlib.pyplot as plt
import numpy as np

import stationarity as st

# %% [markdown]
# ## 1. Choose the process and the tests
#
# Choose one family of processes that holds both the null and the alternative. Ours is an AR(1)
# plus a random walk:
#
# $$
# y_t = x_t + \frac{c}{T (1 - \rho)} \sum_{s \le t} \eta_s, \qquad x_t = \rho x_{t-1} + u_t ,
# $$
#
# with standard normal shocks. The null is $c = 0$. Dividing by $T (1 - \rho)$ makes one value of
# $c$ about equally hard to detect at any length and persistence, unless $\rho$ is near one.
#
# The grid lists the values of the process's parameters. Each combination is a *cell*, and in each
# cell all the tests see the same samples.

# %%
process = st.processes.local_to_stationarity
grid = {"T": [100], "ar": [0.7], "c": [0, 5, 10, 20, 40]}
tests = {f"KPSS({lags})": partial(st.kpss, lags=lags) for lags in (0, 4, 12)}
study = st.monte_carlo(process, tests, grid, replications=10_000, seed=1)
study.table(rows="c", columns="test")

# %% [markdown]
# ## 2. Look at the size first
#
# The first row is each test's *size*: how often it rejects a true null. Without lags, KPSS does so
# most of the time. With twelve it comes close to its promise.
#
# The numbers in parentheses are standard errors. A rate $p$ from $R$ replications has the error
# $\sqrt{p (1 - p) / R}$. For a rate near 5%, that is 2.2 points with 100 replications, 0.7 with
# 1,000, and 0.2 with 10,000. So a hundred cannot tell a size of 5% from one of 9%.
#
# ## 3. Then compare powers, at equal size
#
# A test that always rejects has a power of 100%, so raw powers reward a wrong size. To compare
# fairly, give each test the critical value that makes its true size 5%. That gives the
# *size-adjusted* power. `adjust_at` says which cells are the null.

# %%
study.plot("c")
study.plot("c", adjust_at={"c": 0})
plt.show()

# %% [markdown]
# In the first plot, the test without lags seems far ahead, but it starts from a size of over 50%.
# In the second, all curves start at 5%, and much of the gap is gone. What remains is real: lags
# cost power against a large walk, because the walk inflates the estimated long-run variance too.
#
# ## 4. Add a test of your own
#
# Write its statistic for an array with one row a series. This one is the range of the partial
# sums. `custom_test` removes the mean, scales each series, and supplies a p-value.
#
# Size adjustment needs the true process, so it cannot be used on data. A bootstrap is its
# practical cousin, and we try each test with one.


# %%
def partial_sum_range(series):
    return np.ptp(series.cumsum(axis=1), axis=1)


mine = st.custom_test(partial_sum_range, null="stationary", rejects_when="large")
rivals = {
    "Range": mine,
    "Range, bootstrap": partial(mine, bootstrap=199, ar=1),
    "KPSS(4), bootstrap": partial(st.kpss, lags=4, bootstrap=199, ar=1),
    "LR, bootstrap": partial(st.likelihood_ratio, model=st.TrendCycle(ar=1), bootstrap=199),
}
contest = st.monte_carlo(process, rivals, grid | {"c": [0, 10, 40]}, replications=1000, seed=1)
contest.table(rows="c", columns="test")

# %% [markdown]
# The plain range ignores autocorrelation, and rejects most null samples. The bootstrap mends its
# size, but leaves it less power than its rivals have. All three lose power against the largest
# walk, for which the autoregression that they draw from has a root near one.
#
# To put the table in a paper, end that cell with `.save("table1.tex")` or `.save("table1.docx")`.
#
# ## 5. Two published tables
#
# Lanne and Saikkonen's Table 1 gives the size of two tests on a persistent AR(1).

# %%
lanne_saikkonen = st.monte_carlo(
    st.processes.autoregression,
    {
        "Original": partial(st.leybourne_mccabe, lags=1),
        "Modified": partial(st.lanne_saikkonen, lags=1),
    },
    grid={"phi": [0.95, 0.9, 0.8, 0.7, 0.6], "T": [100, 200]},
    replications=1000,
    levels=[0.01, 0.05, 0.10],
    seed=1,
)
lanne_saikkonen.table(rows=["phi", "level"], columns=["T", "test"])

# %% [markdown]
# Busetti's Table 1 has two bootstrap tests, each with 1,000 draws for every sample. The paper has
# 10,000 replications, which take ten times as long as ours here.

# %%
drawing = {"bootstrap": 1000, "draws": "busetti"}
busetti = st.monte_carlo(
    st.processes.local_level,
    {
        "LBI/LM": partial(st.kpss, lags=0),
        "LBI/BOOT": partial(st.kpss, lags=0, ar=0, **drawing),
        "LR/BOOT": partial(st.likelihood_ratio, model=st.LocalLevel(), **drawing),
    },
    grid={"T": [25, 50, 100], "c": [0, 2.5, 5, 10, 25]},
    replications=1000,
    levels=[0.10, 0.05],
    seed=1,
)
busetti.table(rows="c", columns=["T", "test"], panels="level")

# %% [markdown]
# ## Two cautions, and two things to try
#
# A study's conclusions apply only to the processes that you simulated. And the procedure must
# never see the truth, not even as a starting value: the notebook on Busetti shows what that can do.
#
# 1. In the first grid, set `"ar": [0.9]`. Is any number of lags enough? Then set `"T": [400]`.
# 2. Add `"shocks": ["normal", "t3"]` to it, and to the table's rows. Predict first whether fat
#    tails will move the sizes by more than three standard errors.
#
# [Monte Carlo studies](../docs/monte-carlo.md) has the rest: your own processes, other packages'
# tests, systems, and several cores. For a study on processes fitted to your own series, call
# `st.calibrate`.
