"""The public tests: validate, compute, attach a p-value, return a `Result`."""
