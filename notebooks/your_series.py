# %% [markdown]
# # Your own series
#
# Do shocks to your series fade, or does some of each last? The textbook tests answer that only if
# you first tell them about any trend, seasons, break or outlier. `st.diagnose` looks for those
# itself, and then gives a probability for each answer.
#
# Set `path` to your file: CSV, a spreadsheet, or most downloads from a statistical office.
# Without one, the notebook uses US GDP.

# %%
path, column = None, None  # such as "sales.csv", "revenue"; one series needs no column
log = True  # for a positive series that grows by percentages
seed = 1

# %%
import os
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd

import stationarity as st

# The released tables. After a run of your own, "../results" holds yours.
TABLES = Path(os.environ.get("STATIONARITY_RESULTS", "../paper"), "tables")

# %%
y = st.read(path, column) if path else st.example("gdp")
y.plot(title=y.name, logy=log, figsize=(8, 3))
for note in y.attrs.get("notes", []):
    print(note)
# %% [markdown]
# Look at the plot, and read any notes on how the file was read. A wrong column or a missing-value
# code spoils every test that follows.
#
# ## The question
#
# The diagnosis splits the series into a deterministic part $m_t$ and the rest:
#
# $$
# y_t = m_t + x_t, \qquad x_t = \alpha x_{t-1} + u_t ,
# $$
#
# where $u_t$ holds any short-run dynamics. The part $m_t$ holds a mean, and whichever of a trend,
# seasons, outliers and breaks are found. The series is *stationary* around $m_t$ if $\alpha < 1$,
# has a *unit root* if $\alpha = 1$, and is *explosive* if $\alpha > 1$.
#
# Many models of $x_t$ are scored at once. By Bayes' rule, a kind's probability is the sum over its
# models $M$:
#
# $$
# P(\text{kind} \mid y) \propto \sum_{M \in \text{kind}} P(M) \, p(y \mid M) .
# $$
#
# ## The diagnosis

# %%
diagnosis = st.diagnose(y, log=log, seed=seed)
diagnosis.plot()
diagnosis

# %% [markdown]
# "Conclusion" is the verdict, and "Next" says what to do about it. Check what was "Found" against
# what you know of the series. For GDP it is a drift, and much smaller shocks from 1984 on: the
# Great Moderation. A verdict needs two chances in three, and is otherwise "undecided".
#
# The fan shows what the verdict means. If shocks fade, its width levels off. With a unit root it
# keeps growing, as the square root of the horizon. Compare the series with its own differences:

# %%
growth = st.diagnose(y, log=log, diff=True)
axis = plt.subplots(figsize=(8, 3))[1]
for name, found in {"levels": diagnosis, "differences": growth}.items():
    band = found.forecast(40)
    width = (band["upper"] - band["lower"]).to_numpy()
    axis.plot(range(1, 41), width / width[0], label=f"{name}: {found.conclusion}")
axis.set(xlabel="Periods ahead", ylabel="Width of the band, first = 1")
axis.legend()
plt.show()

# %% [markdown]
# ## How much is permanent?
#
# The posterior also gives a 90% interval for the *permanent shock*: how far a typical period moves
# the long-run level. After logarithms, 0.01 means 1%. For a series whose shocks may fade, the root
# is easier to grasp as a half-life, $h = \log(1/2) / \log \alpha$. We compute that by hand for the
# differences, and check it against the library's.

# %%
if diagnosis.has_permanent_size:
    print("The permanent shock has an s.d. of {:.2g} to {:.2g}.".format(*diagnosis.permanent()))
persistence = growth.persistence()
low, high = persistence.root
print(f"The largest root of the differences is between {low:.2f} and {high:.2f}.")
if 0 < low < 1:
    by_hand = np.log(1 / 2) / np.log(low)
    assert np.isclose(by_hand, persistence.half_life.low)
    print(f"Their half-life is at least {by_hand:.1f} periods.")

# %% [markdown]
# ## What to cite
#
# A paper usually reports a published test. These are run under the trend, seasons and breaks that
# the diagnosis found. Only they use the seed.

# %%
pd.set_option("display.max_colwidth", None)
tests = pd.DataFrame([test.to_dict() for test in diagnosis.tests])
tests.set_index("name")[["null", "statistic", "pvalue"]]

# %% [markdown]
# Some have stationarity as their null, and the others a unit root, so a small p-value points in
# opposite directions. Do not trust a tiny p-value from KPSS on a persistent series: it rejects a
# true null there more often than not, as the notebook on Morley and Sinclair shows.
#
# ## How far to trust it
#
# We ran the diagnosis on processes with a known truth. On the left are its verdicts at 160
# observations, beside those of its peers. On the right are its stated probabilities, against how
# often they came true.

# %%
parts = [pd.read_csv(TABLES / f"report_card_{name}.csv") for name in ("overview", "peers")]
card = pd.concat(parts).query("row == 'All processes' and panel == 'T = 160'")
card[["method", "verdict"]] = card["column"].str.split(" / ", expand=True)
stated = pd.read_csv(TABLES / "report_card_reliability.csv").query("row != 'All above 90'")

figure, (left, right) = plt.subplots(1, 2, figsize=(10, 3.5), layout="constrained")
shares = 100 * card.pivot_table("reproduced", "method", "verdict", sort=False)
shares.plot.barh(ax=left, stacked=True, color=["tab:blue", "lightgrey", "tab:red"])
left.set(xlabel="Share of series, %", ylabel="")
left.legend(ncols=3, loc="lower center", bbox_to_anchor=(0.5, 1), frameon=False)
for length, rows in stated.groupby("panel", sort=False):
    points = 100 * rows.pivot_table("reproduced", "row", "column", sort=False)
    right.plot(points["Mean stated"], points["Came true"], "o-", label=length)
right.plot([50, 100], [50, 100], color="black", linewidth=0.8)
right.set(xlabel="Stated probability, %", ylabel="Came true, %")
right.legend()
plt.show()

# %% [markdown]
# A point on the diagonal is a probability that is right, and one above it is too modest. The figure
# speaks only for the processes that we simulated, and [the manual](../docs/diagnosis.md) lists
# where the diagnosis fails.
#
# ## Two things to try
#
# 1. Overrule a finding, as in `st.diagnose(y, log=log, breaks=None, trend="ct")`. Does the
#    probability move? Name a break date only if you knew it before you saw the data.
# 2. Diagnose each half of the sample. A shorter sample should be less sure of itself.
