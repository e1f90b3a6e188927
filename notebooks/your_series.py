# %% [markdown]
# # Your own series
#
# Set `path` to a CSV, TSV or xlsx file. `column` may stay `None` if the file has only one series.

# %%
import stationarity as st
from stationarity.data.examples import example_path
from stationarity.data.files import read_sheet
from stationarity.studies.own_series import reading
from stationarity.studies.own_series.analysis import analyse
from stationarity.studies.own_series.preparation import prepare

path, column = example_path("unemployment"), None
trend, log, diff = "c", False, False

sheet = read_sheet(path)
data = prepare(sheet.column(column), log, diff)
data.series.plot()
sheet.notes + data.notes

# %% [markdown]
# ## Every test, and what they say together

# %%
analysis = analyse(data, trend, lags="bic", bootstrap=999, seed=1)
for test in analysis.tests.values():
    print(f"{test.title:<32} null: {reading.null_of(test):<11} p = {test.pvalue:.3f}")
print("", *reading.paragraphs(analysis), *reading.warnings(analysis), sep="\n\n")

# %% [markdown]
# ## Trend and cycle

# %%
fit = analysis.model.fit(data.series)
fit.plot()
fit

# %% [markdown]
# ## Which test to trust
#
# Each test's true size and size-adjusted power on processes fitted to this series. More
# replications give smaller errors.

# %%
st.calibrate(data.series, trend, replications=300, seed=1)
