# %% [markdown]
# # Morley and Sinclair (2008): correlated trend and cycle
#
# Does output return to its old path after a recession, or is some of the loss permanent? Tests of
# the KPSS kind are a poor guide here. GDP is so persistent that they reject stationarity even
# when it is true. Morley and Sinclair propose a bootstrap likelihood ratio test, in a model whose
# permanent and temporary shocks may be correlated.
#
# We fit their model to US GDP, compute its likelihood by hand, and check which test can be
# trusted on a series like this one.

# %%
import os
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
from scipy.linalg import toeplitz
from scipy.signal import lfilter
from scipy.stats import multivariate_normal

import stationarity as st

# The released tables. After a run of your own, "../results" holds yours.
TABLES = Path(os.environ.get("STATIONARITY_RESULTS", "../paper"), "tables")

# %% [markdown]
# ## The model and the statistic
#
# Log GDP is a random walk with drift, $\tau_t$, plus an AR(2) cycle, $c_t$:
#
# $$
# y_t = \tau_t + c_t, \qquad
# \tau_t = \mu + \tau_{t-1} + \eta_t, \qquad
# c_t = \phi_1 c_{t-1} + \phi_2 c_{t-2} + \varepsilon_t .
# $$
#
# The shocks $\eta_t$ and $\varepsilon_t$ have the correlation $r$. Under the null,
# $\sigma_\eta = 0$: the trend is a straight line, and every shock fades. The statistic compares
# the highest log-likelihoods with and without that restriction:
#
# $$
# LR = 2 (\hat\ell - \hat\ell_0) .
# $$
#
# Under the null, $r$ has no meaning, which is one more reason why $LR$ needs a bootstrap. First
# look at the unrestricted fit.

# %%
gdp = 100 * np.log(st.example("gdp"))  # a later vintage than the paper's
model = st.TrendCycle(ar=2, correlated=True, trend="ct")
fit, null_fit = model.fit(gdp), model.fit(gdp, stationary=True)
fit.plot()
fit

# %% [markdown]
# The trend follows the series closely, and the cycle is small. The permanent shock is the larger
# of the two, and the correlation is strongly negative. So when the trend jumps, the cycle first
# moves the other way, and output takes a few quarters to catch up.
#
# ## By hand
#
# The differences of the series are Gaussian, with the mean $\mu$. Let a unit shock to the cycle
# change $c$ by $w_j$ from one period to the next, $j$ periods later. Then the differences have
# the autocovariances
#
# $$
# \gamma_k = \sigma_\eta^2 \, 1_{k = 0}
#   + r \sigma_\eta \sigma_\varepsilon (w_k + 1_{k = 0})
#   + \sigma_\varepsilon^2 \sum_j w_j w_{j+k} .
# $$
#
# The likelihood is the density of one long normal vector with these covariances. We evaluate it
# at both fits.


# %%
def loglik(params):
    d = np.diff(gdp)
    trend, r = params.get("sigma_trend", 0), params.get("correlation", 0)
    cycle, phi = params["sigma_cycle"], params.filter(like="ar").to_numpy()
    w = lfilter([1, -1], [1, *-phi], np.eye(1, 3000)[0])
    gamma = cycle**2 * np.correlate(w, w, "full")[len(w) - 1 :] + r * trend * cycle * w
    gamma[0] += trend**2 + r * trend * cycle
    return multivariate_normal(cov=toeplitz(gamma[: len(d)])).logpdf(d - params["drift"])


by_hand = 2 * (loglik(fit.params) - loglik(null_fit.params))
result = st.likelihood_ratio(gdp, model, bootstrap=499, seed=1, draws="gaussian")
assert np.isclose(by_hand, result.statistic)
print(f"By hand: {by_hand:.2f}")
result

# %% [markdown]
# The two agree, and the test rejects a straight trend at 5%. The warning shows why the library
# searches for the global maximum: an optimiser that stopped at the next highest would not reject.
#
# ## An experiment
#
# Should we believe it, or KPSS? The paper's advice is to find out by simulation, on processes
# fitted to the series itself. `st.calibrate` does that. It draws series from the null fit, to
# measure each test's *size*: how often it rejects a true null. It draws others from the
# unrestricted fit, to measure its *power*.

# %%
series = gdp  # or a part of it, such as gdp["1984":]
lags, replications = 2, 300

# %%
scores = st.calibrate(series, trend="ct", lags=lags, replications=replications, seed=1)
scores

# %% [markdown]
# Read the sizes first. A 5% test should reject 5% of the time, but the tests with asymptotic
# p-values reject a true null many times as often. Their rejections of stationarity say little
# about GDP. A bootstrap brings the sizes back near 5%.
#
# Then read the powers, which are adjusted so that every test has the right size. The LR test has
# by far the most.
#
# ## Published beside reproduced
#
# The paper's Table 2 is this experiment for four US series. Here are its sizes and its bootstrap
# powers, beside the workflow's.

# %%
table = pd.read_csv(TABLES / "morley_sinclair_table2.csv").dropna(subset="published")
table["series"] = table["panel"].str.split(",").str[0]
panels = ["Size / Asymptotic", "Size / Bootstrap", "Power / Bootstrap"]

figure, axes = plt.subplots(1, 3, figsize=(11, 4), sharey=True, layout="constrained")
for axis, column in zip(axes, panels, strict=True):
    for test, rows in table[table["column"] == column].groupby("row"):
        (ours,) = axis.plot(rows["series"], 100 * rows["reproduced"], "o", label=test)
        hollow = {"color": ours.get_color(), "fillstyle": "none", "markersize": 11}
        axis.plot(rows["series"], 100 * rows["published"], "o", **hollow)
    axis.axhline(5, color="black", linewidth=0.8)
    axis.set(title=column, xmargin=0.15)
axes[0].set_ylabel("Rejections at 5%, in percent")
axes[1].legend(title="Dots: reproduced. Rings: published.")
plt.show()

# %% [markdown]
# ## What we found
#
# The paper's message replicates. Asymptotic KPSS and Leybourne-McCabe (LMC) tests reject a true
# null far too often. Bootstrap tests hold their size much better, and of those the LR test has
# the highest power on three of the four processes. On unemployment it ties with LMC.
#
# Nine of the table's 40 cells differ from ours. Some of that comes from the start of the trend,
# which we treat as wholly unknown. The authors' program seems to have given it a variance of 100,
# and with that choice we match their log-likelihoods for GDP and unemployment. Several bootstrap
# powers still differ, and we do not know why.
#
# ## Two things to try
#
# 1. Fit the model with `correlated=False`, and plot it. Does the cycle grow? How much
#    likelihood does that cost, and does the test still reject?
# 2. Set `series = gdp["1984":]`. With 92 quarters, which tests still hold their size, and how
#    much power is left?
