"""Who is who, and which papers are the same. `ingest/matching.py` runs the steps in this order.

1. `papers/` groups the records, the stored ones and the new, into papers.
2. `people/` groups the authors of those papers into people, heeding the user's splits.
3. `applying/` finds each paper and person among those that are stored, and changes the dataset.

The first two steps depend on the set of records and decisions alone, so their order cannot matter.
They run only on the part of the network that `touched.py` finds a change to reach.
`roster.py` has the dataset's people by id and name, `anchors.py` finds those whom a decision is
about, and `grouping.py` has what both groupings use.
"""
