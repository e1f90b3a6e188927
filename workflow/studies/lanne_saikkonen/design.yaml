# Lanne and Saikkonen (2000). The trend case is described in the paper but not tabulated.
experiments:
  size: # Tables 1 and 2
    replications: 1000
    grid:
      trend: [c, ct]
      T: [100, 200]
      phi: [[0.95], [0.9], [0.8], [0.7], [0.6], [1.6, -0.64], [1.4, -0.49], [1.2, -0.36]]
    summary: { levels: [0.01, 0.05, 0.10] }

  power: # Table 3, and the pure random walk of the text
    replications: 1000
    grid: { trend: [c, ct] }
    cells:
      - { grid: { T: [100, 200], variance: [0.001, 0.01, 0.1, 1, 2, 4, 8] } }
      - { variance: 1, noise: 0, grid: { T: [100, 200, 500] } }
      - { variance: 1, noise: 0, trend: c, T: 5000 } # ours: does the power go on rising?
    summary: { levels: [0.01, 0.05, 0.10] }

  negative: # described in the text
    replications: 5000
    grid: { trend: [c], T: [100], phi: [[-0.3], [-0.6], [-0.9]] }
    summary: { levels: [0.01, 0.05, 0.10] }

empirical:
  pandemic: [2020Q1, 2021Q4] # in later samples, each of these quarters gets a dummy
  years_apart: 1 # between the ends of those samples
  quarter: last # the month of each quarter whose price is used
  sample: [1957Q1, 1997Q3] # of prices; a series that starts later is taken from its start
  countries:
    [Belgium, Canada, Finland, France, Germany, Italy, Japan, Luxemburg, Netherlands, Norway,
     Spain, United Kingdom, United States]
