"""How much of a paper's credit each of its authors gets."""

from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np

from lowtension_neo4j.core.arrays import Floats, Mask
from lowtension_neo4j.core.library import Library

_BESIDE_THE_LEADS = 0.7
"""What an author gets who did not lead the paper."""
_FEW_AUTHORS = 8
"""More than so many share what so many would get."""


class Credit(NamedTuple):
    """For each row of a library's `authors`."""

    shares: Floats
    has_leads: Mask
    """Whether it is known who led that paper."""

    @classmethod
    def of(cls, library: Library) -> "Credit":
        if library not in _credits:
            papers = library.written
            has_leads = (np.bincount(papers, library.led) > 0)[papers]
            among = np.minimum(_FEW_AUTHORS / np.bincount(papers)[papers], 1)
            shares = np.where(library.led, 1, among * np.where(has_leads, _BESIDE_THE_LEADS, 1))
            _credits[library] = cls(shares, has_leads)
        return _credits[library]


_credits: WeakKeyDictionary[Library, Credit] = WeakKeyDictionary()
