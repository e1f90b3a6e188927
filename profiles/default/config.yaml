# Redo whatever a killed run left unfinished.
rerun-incomplete: true
# Start the longest jobs first, without solving an integer program for each.
scheduler: greedy
# A job that fails, such as one publisher's download, costs only what depends on it.
keep-going: true
