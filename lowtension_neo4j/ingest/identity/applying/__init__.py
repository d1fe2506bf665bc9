"""Changing a dataset by what was matched, so that stored people and papers keep their ids.

`papers` runs the matching, and `people` finds each matched person among the stored ones. Then come
the people of `tables`.
"""
