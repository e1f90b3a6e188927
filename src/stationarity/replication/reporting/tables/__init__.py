"""From a table's entries to its files."""
