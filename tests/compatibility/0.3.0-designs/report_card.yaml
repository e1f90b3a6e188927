# The diagnosis on processes with a known truth. None of them is in benchmarks/design_set.py, on
# which it was tuned. `parts` holds the fields of simulation/synthetic_series.py: sizes are in
# standard deviations of the shocks, and `at` is where a break or a change of variance falls.
experiments:
  medium:
    stream: middling
    replications: 100
    quick: 1
    grid: { T: [160] }
    cells: &processes
      - &ar { label: AR(1) 0.3, parts: { ar: [0.3] } }
      - { label: AR(1) -0.4, parts: { ar: [-0.4] } }
      - &brisk { label: AR(1) 0.75, parts: { ar: [0.75] } }
      - &slow { label: AR(1) 0.88, parts: { ar: [0.88] } }
      - &near { label: AR(1) 0.94, parts: { ar: [0.94] } }
      - &cycle { label: AR(2) cycle, parts: { ar: [1.1, -0.5] } }
      - { label: "ARMA(1,1) 0.7, 0.4", parts: { ar: [0.7], ma: [0.4] } }
      - &mixed { label: "ARMA(1,1) 0.85, -0.4", parts: { ar: [0.85], ma: [-0.4] } }
      - &line { label: Trend, parts: { ar: [0.6], slope: 0.08 } }
      - { label: Trend and AR(1) 0.85, parts: { ar: [0.85], slope: -0.2 } }
      - { label: Level break, parts: { ar: [0.4], level_break: -4, at: 0.65 } }
      - { label: Slope break, parts: { ar: [0.6], slope: 0.05, slope_break: 0.2, at: 0.4 } }
      - { label: Monthly seasons, parts: { ar: [0.7], seasons: 12, amplitude: 2 } }
      - { label: Quarterly seasons and trend, parts: { ar: [0.4], seasons: 4, amplitude: 2, slope: 0.1 } }
      - { label: Two outliers, parts: { ar: [0.7], outliers: [12, -20] } }
      - { label: Falling variance, parts: { ar: [0.7], variance_ratio: 0.3, at: 0.35 } }
      - { label: GARCH, parts: { ar: [0.7], shocks: garch } }
      - { label: Counts, parts: { ar: [0.6], counts: 6 } }
      - &walk { label: Walk with a small drift, parts: { unit_roots: 1, slope: 0.1 } }
      - &drift { label: Walk with a large drift, parts: { unit_roots: 1, slope: 0.6 } }
      - &momentum { label: "ARIMA(1,1,0) 0.35", parts: { unit_roots: 1, ar: [0.35] } }
      - &reversal { label: "ARIMA(1,1,0) -0.4", parts: { unit_roots: 1, ar: [-0.4] } }
      - { label: "ARIMA(1,1,1) 0.4, 0.3", parts: { unit_roots: 1, ar: [0.4], ma: [0.3] } }
      - &ima { label: MA root -0.4, parts: { unit_roots: 1, ma: [-0.4] } }
      - { label: MA root -0.8 and drift, parts: { unit_roots: 1, ma: [-0.8], slope: 0.05 } }
      - &noisy { label: Walk under noise, parts: { unit_roots: 1, noise: 1.5 } }
      - { label: Walk with seasons, parts: { unit_roots: 1, seasons: 4, amplitude: 4 } }
      - { label: Walk with an outlier, parts: { unit_roots: 1, outliers: [-60] } }
      - { label: Walk with falling variance, parts: { unit_roots: 1, variance_ratio: 0.3, at: 0.3 } }
      - { label: Walk with rising variance, parts: { unit_roots: 1, variance_ratio: 3, at: 0.6 } }
      - { label: Walk with GARCH and drift, parts: { unit_roots: 1, shocks: garch, slope: 0.25 } }
      - { label: Walk with fat tails, parts: { unit_roots: 1, shocks: t3 } }
      - { label: Walk with a jump, parts: { unit_roots: 1, level_break: -8, at: 0.35 } }
      - { label: I(2) with AR(1) 0.3, parts: { unit_roots: 2, ar: [0.3] } }
      - { label: Root 1.04, parts: { root: 1.04 } }
      # These kinds were known when the prior was set, though not with these parameters.
      - { label: Two level breaks, parts: { ar: [0.5], level_break: 6, second_break: 6, at: 0.35 } }
      - { label: Break in level and slope, parts: { ar: [0.5], slope: 0.05, level_break: 6, slope_break: 0.2 } }
      - { label: Plain walk, parts: { unit_roots: 1 } }
      - { label: Walk plus a cycle, parts: { unit_roots: 1, cycle: [1.3, -0.6] } }
      - { label: "ARIMA(2,1,2) like GDP's", parts: { unit_roots: 1, ar: [1.34, -0.71], ma: [-1.05, 0.52], slope: 0.85 } }
      - { label: Seasonal walk, parts: { seasons: 4, seasonal_root: 1 } }
      - { label: Late bubble, parts: { root: 1.03, bubble: 100, at: 0.8 } }

  short: { replications: 40, quick: 1, grid: { T: [60] }, cells: *processes }
  long: { replications: 20, quick: 1, grid: { T: [400] }, cells: *processes }

  calendars:
    replications: 20
    quick: 1
    cells:
      - { label: Three years of days, T: 1096, frequency: D, parts: { wave: 365.25, amplitude: 10 } }
      - { label: The same with a weekly pattern, T: 1096, frequency: D, parts: { wave: 365.25, seasons: 7, amplitude: 10 } }
      - { label: Three years of days with a walk, T: 1096, frequency: D, parts: { wave: 365.25, amplitude: 10, unit_roots: 1 } }
      - { label: 130 weeks, T: 130, frequency: W, parts: { wave: 52.18, amplitude: 10 } }
      - { label: 36 months, T: 36, frequency: M, parts: { wave: 12, amplitude: 10 } }

  intervals:
    replications: 40
    quick: 1
    grid: { T: [160] }
    cells: [*ar, *brisk, *slow, *near, *cycle, *mixed, *line, *walk, *drift, *momentum, *reversal, *ima, *noisy]
