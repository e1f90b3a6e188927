"""One posterior over component models, which says whether a series has a permanent component.

`prior` lists the models, and `likelihoods` scores them all at once. `cleaning`, `breaks` and
`explosions` find what else the series has, and `posterior` puts it together.
docs/diagnosis.md gives the reasons.
"""
