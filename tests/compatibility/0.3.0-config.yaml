# Override a key with `snakemake --config key=value`. docs/workflow.md explains each.
seed: 20030826
scale: full # or quick: few replications, written to results/quick/
data: bundled # or download, or a folder with the publishers' files
multiplier: 1 # times the papers' numbers of replications
chunk: 10000 # the most replications of a cell in one job
series:
  - { name: gdp, file: GDPC1.csv, log: true, trend: ct }
  - { name: every, file: GDPC1.csv, log: true, all_columns: true }
