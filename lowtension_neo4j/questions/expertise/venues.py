"""Whether a text names a venue, or a subject that a venue is named after."""

import re

import numpy as np

from lowtension_neo4j.core.arrays import Mask
from lowtension_neo4j.core.library import Library
from lowtension_neo4j.core.text import fold
from lowtension_neo4j.ingest.venues import venue_key

_OF_A_VENUE = re.compile(
    r"\b(acta|advances|annals|archives|bulletin|communications|conference|congress|frontiers|"
    r"j|journal|letters|magazine|proc|proceedings|reports|reviews?|revista|revue|symposium|trans|"
    r"transactions|workshop|zeitschrift)\b"
)
_PAPERS_READ = 200
_USES_OF_ONE_WORD = 0.2
"""For each paper at the venue. A few titles with `chi` in them do not make CHI a subject."""


def is_at(library: Library, text: str) -> Mask:
    """For each paper, whether it appeared at a venue of this name."""
    key = venue_key(text)
    venues = {each for each in set(library.venues) if each and venue_key(each) == key}
    return np.fromiter(map(venues.__contains__, library.venues), np.bool_, len(library))


def is_a_subject(library: Library, text: str, papers_there: int) -> bool:
    """Whether papers use the words of a venue's name as words, and not as a name such as KDD."""
    words = re.findall(r"\w+", text.lower())
    if not words or _OF_A_VENUE.search(fold(text)):
        return False
    papers = map(" ".join, zip(library.titles, library.keywords, library.abstracts, strict=True))
    having = [each for each in papers if words[-1] in each.lower()]
    patterns = [re.compile(rf"\b{re.escape(word)}\b", re.IGNORECASE) for word in words]
    having = [each for each in having if all(pattern.search(each) for pattern in patterns)]
    if len(having) < max(_USES_OF_ONE_WORD * papers_there * (len(words) == 1), 1):
        return False
    # What is all in capitals does not tell.
    prose = " ".join(each for each in having[:_PAPERS_READ] if not each.isupper())
    uses = (pattern.findall(prose) for pattern in patterns)
    return all(2 * sum(not each[1:].islower() for each in own) <= len(own) for own in uses)
