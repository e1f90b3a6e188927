# %% [markdown]
# # Lanne and Saikkonen (2000): correcting for estimation error
#
# The Leybourne-McCabe test removes a series' short-run dynamics with an estimated autoregression,
# and then looks for a random walk in what is left. On persistent series it finds one far too
# often. Lanne and Saikkonen blame the error in the estimated coefficients. Can a second
# regression soak up that error?
#
# We compute both tests by hand, and measure how much the correction helps.

# %%
import os
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
from scipy.signal import lfilter

import stationarity as st

# The released tables. After a run of your own, "../results" holds yours.
TABLES = Path(os.environ.get("STATIONARITY_RESULTS", "../paper"), "tables")

# %% [markdown]
# ## The model and the statistics
#
# With one lag, the model is
#
# $$
# y_t - \phi y_{t-1} = \mu_t + \varepsilon_t, \qquad \mu_t = \mu_{t-1} + \eta_t ,
# $$
#
# and the null of stationarity is $\sigma_\eta = 0$. The *original* test estimates $\phi$ by
# maximum likelihood, and forms $u_t = y_t - \hat\phi y_{t-1}$. With $e_t$ the $n$ values of $u_t$
# less their mean, it rejects when their partial sums are large:
#
# $$
# S = \frac{\sum_t \left( e_1 + \dots + e_t \right)^2}{n \sum_t e_t^2} .
# $$
#
# If $\hat\phi$ is too small, $u_t$ still holds a multiple of $y_{t-1}$. That part is persistent,
# and $S$ mistakes it for a random walk. The *modified* test allows for it by a regression with
# moving average errors,
#
# $$
# u_t = \mu + \varphi \, \Delta y_{t-1} + w_t + \beta w_{t-1} ,
# $$
#
# and computes $S$ from the estimated $w_t$, summing from the end of the sample.
#
# ## By hand
#
# We take $\hat\phi$ from the library, and do the rest ourselves, on US inflation.


# %%
def partial_sum_statistic(e):
    return (e.cumsum() ** 2).sum() / (len(e) * (e**2).sum())


y = st.example("inflation").to_numpy()
original = st.leybourne_mccabe(y, lags=1)
u = y[1:] - original.details["ar"][0] * y[:-1]
assert np.isclose(partial_sum_statistic(u - u.mean()), original.statistic)
original

# %% [markdown]
# For the second regression we try many values of $\beta$. At each, we undo the errors'
# correlation with the Cholesky factor of their covariance, and use least squares.


# %%
def regression(beta):
    """The log-likelihood, up to a constant, and the estimated w."""
    n = len(u) - 1
    covariance = (1 + beta**2) * np.eye(n) + beta * (np.eye(n, k=1) + np.eye(n, k=-1))
    factor = np.linalg.cholesky(covariance)
    white = np.linalg.solve(factor, np.column_stack([np.ones(n), np.diff(y)[:-1], u[1:]]))
    w = white[:, 2] - white[:, :2] @ np.linalg.lstsq(white[:, :2], white[:, 2])[0]
    return -n / 2 * np.log(w @ w) - np.log(factor.diagonal()).sum(), w


_, w = max(map(regression, np.linspace(-0.99, 0.99, 397)), key=lambda fit: fit[0])
by_hand, modified = partial_sum_statistic(w[::-1]), st.lanne_saikkonen(y, lags=1)
assert np.isclose(by_hand, modified.statistic, rtol=0.01)
print(f"By hand: {by_hand:.2f}")
modified

# %% [markdown]
# The correction halves the statistic, though both tests still reject at 5%. We kept to one lag for
# the sake of the example, though this series needs more. As the warning says, slow mean reversion
# could give such a rejection too.
#
# ## An experiment
#
# We simulate stationary AR(1) series, for which the null is true, and count how often each test
# rejects it at 5%. That rate is the test's true *size*.

# %%
T, trend = 100, "c"  # "ct" also allows for a linear trend
roots, replications = [0.6, 0.8, 0.95], 120

# %%
rng, sizes = np.random.default_rng(1), {}
for phi in roots:
    shocks = rng.standard_normal((replications, 200 + T))
    samples = lfilter([1], [1, -phi], shocks)[:, 200:]  # the first 200 let the start fade
    sizes[phi] = {
        name: 100 * np.mean([test(sample, trend, lags=1).rejects() for sample in samples])
        for name, test in (("Original", st.leybourne_mccabe), ("Modified", st.lanne_saikkonen))
    }
pd.DataFrame(sizes).T.rename_axis("Root").round(1)

# %% [markdown]
# Each rate is uncertain by two to four points. At moderate persistence the modified test is near
# 5%, and the original is above it. At a root of 0.95, both reject a true null far too often.
#
# ## Published beside reproduced
#
# The paper's Table 1 is the same experiment with 1,000 replications, at two lengths.

# %%
table = pd.read_csv(TABLES / "lanne_saikkonen_table1.csv")
table[["root", "level"]] = table["row"].str.split(" / ", expand=True)
table[["length", "test"]] = table["column"].str.split(" / ", expand=True)
table = table[table["level"] == "5%"].astype({"root": float}).sort_values("root")

figure, axes = plt.subplots(1, 2, figsize=(10, 4), sharey=True, layout="constrained")
for axis, (length, cells) in zip(axes, table.groupby("length"), strict=False):
    for test, rows in cells.groupby("test"):
        (ours,) = axis.plot(rows["root"], 100 * rows["reproduced"], "o-", label=test)
        hollow = {"color": ours.get_color(), "fillstyle": "none", "markersize": 11}
        axis.plot(rows["root"], 100 * rows["published"], "o", **hollow)
    axis.axhline(5, color="black", linewidth=0.8)
    axis.set(title=length, xlabel="AR coefficient")
axes[0].set_ylabel("True size at 5%, in percent")
axes[0].legend(title="Lines: reproduced. Rings: published.")
plt.show()

# %% [markdown]
# ## What we found
#
# Every cell of this table replicates, and so does the paper's main claim. The modification brings
# the size close to 5% for roots up to about 0.8, and a little further in a longer sample. It cannot
# rescue the test near a unit root, and with a linear trend it does not help at the 5% level.
#
# The paper's application to inflation in 13 countries replicates less well. We match most of its
# original statistics, but few of the modified ones, and none of our experiments shows why.
#
# ## Two things to try
#
# 1. Set `trend = "ct"`. Is the modified test still any better than the original?
# 2. In the experiment, pass `bootstrap=99, seed=1` to the tests, with fewer replications. Does a
#    bootstrap do at a root of 0.95 what the modification cannot?
