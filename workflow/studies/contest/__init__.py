"""All the tests of the four papers on common processes."""
