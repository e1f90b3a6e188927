"""The one grammar of dates, for the cells of a file and for the labels of a table in memory.

Text matches `spellings`, after `parts` has joined a date that fills several columns. `parsing`
gives each calendar that the text could mean, and `order` chooses one. `labels` does the same for
pandas. `calendars`, `clocks`, `seasons` and `future` work on the dates that result.
"""
