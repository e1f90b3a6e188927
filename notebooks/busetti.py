# %% [markdown]
# # Busetti (2003): the bootstrap likelihood ratio test
#
# Is a series just noise around a fixed mean, or does the mean itself wander? The usual answer is
# the KPSS test, which is built to notice the faintest wandering. Busetti proposes to fit both
# models and compare their likelihoods. He reports that this is far more powerful, even when the
# wandering is faint.
#
# We compute his statistic by hand, measure its power, and see why some of his figures cannot be
# right.

# %%
import os
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd

import stationarity as st

# The released tables. After a run of your own, "../results" holds yours.
TABLES = Path(os.environ.get("STATIONARITY_RESULTS", "../paper"), "tables")

# %% [markdown]
# ## The model and the statistic
#
# The series is a random walk $\mu_t$ plus a stationary cycle $\psi_t$:
#
# $$
# y_t = \mu_t + \psi_t, \qquad
# \mu_t = \mu_{t-1} + \eta_t, \qquad
# \psi_t = \rho \psi_{t-1} + u_t .
# $$
#
# It is stationary if the walk stands still, so the null hypothesis is $\sigma_\eta = 0$. With
# $\hat\ell$ the highest log-likelihood, and $\hat\ell_0$ the highest under the null, the
# statistic is
#
# $$
# LR = 2 (\hat\ell - \hat\ell_0) .
# $$
#
# The null lies on the edge of the parameter space, so $LR$ is not chi-square. We get its
# distribution by a bootstrap: simulate series from the fitted null, and compute $LR$ on each.
#
# ## By hand
#
# Take the simplest case, $\rho = 0$, which is called the local level model. The $n$ differences
# $d_t = \eta_t + u_t - u_{t-1}$ do not depend on the unknown level. Their covariance is
# $\sigma_u^2 \Omega$, with $\Omega = q I + D D'$, where $D$ is the matrix that takes differences
# and $q = \sigma_\eta^2 / \sigma_u^2$. At the best $\sigma_u^2$, and up to a constant,
#
# $$
# \ell(q) = -\frac{n}{2} \log \left( d' \Omega^{-1} d \right) - \frac{1}{2} \log |\Omega| .
# $$
#
# We try many values of $q$ on US inflation, and keep the best.

# %%
inflation = st.example("inflation")
d, D = np.diff(inflation), np.diff(np.eye(len(inflation)), axis=0)


def loglik(q):
    omega = q * np.eye(len(d)) + D @ D.T
    return -len(d) / 2 * np.log(d @ np.linalg.solve(omega, d)) - np.linalg.slogdet(omega)[1] / 2


by_hand = 2 * (max(loglik(q) for q in np.geomspace(1e-3, 10, 300)) - loglik(0))
result = st.likelihood_ratio(inflation, st.LocalLevel(), seed=1)
assert np.isclose(by_hand, result.statistic, atol=0.01)
print(f"By hand: {by_hand:.2f}")
result

# %% [markdown]
# The two agree. None of the 999 bootstrap draws comes near the statistic, so inflation is not white
# noise around a fixed mean. But heed the warning: a stationary cycle could look like this too. From
# here on, the model has one.
#
# ## An experiment
#
# How often does the test notice a random walk whose shocks have the standard deviation $c / T$?
# At $c = 0$ the null is true, and the test should reject at its level. Change these parameters,
# and run the next cells again.

# %%
T, rho, level = 25, 0.5, 0.10
sizes_of_walk = [0, 2.5, 10, 25]  # c
replications, draws = 120, 39

# %% [markdown]
# We also want to know how well *any* test could do. Imagine one that is told both covariance
# matrices of the differences, $\Sigma_0$ under the null and $\Sigma_1$ under the alternative. By
# the Neyman-Pearson lemma, it does best by rejecting when
#
# $$
# d' \left( \Sigma_0^{-1} - \Sigma_1^{-1} \right) d
# $$
#
# is large. A real test knows less, so its power cannot be higher. We call that power the *bound*.

# %%
rng = np.random.default_rng(1)
lags = np.subtract.outer(np.arange(T), np.arange(T))
cycle = np.tril(rho ** np.abs(lags))[:, 1:]  # from shocks to a cycle that starts at zero


def simulate(c, count):
    walks = c / T * rng.standard_normal((count, T)).cumsum(axis=1)
    return walks + rng.standard_normal((count, T - 1)) @ cycle.T


def power(c):
    model = st.TrendCycle(ar=1)
    samples = enumerate(simulate(c, replications))
    return np.mean(
        [st.likelihood_ratio(y, model, draws, seed).rejects(level) for seed, y in samples]
    )


def bound(c):
    null = np.diff(cycle, axis=0) @ np.diff(cycle, axis=0).T
    gap = np.linalg.inv(null) - np.linalg.inv(null + (c / T) ** 2 * np.eye(T - 1))
    under_null, under_c = (np.diff(simulate(size, 20_000)) for size in (0, c))
    critical = np.quantile(np.vecdot(under_null @ gap, under_null), 1 - level)
    return np.mean(np.vecdot(under_c @ gap, under_c) > critical) if c else level


rates = {c: {"Bootstrap LR test": power(c), "Bound": bound(c)} for c in sizes_of_walk}
experiment = 100 * pd.DataFrame(rates).T
experiment.plot(style=["o-", "k--"], xlabel="c", ylabel="Rejections, %", ylim=(0, 100))
experiment.round(1)

# %% [markdown]
# With 120 replications, each of the test's rates is uncertain by up to four points. Even so, the
# picture is clear. At $c = 0$ the test rejects about as often as it should. At $c = 2.5$ it
# rejects hardly more often, and even the bound is only about 20%. A faint walk is very hard to
# see beside a cycle.
# A large one is easy for the test that knows everything, but not for ours, which can explain it
# away as a cycle with a root near one.
#
# ## Published beside reproduced
#
# The workflow runs the same experiment with 5,000 replications and the paper's own bootstrap. The
# left panel sets its results beside Busetti's Table 2.
#
# The right panel is a control experiment. It uses a reconstruction of his program, whose
# optimiser climbs only to the nearest maximum, and starts at the parameters that generated the
# data.

# %%
table = pd.read_csv(TABLES / "busetti_table2.csv").query(
    "panel == 'T = 25' and column == 'LR/BOOT'"
)
bounds = pd.read_csv(TABLES / "busetti_bounds.csv").query(
    "panel == 'ρ = 0.5, level 10%' and row == 25"
)
control = pd.read_csv(TABLES / "busetti_optimiser.csv").query("panel == 'T = 25, ρ = 0.5'")

figure, (left, right) = plt.subplots(1, 2, figsize=(10, 4), sharey=True, layout="constrained")
labels = [f"c = {c:g}" for c in table["row"]]
left.plot(labels, 100 * table["reproduced"], "o-", label="Reproduced")
left.plot(bounds["column"], 100 * bounds["reproduced"], "k--", label="Bound")
for name, rows in control.groupby("row", sort=False):
    right.plot(rows["column"], 100 * rows["reproduced"], "o-", label=name)
for axis, title in (
    (left, "The method as written"),
    (right, "The program as it seems to have run"),
):
    axis.plot(labels, 100 * table["published"], "ks", fillstyle="none", label="Published")
    axis.set(title=title, ylabel="Rejections at 10%, in percent")
    axis.legend()

# %% [markdown]
# ## What we found
#
# For the local level model, all of Busetti's figures replicate. With a cycle they do not. At
# $c = 2.5$ he reports a power of 32%, where we find 11% and the bound is 20%. No single test of
# the right size can lie above the bound.
#
# The right panel shows how such a figure can arise. An optimiser that starts at the true
# parameters comes close to the published powers. But keep the start of the row $c = 2.5$ and feed
# it *null* data, and it still rejects 27% of the time. Near the null, its rejections follow the
# start and not the data. Under this reconstruction, the published power is a size distortion.
#
# ## Two things to try
#
# 1. Set `rho = 0.8`, and then `rho = -0.5`. Which cycle hides the walk better? Does the bound
#    move as much as the test?
# 2. Test inflation against a null with a cycle:
#    `st.likelihood_ratio(inflation, st.TrendCycle(ar=1), seed=1)`. Then try `ar=3`. How much of
#    the evidence for a random walk is left?
