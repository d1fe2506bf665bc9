"""Which claims are about one paper: by a source's id, else DOI, else title, year and authors.

The answer depends on the set of claims alone, not on the order in which they came.
"""

from collections.abc import Callable, Hashable, Sequence

from lowtension_neo4j.ingest.identity.grouping import Partition
from lowtension_neo4j.ingest.identity.papers.author_lists import pairs
from lowtension_neo4j.ingest.identity.papers.claims import Claim, plain
from lowtension_neo4j.ingest.keys import conflict
from lowtension_neo4j.ingest.names.spelling import are_variants, beginnings

_ALIKE_PERCENT = 90
_LEAST_MAIN_TITLE = 15
LEAST_OWN_TITLE = 25
"""In letters. Many papers share a shorter title, such as "Editorial"."""


def group_claims(claims: Sequence[Claim]) -> list[list[Claim]]:
    """The claims of each paper. Where one fits several papers, the order of `claims` decides."""
    papers = Partition(claims)
    for keys_of, may_join in _RULES:
        for bearers in papers.sharing(keys_of).values():
            papers.gather(papers.groups(bearers), may_join)
    return papers.groups()


def number_twins(claims: Sequence[Claim]) -> None:
    """Mark the claims of one file that only their keys tell apart."""
    if not any(claim.file_key for claim in claims):
        return
    for paper in group_claims(sorted(claims, key=lambda claim: (claim.file_key, claim.ids))):
        if len(paper) > 1:
            keys = sorted({claim.file_key for claim in paper})
            twins = {key: twin for twin, key in enumerate(keys)}
            for claim in paper:
                claim.twin = twins[claim.file_key]


def links(title: str, year: int | None, doi: str | None, source_id: str | None) -> list[Hashable]:
    """Two claims that share none of these are never compared."""
    found: list[Hashable] = [plain(title) or year or 0]
    if "&" in title:
        found.append(plain(title.replace("&", "and")))
    return found + [each for each in (doi, source_id) if each] if doi or source_id else found


def have_alike_titles(one: str, other: str) -> bool:
    """For plain titles. One may lack the subtitle, or be missing."""
    from rapidfuzz import fuzz

    shorter, longer = sorted((one[:500], other[:500]), key=len)
    lacks_subtitle = len(shorter) >= _LEAST_MAIN_TITLE and longer.startswith(shorter)
    return not shorter or lacks_subtitle or fuzz.ratio(shorter, longer) >= _ALIKE_PERCENT


def _are_not_kept_apart(first: list[Claim], second: list[Claim]) -> bool:
    """What one database, one file or the DOI registry keeps apart stays apart."""
    ids = ([key for claim in paper for key in claim.ids] for paper in (first, second))
    return first[0].twin == second[0].twin and not conflict(*ids)


def _may_share_an_id(first: list[Claim], second: list[Claim]) -> bool:
    """A source's id can be wrong, as where a converter numbers the records of each file anew."""
    return any(_bear_out_their_id(one, other) for one in first[:9] for other in second[:9])


def _bear_out_their_id(one: Claim, other: Claim) -> bool:
    if have_alike_titles(one.plain_title, other.plain_title):
        return True
    if one.doi and other.doi:
        return one.doi == other.doi
    # Such as a translated title, or the one that a preprint has on publication.
    fewer = min(len(one.authors), len(other.authors))
    is_near = not (one.year and other.year) or abs(one.year - other.year) <= 1
    return is_near and 2 * _shared_authors(one, other) > fewer


def _are_one_despite_wording(first: list[Claim], second: list[Claim]) -> bool:
    """A book's chapters often all have its DOI, so the titles or the authors must agree too."""
    return _are_not_kept_apart(first, second) and any(
        (one.plain_title == other.plain_title and len(one.plain_title) >= _LEAST_MAIN_TITLE)
        or (have_alike_titles(one.plain_title, other.plain_title) and _may_overlap(one, other))
        or 0 < len(one.authors) == len(other.authors) == _shared_authors(one, other)
        for one in first[:9]
        for other in second[:9]
    )


def _are_no_namesakes(first: list[Claim], second: list[Claim]) -> bool:
    """Jun Wang's editorial is not Li Wang's."""
    one, other = first[0], second[0]
    return _are_not_kept_apart(first, second) and (_has_own_title(one) or _may_overlap(one, other))


def _have_one_byline(first: list[Claim], second: list[Claim]) -> bool:
    """However it is spelled. A list may lack names if it says so, or the title leaves no doubt."""
    if not _are_not_kept_apart(first, second):
        return False
    fullest = (max(paper, key=Claim.detail) for paper in (first, second))
    shorter, longer = sorted(fullest, key=Claim.detail)
    count = len(shorter.authors)
    is_enough = count == len(longer.authors) or shorter.is_cut or _has_own_title(shorter)
    return is_enough and 0 < count == _shared_authors(shorter, longer)


def _are_one_but_undated(first: list[Claim], second: list[Claim]) -> bool:
    is_undated = any(all(claim.year is None for claim in paper) for paper in (first, second))
    return is_undated and _has_own_title(first[0]) and _have_one_byline(first, second)


def _has_own_title(claim: Claim) -> bool:
    return len(claim.plain_title) >= LEAST_OWN_TITLE


def _shared_authors(one: Claim, other: Claim) -> int:
    ours = {each for name, _ in one.authors for each in beginnings(name)}
    if all(ours.isdisjoint(beginnings(name)) for name, _ in other.authors):
        return 0  # spares lining up each pair of a thousand editorials
    return sum(are_variants(*pair) for pair in pairs(one.authors, other.authors))


def _may_overlap(one: Claim, other: Claim) -> bool:
    if one.authors and other.authors:
        return bool(pairs(one.authors, other.authors))
    groups = [set(map(plain, claim.groups)) for claim in (one, other)]
    return bool(one.authors or other.authors or not all(groups) or groups[0] & groups[1])


def _content(claim: Claim) -> list[Hashable]:
    """Without a title, its key is all that tells one of a team's papers from the next."""
    return [(claim.plain_title, claim.year, claim.surnames, claim.plain_title or claim.file_key)]


def _title(claim: Claim) -> list[Hashable]:
    title = plain(claim.title.replace("&", "and")) if "&" in claim.title else claim.plain_title
    return [title] if title else []


def _title_and_year(claim: Claim) -> list[Hashable]:
    return [(title, claim.year) for title in _title(claim)]


# In turn, what the claims of two papers must share, and what else must hold for them to be one.
_RULES: list[
    tuple[Callable[[Claim], list[Hashable]], Callable[[list[Claim], list[Claim]], bool]]
] = [
    (lambda claim: [claim.source_id] if claim.source_id else [], _may_share_an_id),
    (lambda claim: [claim.doi] if claim.doi else [], _are_one_despite_wording),
    (_content, _are_no_namesakes),
    (_title_and_year, _have_one_byline),
    (_title, _are_one_but_undated),
]
