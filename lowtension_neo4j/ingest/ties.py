"""The ties after a load, which changes only the pairs that it states or changes the papers of.

So a tie that the user has deleted or edited stays as they left it.
"""

import numpy as np

from lowtension_neo4j.core.dataset import Dataset
from lowtension_neo4j.core.ties import Ties


def updated_ties(before: Dataset, joint_papers: Ties, stated: Ties) -> Ties:
    """Applying this to its own outcome changes nothing, so a load can be run again to finish it."""
    earlier = Ties.none() if before.lacks_ties else before.joint_papers()
    pairs = Ties.joined([earlier, joint_papers]).distinct()
    pairs = pairs.take(earlier.strengths_of(pairs) != joint_papers.strengths_of(pairs))
    old, new, stored = (ties.strengths_of(pairs) for ties in (earlier, joint_papers, before.ties))
    # More than its joint papers is a weight that a file or the user gave.
    strength = np.where(stored > old, np.maximum(stored, new), new)
    is_tied = (strength > 0) & ((stored > 0) | (new > old))
    changed = pairs._replace(strength=strength).take(is_tied)
    untouched = before.ties.take(pairs.strengths_of(before.ties) == 0)
    return Ties.joined([untouched, changed, stated]).distinct()
