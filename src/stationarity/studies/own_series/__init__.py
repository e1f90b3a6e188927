"""A user's own series: from a column of a file to every test and a reading of them."""
