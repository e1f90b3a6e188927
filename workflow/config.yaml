# Override a key with `snakemake --config key=value`. docs/workflow.md explains each.
seed: 20030826
scale: full # or quick: few replications, written to results/quick/
data: bundled # or download, or a folder with the publishers' files
contact: "" # an address that downloads give to the publishers, as the ONS asks
multiplier: 1 # times the papers' numbers of replications
chunk: 10000 # the most replications of a cell in one job
stop_early: true # false: a nested bootstrap stops only when no further draw can change its decision
series: [] # your own, such as [{name: sales, file: sales.csv, log: true, trend: ct}]
variants: [] # such as [{name: garch, of: breitung_table1, set: {shocks: garch}}]
studies: [] # Monte Carlo studies of your own
