# %% [markdown]
# # Many series, and cointegration
#
# Which of a dozen series have a unit root, and do two of them share one? This notebook screens a
# table, follows one series through time, and tests a pair.
#
# The data are US quarterly series from 1959 to 2009, from FRED and the Bureau of Labor Statistics,
# as statsmodels ships them. Quantities and prices are 100 times their logarithms.

# %%
import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
from statsmodels.datasets import macrodata

import stationarity as st

raw = macrodata.load_pandas().data
raw.index = pd.period_range("1959Q1", periods=len(raw), freq="Q")
quantities = ["realgdp", "realcons", "realinv", "realgovt", "realdpi"]
rates = ["tbilrate", "unemp", "infl", "realint"]
table = (100 * np.log(raw[[*quantities, "cpi", "m1", "pop"]])).join(raw[rates])

# %% [markdown]
# ## One row a series
#
# `st.screen` gives each column the diagnosis. A series that cannot be tested would get its cause
# under `problem`, and the others would go on.

# %%
found = st.screen(table)
shares = found.filter(regex="^p_").rename(columns=lambda name: name[2:].replace("_", " "))
axis = shares.sort_values("stationary").plot.barh(stacked=True, figsize=(8, 4), xlim=(0, 1))
axis.set(xlabel="Probability")
axis.legend(ncols=4, loc="lower center", bbox_to_anchor=(0.5, 1), frameon=False)
plt.show()
found[["conclusion", "differences", "trend", "breaks", "problem"]]

# %% [markdown]
# The quantities and prices have a unit root. The doubt is about the rates.
#
# ## Twelve tests are twelve chances
#
# `screen` takes any test in place of the diagnosis. But among $m$ true nulls, a test at 5% rejects
# $0.05 m$ by chance. The adjusted p-value allows for that. For the $i$-th smallest p-value it is
#
# $$
# \min_{j \ge i} \; m \, p_{(j)} / j .
# $$

# %%
st.screen(table, st.adf, trend="ct").sort_values("pvalue").head(4)

# %% [markdown]
# The real interest rate rejects a unit root alone, but not as one of twelve.
#
# A panel test asks one question of a whole group: do *all* of them have a unit root? These series
# rise and fall together, so they are not five independent pieces of evidence. The bootstrap keeps
# that dependence.

# %%
st.panel(table[quantities], st.adf, trend="ct", seed=1)

# %% [markdown]
# ## One series through time
#
# `st.rolling` tests each window of a series. Here is inflation, twenty years at a time.

# %%
windows = st.rolling(table["infl"], st.adf, window=80, lags=2)
axis = windows["pvalue"].plot(figsize=(8, 3), logy=True)
axis.axhline(0.05, color="black", linewidth=0.8)
axis.set(xlabel="Last quarter of the window", ylabel="p-value of a unit root")
plt.show()

# %% [markdown]
# The p-value falls once the 1970s have left the window. Neighbouring windows share nearly all their
# data, so a long run of rejections is little more evidence than a short one.
#
# ## A pair
#
# Consumption $c_t$ and output $y_t$ each have a unit root. They are *cointegrated* if they share
# it, so that some $c_t - \beta y_t$ is stationary. Engle and Granger estimate $\beta$ by least
# squares, and test what is left for a unit root.

# %%
pair = table[["realcons", "realgdp"]]
result = st.engle_granger(pair["realcons"], pair["realgdp"])
left_over = pair @ np.array(result.details["vector"])
(left_over - left_over.mean()).plot(figsize=(8, 3), ylabel="Departure from the relation, %")
plt.show()
result

# %% [markdown]
# The departures return to zero, but slowly. Johansen's test treats the two series alike, and models
# their short-run dynamics together. Both series grow, so we allow for a drift.

# %%
st.johansen(pair, lags="aic", drift=True)

# %% [markdown]
# One test rejects at 5% and the other only at 10%, so fifty years of data give modest evidence of a
# relation. Report both.
#
# ## Two things to try
#
# 1. Test the pair `realinv` and `realgdp`. Which test rejects now? Look at `.vectors` of Johansen's
#    result.
# 2. Test `realgdp` with `realint`. A series that is stationary alone needs no partner, and a result
#    warns when it finds one.
