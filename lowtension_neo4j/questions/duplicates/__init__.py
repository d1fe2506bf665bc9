"""People who may be one person, and which of them the evidence bears out. Nothing here merges.

`pairs` finds the names that fit, and `clues` gives each pair its odds. A short name then goes to
the fuller one with the best odds, if those are far better than its rivals' together.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable
from itertools import compress, pairwise, product
from typing import NamedTuple

import numpy as np

from lowtension_neo4j.core.network import Network
from lowtension_neo4j.ingest.names.spelling import text_keys
from lowtension_neo4j.questions.duplicates.clues import Clues, gather_clues
from lowtension_neo4j.questions.duplicates.pairs import candidate_pairs, fullness

_LIKELY = 0.84
_SOME_COAUTHORS, _MANY_COAUTHORS = 3, 8
_LONGEST_SYLLABLE = 5


class Suggestion(NamedTuple):
    label: str
    replace_by: str
    """Each is a name, or an id where others have that name too."""
    shared_coauthors: int
    label_id: str
    replace_by_id: str
    likely: bool
    """Whether the evidence bears it out."""
    evidence: tuple[str, ...]


class _Choice(NamedTuple):
    chance: float
    pair: int
    shorter: int
    fuller: int
    is_borne_out: bool


def likely_merges(network: Network) -> list[Suggestion]:
    """The surest first. Nobody who is replaced is also a replacement."""
    return [each for each in suggest_duplicates(network) if each.likely]


def suggest_duplicates(network: Network) -> list[Suggestion]:
    """The likeliest first, and one at most for a label, as a thesaurus needs."""
    names, ids = network.names, network.ids
    keys = [text_keys(name)[0] for name in names]
    pairs = candidate_pairs(network, keys)
    if not len(pairs.shorter):
        return []
    clues = gather_clues(network, keys, pairs)
    ends = list(zip(pairs.shorter.tolist(), pairs.fuller.tolist(), strict=True))
    choices = _choices(ends, clues, _can_be_borne_out(ids, keys, ends, clues))
    groups = _groups((each for each in choices if each.is_borne_out), set(ends), ids)
    bearers = Counter(keys)

    def label(person: int) -> str:
        return names[person] if bearers[keys[person]] == 1 else ids[person]

    papers = np.bincount(network.library.authors, minlength=len(names)).tolist()

    def merit(person: int) -> tuple[bool, float, tuple[int, bool, str]]:
        """The best spelling has a given name, and most papers. Sources often double an initial."""
        given = keys[person].split()[:-1]
        stutters = any(one == other for one, other in pairwise(given))
        is_spelled_out = max(map(len, given)) > 1
        return (
            is_spelled_out,
            papers[person] / (1 + 2 * stutters),
            fullness(keys[person], names[person]),
        )

    found = []
    for _, pair, shorter, fuller, _ in choices:
        group, shared = groups.get(shorter, ()), int(clues.coauthors[pair])
        if likely := fuller in group:
            fullest = max(group, key=lambda person: fullness(keys[person], names[person]))
            fuller = max(group, key=merit)
            shorter = fullest if shorter == fuller else shorter
        if likely or shared or pairs.stands_out[pair]:
            evidence = clues.in_words(pair, network.properties_of(shorter))
            both = ids[shorter], ids[fuller]
            found.append(Suggestion(label(shorter), label(fuller), shared, *both, likely, evidence))
    return sorted(found, key=lambda each: not each.likely)


def _can_be_borne_out(
    ids: list[str], keys: list[str], ends: list[tuple[int, int]], clues: Clues
) -> list[bool]:
    """A name is never enough, and the odds were fitted for initials against a name spelled out.

    Other pairs, such as Ann Lee and Ann B. Lee, also need a country or many co-authors in common.
    Two to whom one database gave an id each need a co-author.
    """
    is_close = (clues.country > 0) | (clues.institution > 0) | (clues.coauthors >= _MANY_COAUTHORS)

    has_more_than_a_name = clues.have_anything_in_common()

    def allows(pair: int) -> bool:
        schemes = [ids[end].partition(":")[:2] for end in ends[pair]]
        if not (clues.coauthors if schemes[0] == schemes[1] else has_more_than_a_name)[pair]:
            return False
        short, full = (keys[end].split()[:-1] for end in ends[pair])
        if max(map(len, short)) == 1:
            return is_close[pair] or max(map(len, full)) > 1
        # Xiao Wang is not Xiao Dong Wang.
        adds_a_name = any(len(word) > 1 for word in full[len(short) :])
        is_another = adds_a_name and len(short[0]) <= _LONGEST_SYLLABLE
        return is_close[pair] and ("".join(short) == "".join(full) or not is_another)

    return list(map(allows, range(len(ends))))


def _choices(ends: list[tuple[int, int]], clues: Clues, allowed: list[bool]) -> list[_Choice]:
    """Each shorter name's best pair, the surest first."""
    odds, options = clues.odds().round(9).tolist(), defaultdict(list)
    for pair in np.argsort(np.negative(odds), kind="stable").tolist():
        options[ends[pair][0]].append(pair)
    # Two who may well be one themselves, such as Ann Lee and Ann B. Lee, are no rivals for A. Lee.
    may_be_one = np.logical_or(allowed, clues.coauthors >= _SOME_COAUTHORS)
    allies = set(map(frozenset, compress(ends, may_be_one)))

    def choice(pair: int) -> _Choice:
        shorter, fuller = ends[pair]
        rivals = (each for each in options[shorter] if {ends[each][1], fuller} not in allies)
        chance = odds[pair] / (1 + sum(odds[each] for each in rivals))
        return _Choice(chance, pair, shorter, fuller, allowed[pair] and chance >= _LIKELY)

    def best(pairs: list[int]) -> _Choice:
        first_allowed = choice(next((pair for pair in pairs if allowed[pair]), pairs[0]))
        return first_allowed if first_allowed.is_borne_out else choice(pairs[0])

    return sorted(map(best, options.values()), key=lambda each: (-each.chance, each.shorter))


def _groups(
    choices: Iterable[_Choice], fitting: set[tuple[int, int]], ids: list[str]
) -> dict[int, tuple[int, ...]]:
    """Who is one with whom. Any two of a group must fit, and it has one ORCID at most."""
    groups: dict[int, tuple[int, ...]] = {}
    for choice in choices:
        these, those = (groups.get(end, (end,)) for end in (choice.shorter, choice.fuller))
        orcids = sum(ids[person].startswith("orcid:") for person in these + those)
        all_fit = all(both in fitting or both[::-1] in fitting for both in product(these, those))
        if orcids < 2 and all_fit:
            groups |= dict.fromkeys(these + those, these + those)
    return groups
