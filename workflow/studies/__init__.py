"""One folder a study. Its `study.py` says which functions make which tables and figures."""
