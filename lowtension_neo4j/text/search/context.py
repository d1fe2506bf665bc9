"""Reading a topic in the sense that its call gives it.

A paper counts for less the less it is like the whole call. How much less depends on how sure its
sense is: `material bank` in a row is hardly ever meant otherwise, `bank` may be, and a paper with
`material` in one place and `bank` in another mostly is.
"""

from weakref import WeakKeyDictionary

import numpy as np

from lowtension_neo4j.core.arrays import Floats, Ints, Mask
from lowtension_neo4j.core.library import Library
from lowtension_neo4j.core.memory import Recent
from lowtension_neo4j.text.search.likeness import Likeness

_NEAR_THE_BEST = 0.8
"""A paper fits in full from this share of the best paper's likeness to the call."""
_BEST = 0.45, 0.6
"""The best may be far from the call in a library on other things, or be a copy of it."""
_LEAST_IF_SURE, _MOST_IF_SCATTERED = 0.7, 0.85
_FAR = 0.75

_recent: WeakKeyDictionary[Library, Recent[Floats]] = WeakKeyDictionary()


def weights_in(library: Library, call: str, is_sure: Mask, is_scattered: Mask) -> Floats:
    """From 0 to 1, for each paper of the whole library."""
    fit = _kept_fit(library, call)
    doubted = np.where(is_scattered, _MOST_IF_SCATTERED * fit**2, fit)
    return np.where(is_sure, np.maximum(fit, _LEAST_IF_SURE), doubted)


def are_far_from(library: Library, call: str, papers: Ints) -> bool:
    """Whether all these papers seem to be of another field, whatever phrase they share with it."""
    return bool(_kept_fit(library, call)[library.rows][papers].max(initial=0) < _FAR)


def _kept_fit(library: Library, call: str) -> Floats:
    return _recent.setdefault(library.whole, Recent()).get(call, lambda: _fit(library, call))


def _fit(library: Library, call: str) -> Floats:
    likeness = Likeness(library, [call]).relevance(0)
    enough = _NEAR_THE_BEST * np.clip(likeness.max(initial=0), *_BEST)
    fit: Floats = np.minimum(likeness / enough, 1)
    return fit
