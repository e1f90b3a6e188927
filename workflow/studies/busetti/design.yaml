# Busetti (2003). The trend shock has the standard deviation c / T.
experiments:
  local_level: # Table 1
    replications: 10000
    settings: { draws: 1000, levels: [0.10, 0.05] }
    grid: { T: [25, 50, 100], c: [0, 2.5, 5, 10, 25] }
    split: [T]

  trend_cycle: # Tables 2-5; a further rho becomes a panel of Table 2
    replications: 5000
    settings: { draws: 500 }
    grid: { T: [25, 50, 100], c: [0, 2.5, 5, 10, 25, 50] }
    cells:
      - { rho: 0.5, levels: [0.10, 0.05] }
      - { rho: 0.8, levels: [0.10] }
      - { rho: -0.5, levels: [0.10] }
    split: [rho, T]

  kpss_tenfold: # the KPSS columns again, to tell chance from a difference
    replications: 50000
    grid: { rho: [0.5, 0.8, -0.5], T: [25, 50, 100], c: [0, 2.5, 5, 10, 25, 50] }

  kpss_literal: # and without our two conventions
    replications: 5000
    grid: { rho: [0.5, 0.8, -0.5], T: [25, 50, 100], c: [0, 2.5, 5, 10, 25, 50] }

  local_optimiser: # Tables 2-5 as the paper's program seems to have run
    replications: 5000
    settings: { draws: 500, levels: [0.10, 0.05] }
    grid: { rho: [0.5, 0.8, -0.5], T: [25, 50, 100], c: [0, 2.5, 5, 10, 25, 50] }
    split: [rho, T]

  control: # that program as one test: the data of the row c, and the start of the row `start`
    replications: 2000
    settings: { draws: 500, levels: [0.10] }
    grid: { rho: [0.5], T: [25, 50, 100] }
    cells:
      - { c: 0, grid: { start: [2.5, 5, 10, 25, 50] } }
      - { start: 0, grid: { c: [2.5, 5, 10, 25, 50] } }

  smooth_trend: # the first extension of section 6
    replications: 2000
    settings: { draws: 199, levels: [0.05] }
    grid: { T: [50, 100], c: [0, 2.5, 5, 10, 25] }

  seasonal: # the second
    replications: 1000
    settings: { draws: 99, levels: [0.05] }
    grid: { T: [50, 100], c: [0, 2.5, 5, 10, 25] }

  model_size: # the library's default test, under the null of each model that it offers
    replications: 1000
    settings: { draws: 99, levels: [0.05] }
    grid: { T: [100] }
    cells:
      - { label: Local level, model: LocalLevel }
      - { label: Local level with drift, model: LocalLevel, options: { trend: ct } }
      - { label: Local level with fixed seasonal, model: LocalLevel, options: { seasons: 4 } }
      - label: Local level with stochastic seasonal
        model: LocalLevel
        options: { seasons: 4, seasonal: stochastic }
        seasonal: 0.2
      - { label: Local level with a break, model: LocalLevel, options: { breaks: [40] } }
      - { label: AR(1) cycle, model: TrendCycle, process: { ar: [0.5] } }
      - { label: "AR(1) cycle, root 0.9", model: TrendCycle, process: { ar: [0.9] } }
      - { label: "AR(1) cycle, a tenth missing", model: TrendCycle, process: { ar: [0.5] }, missing: 10 }
      - label: AR(1) cycle plus noise
        model: TrendCycle
        options: { noise: true }
        process: { ar: [0.7] }
        noise: 1
      - label: ARMA(1,1) cycle
        model: TrendCycle
        options: { ma: 1 }
        process: { ar: [0.5], ma: [0.4] }
      - { label: AR(2) cycle, model: TrendCycle, options: { ar: 2 }, process: { ar: [1.2, -0.5] } }
      - label: Correlated AR(2) cycle with drift
        model: TrendCycle
        options: { ar: 2, correlated: true, trend: ct }
        process: { ar: [1.2, -0.5] }
      - { label: "Own matrices, time-varying", model: StateSpace, process: { ar: [0.5] } }
      - { label: Smooth trend, model: SmoothTrend }
      - label: Stochastic seasonal
        model: StochasticSeasonal
        options: { seasons: 4 }
        process: { sigma_trend: 0.3 }

empirical:
  pandemic: [2020Q1, 2021Q4] # in later samples, each of these quarters gets a dummy
  years_apart: 1 # between the ends of those samples
  draws: 9999
  inflation: [1970Q1, 1990Q4]
  seasonal_quarters: 65 # as many as 1980Q1-1996Q1, from the stand-in's nearest span
  seasonal_from: 1980Q1
