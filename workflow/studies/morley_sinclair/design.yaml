# Morley and Sinclair (2008). The processes are inputs of the paper's design: its Table 1.
experiments:
  size_and_power: # Table 2, as written and as run; a process without sigma_trend is the null
    replications: 1000
    settings: { draws: 199, pretest: 99, level: 0.05 }
    cells:
      - { series: GDP, T: 240, process: { sigma_cycle: 0.916809, ar: [1.316875, -0.34609] } }
      - series: GDP
        T: 240
        process:
          { sigma_trend: 1.114937, sigma_cycle: 0.560207, correlation: -0.94432, ar: [1.363392, -0.77877] }
      - { series: Unemployment, T: 236, process: { sigma_cycle: 0.297635, ar: [1.58514, -0.64161] } }
      - series: Unemployment
        T: 236
        process:
          { sigma_trend: 0.21258, sigma_cycle: 0.385414, correlation: -0.763463, ar: [1.480788, -0.58358] }
      - { series: CPI, T: 240, process: { sigma_cycle: 0.527621, ar: [1.761617, -0.76324] } }
      - series: CPI
        T: 240
        process:
          { sigma_trend: 2.835569, sigma_cycle: 2.576874, correlation: -1, ar: [0.777762, 0.100151] }
      - { series: Employment, T: 272, process: { sigma_cycle: 0.600347, ar: [1.733809, -0.760276] } }
      - series: Employment
        T: 272
        process:
          { sigma_trend: 1.065988, sigma_cycle: 1.372891, correlation: -1, ar: [1.521692, -0.52481] }
    split: [series]

empirical:
  pandemic: [2020Q1, 2021Q4] # in later samples, each of these quarters gets a dummy
  years_apart: 1 # between the ends of those samples
  draws: 499
  trend: ct
  # `decimals`: as run, the quarterly means are rounded as the paper's seem to be.
  series:
    GDP: { name: us_gdp, sample: [1947Q1, 2006Q4], log: true }
    Unemployment: { name: us_unemployment, sample: [1948Q1, 2006Q4], log: false, decimals: 1 }
    CPI: { name: us_cpi, sample: [1947Q1, 2006Q4], log: true, decimals: 1 }
    Employment: { name: us_employment, sample: [1939Q1, 2006Q4], log: true }
