"""From the cells of one series to numbers."""
