"""Why two people should meet, and who could introduce them."""

from collections.abc import Sequence

import numpy as np

from lowtension_neo4j.core.arrays import Floats, Ints, Mask
from lowtension_neo4j.core.network import Network
from lowtension_neo4j.core.properties import INSTITUTION, INSTITUTIONS, each_of, value_key
from lowtension_neo4j.core.result import Member
from lowtension_neo4j.core.text import in_words, quoted
from lowtension_neo4j.profiles.themes import Themes

_GO_BETWEENS_NAMED = 3
_SUBJECTS_NAMED = 2


def reason(network: Network, one: Member, other: Member, is_barred: Mask) -> str:
    """Nobody who `is_barred`, such as an applicant, is asked to make an introduction."""
    ends = network.position(one.id), network.position(other.id)
    return (
        _chain(network, *ends, is_barred)
        or " ".join(filter(None, [_shared_place(one, other), _shared_subject(network, one, other)]))
        or " ".join(filter(None, (_brings(network, each) for each in (one, other))))
        or "Nobody in the network has worked with both."
    )


def _chain(network: Network, one: int, other: int, is_barred: Mask) -> str:
    """Of the shortest chains with up to two people between, that whose weakest tie is strongest."""
    names = network.names
    to_other = np.zeros(len(network))
    near, strengths = _ties_of(network, other, is_barred)
    to_other[near] = strengths
    near, strengths = _ties_of(network, one, is_barred)
    if (weakest := np.minimum(strengths, to_other[near])).any():
        mutual = near[np.argsort(-weakest, kind="stable")[: np.count_nonzero(weakest)]]
        named = in_words((names[each] for each in mutual.tolist()), _GO_BETWEENS_NAMED)
        return f"Both have worked with {named}, who could introduce them."
    chains = []
    for first, strength in zip(near.tolist(), strengths.tolist(), strict=True):
        seconds, onward = _ties_of(network, first, is_barred)
        if (weakest := np.minimum(onward, to_other[seconds])).any():
            chains.append((-min(strength, weakest.max()), first, seconds[weakest.argmax()]))
    if not chains:
        return ""
    _, first, second = min(chains)
    return (
        f"{names[one]} has worked with {names[first]}, and {names[other]} with {names[second]}. "
        "Those two have worked together, and could introduce them."
    )


def _ties_of(network: Network, person: int, is_barred: Mask) -> tuple[Ints, Floats]:
    ties = slice(network.indptr[person], network.indptr[person + 1])
    is_open = ~is_barred[network.indices[ties]]
    return network.indices[ties][is_open], network.strengths[ties][is_open]


def _shared_place(one: Member, other: Member) -> str:
    theirs = set(map(value_key, _places(other)))
    shared = [each for each in _places(one) if value_key(each) in theirs]
    return f"Both are at {shared[0]}." if shared else ""


def _places(member: Member) -> Sequence[object]:
    return each_of(member.properties.get(INSTITUTIONS) or member.properties.get(INSTITUTION))


def _shared_subject(network: Network, one: Member, other: Member) -> str:
    shared = [each for each in one.covers if each in other.covers]
    themes = Themes.of(network).in_common(network.position(one.id), network.position(other.id))
    # One word of two people's titles, such as `effects`, is seldom a subject.
    shared = shared or [each for each in themes if " " in each or not len(network.library)]
    verb = "write on" if len(network.library) else "hold"
    return f"Both {verb} {in_words(map(quoted, shared[:_SUBJECTS_NAMED]))}." if shared else ""


def _brings(network: Network, member: Member) -> str:
    own = member.covers or Themes.of(network).of_person(network.position(member.id))
    return f"{member.name} brings {in_words(map(quoted, own[:_SUBJECTS_NAMED]))}." if own else ""
