"""The public tests, in a folder for each null hypothesis, and what they share."""
