"""What the layouts share: blocks of cells, their names, dates and keys, and the series found."""
