"""One posterior over component models, which says whether a series has a permanent component.

`prior` lists the models, and `likelihoods` scores them all at once. `cleaning` and `searching` find
what else the series has, `posterior` puts it together, and `forecasting` carries it forward.
`fitting` is the way in, for the diagnosis and for a test's second opinion. docs/diagnosis.md gives
the reasons.
"""
