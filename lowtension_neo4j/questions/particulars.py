"""What every answer says besides its figures: where people are from, and why two should meet."""

from dataclasses import replace

import numpy as np

from lowtension_neo4j.core.library import Library
from lowtension_neo4j.core.network import Network
from lowtension_neo4j.core.options import Options
from lowtension_neo4j.core.properties import INSTITUTION, value_key
from lowtension_neo4j.core.result import Result, Tie
from lowtension_neo4j.core.text import in_words, quoted
from lowtension_neo4j.ingest.names.directory import Directory
from lowtension_neo4j.profiles.themes import Themes
from lowtension_neo4j.text.words.phrases import Phrases

_COAUTHORS_NAMED = 3


def with_particulars(network: Network, options: Options, result: Result) -> Result:
    """With each member's `properties`, each introduction's `reason`, and `unknown`."""
    if not (network.properties or options.introduce or options.ruled_properties):
        return result

    def tie(each: Tie) -> Tie:
        if not each.introduction:
            return each
        ends = network.position(each.source), network.position(each.target)
        return replace(each, reason=_reason(network, *ends))

    def group(each: Result) -> Result:
        members = tuple(
            replace(member, properties=network.properties_of(network.position(member.id)))
            for member in each.members
        )
        unknown = {
            name: sum(not network.values_of(network.position(m.id), name) for m in members)
            for name in options.ruled_properties
        }
        return replace(each, members=members, ties=tuple(map(tie, each.ties)), unknown=unknown)

    return result.throughout(group)


def _reason(network: Network, one: int, other: int) -> str:
    sentences = [_common_ground(network, one, other)]
    here, there = (network.properties_of(each).get(INSTITUTION) for each in (one, other))
    if here is not None and value_key(here) == value_key(there):
        sentences.append(f"Both are at {here}.")
    mutual = np.intersect1d(network.neighbours(one), network.neighbours(other)).tolist()
    if mutual:
        names = in_words((network.names[each] for each in mutual), _COAUTHORS_NAMED)
        sentences.append(f"Both have worked with {names}.")
    if len(network.library) and other in Directory.of(network).lookalikes(one):
        sentences.append("By their names, they may be one person.")
    return " ".join(sentences)


def _common_ground(network: Network, one: int, other: int) -> str:
    library = network.library
    if shared := Themes.of(network).in_common(one, other):
        return f"Both {'write on' if len(library) else 'hold'} {in_words(shared)}."
    if len(library) and (titles := _closest_papers(library, one, other)):
        return f"Their closest papers are {in_words(map(quoted, titles))}."
    return f"They have no {'topic' if len(library) else 'skill'} in common."


def _closest_papers(library: Library, one: int, other: int) -> tuple[str, ...]:
    """One of each, which share the rarest words. Empty if no two share any."""
    phrases, ours, theirs = Phrases.of(library), library.papers_of(one), library.papers_of(other)
    rarity = np.log1p(len(library) / np.maximum(phrases.papers, 1)) * phrases.is_presentable
    shared = (phrases.in_papers[ours].multiply(rarity**2) @ phrases.in_papers[theirs].T).toarray()
    if not shared.any():
        return ()
    first, second = np.unravel_index(shared.argmax(), shared.shape)
    return library.titles[ours[first]], library.titles[theirs[second]]
