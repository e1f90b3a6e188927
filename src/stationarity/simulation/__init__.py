"""Processes, seeded streams, rejection rates and power bounds."""
