"""A second opinion on any test's rejection, from the posterior that the diagnosis uses.

A test states its `question`, and `asking` keeps that until the result's warnings are first read.
Then `evidence` weighs the null, and `causes` says what may have misled the test.
"""
