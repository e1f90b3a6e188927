# Breitung (1999).
experiments:
  unit_root: # Tables 1 and 2; phi = 1 with beta = 0 gives the critical values
    replications: 10000
    settings: { frequencies: [1, 4, 16, 32], lags: [4, 12] }
    grid: { trend: [c, ct], T: [200] }
    cells:
      - { phi: 1, grid: { beta: [-0.5, 0, 0.5, 0.8] } }
      - { beta: 0, grid: { phi: [0.95, 0.9, 0.8, 0.5] } }

  rank: # Table 3, and its version with a trend
    replications: 10000
    settings: { ma: -0.5, orders: [4, 12] }
    grid: { trend: [c, ct], T: [200], theta: [0, 0.8], phi1: [1, 0.95, 0.9, 0.8] }
    cells:
      - { rank: 1, phi2: 0.8 }
      - { rank: 0, phi2: 1 }
    split: [trend]
    summary:
      # An input of the paper's design: its own 5% values for one and two trends (Table A.2).
      critical_values: { c: [95.60, 329.9], ct: [281.1, 713.3] }

  variance_ratio: # Table A.1
    replications: 10000
    grid: { trend: [c, ct], T: [100, 250, 500] }
    summary: { levels: [0.10, 0.05, 0.01] }

  rank_limit: # Table A.2
    replications: 10000
    settings: { trends: 8 }
    grid: { trend: [c, ct], T: [500] }
    summary: { levels: [0.10, 0.05, 0.01] }

  rank_limit_tenfold: # its panel with a trend again, to tell chance from a difference
    replications: 100000
    settings: { trends: 8 }
    grid: { trend: [ct], T: [500] }
