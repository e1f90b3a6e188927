# Each makes the table morley_sinclair_<name>. docs/variants.md describes the keys.
- name: shocks
  of: morley_sinclair_table2
  title: Size and power on the GDP process with fat tails and with GARCH
  set: { series: GDP, shocks: [t5, garch], draws: 39, pretest: 0 }
  tests: [{ test: likelihood_ratio, draws: wild, name: "LR, wild draws" }]
  replications: 600

- name: correlation # sections 2.2.1 and 3.2
  of: morley_sinclair_table2
  title: Power on the GDP process, by the correlation of its shocks
  set: { series: GDP, correlation: [-0.94432, 0], bootstrap: false, uncorrelated: true }
  replications: 3000

- name: close_race # Table 2 has too few replications to rank LR and LMC here
  of: morley_sinclair_table2
  title: Size-adjusted power on the unemployment process, in a larger run
  set: { series: Unemployment, bootstrap: false }
  replications: 10000

- name: more_draws # so that no p-value is within its Monte Carlo error of 5%
  of: morley_sinclair_table3
  title: Tests of trend stationarity on US GDP, with more draws
  set: { draws: 4999, series: { GDP: { name: us_gdp, sample: [1947Q1, 2006Q4], log: true } } }

- name: later_draws # likewise
  of: morley_sinclair_now
  title: Tests on US unemployment to 2019, with more draws
  set:
    draws: 2999
    end: 2019Q4
    series: { Unemployment: { name: us_unemployment, sample: [1948Q1, 2019Q4], log: false } }

- name: level # footnote 5
  of: morley_sinclair_table3
  title: Tests of level stationarity on US unemployment
  set:
    trend: c
    draws: 1999
    series: { Unemployment: { name: us_unemployment, sample: [1948Q1, 2006Q4], log: false } }
