# All tests on common ground. A scenario gives a stationary process u, and `lags` is the AR order
# that the parametric stationarity tests assume. Each needs c = 0, its null.
experiments:
  stationarity: # y = u + a random walk whose shocks have c / T times the long-run s.d. of u
    replications: 2000
    grid: { T: [100, 240], c: [0, 10] }
    cells:
      - { scenario: White noise, lags: 0 }
      - { scenario: AR(1) 0.5, ar: [0.5] }
      - { scenario: AR(1) -0.5, ar: [-0.5] }
      - { scenario: AR(1) 0.8, ar: [0.8] }
      - { scenario: AR(1) 0.9 or a pure random walk, ar: [0.9], alternative: { sigma_trend: 1, sigma_cycle: 0 } }
      - { scenario: AR(1) 0.95, ar: [0.95] }
      - { scenario: AR(2) double root 0.7, ar: [1.4, -0.49], lags: 2 }
      - scenario: US GDP with trend # Morley and Sinclair's null and alternative
        ar: [1.316875, -0.34609]
        lags: 2
        trend: ct
        correlated: true
        alternative:
          { sigma_trend: 1.216106, sigma_cycle: 0.611040, correlation: -0.94432, ar: [1.363392, -0.77877] }
      - { scenario: Wrong lag order, ar: [0.3, 0.4] }
      - { scenario: MA errors 0.5, ma: [0.5] }
      - { scenario: MA errors -0.5, ma: [-0.5] }
      - { scenario: Fat tails, ar: [0.5], shocks: t3 }
      - { scenario: GARCH, ar: [0.5], shocks: garch }
      - { scenario: Level break, ar: [0.5], shift: 2 }
    summary:
      labels: # in the tables, where a scenario's null and alternative need different names
        AR(1) 0.9 or a pure random walk:
          { "null": AR(1) 0.9, alternative: "Pure random walk (null: AR(1) 0.9)" }
    split: [T]

  unit_root: # y_t = (1 - c / T) y_(t-1) + u_t, with lags by BIC
    replications: 5000
    grid: { T: [100, 240], c: [0, 15] }
    cells:
      - { scenario: White noise }
      - { scenario: AR(1) 0.5, ar: [0.5] }
      - { scenario: AR(1) -0.5, ar: [-0.5] }
      - { scenario: AR(2), ar: [0.3, 0.4] }
      - { scenario: AR(1) 0.35 with trend, ar: [0.35], trend: ct }
      - { scenario: MA errors 0.5, ma: [0.5] }
      - { scenario: MA errors -0.5, ma: [-0.5] }
      - { scenario: MA errors -0.8, ma: [-0.8] }
      - { scenario: Fat tails, shocks: t3 }
      - { scenario: GARCH, shocks: garch }
      - { scenario: Level break, shift: 5 }
