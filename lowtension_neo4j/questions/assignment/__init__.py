"""Reviewers for a batch of proposals.

`proposals` and `lists` read what the user brings. `candidates` says who may review what, and how
well. `assigning`, a package of its own, solves that, `obstacles` says why it cannot be done, and
`describing` turns the answer into people with their evidence. `assign` runs them in turn, and
`previous` says what an earlier assignment hands on.
"""
