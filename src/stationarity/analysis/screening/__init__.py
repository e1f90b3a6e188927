"""Many series, or many windows of one, as a table with a row for each."""
