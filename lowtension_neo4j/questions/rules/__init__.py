"""Rules about people: who is `barred`, such as for `conflicts`, and what `doubts` remain."""
