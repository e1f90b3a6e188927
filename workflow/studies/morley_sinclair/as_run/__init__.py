"""Our reconstruction of the paper's program. None of this is a test for use on data."""
