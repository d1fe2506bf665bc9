"""A thesaurus: labels, and what replaces each. It serves people, venues and institutions."""

from collections.abc import Iterable, Mapping

from lowtension_neo4j.core.decisions import Decision, Kind
from lowtension_neo4j.core.papers import Paper
from lowtension_neo4j.core.text import fold
from lowtension_neo4j.ingest.identity.papers.claims import Claim
from lowtension_neo4j.ingest.venues import venue_key


def aliases_of(decisions: Iterable[Decision]) -> dict[str, str]:
    """Each label with the end of its chain. An alias overrules the reverse of an earlier file."""
    given = [each for each in decisions if each.kind is Kind.ALIAS]
    latest = {(fold(each.subject), fold(each.value)): each.number for each in given}
    aliases = {
        each.subject: each.value
        for each in given
        if latest.get((fold(each.value), fold(each.subject)), 0) <= each.number
    }
    following = {fold(label): new for label, new in aliases.items()}

    def end_of(label: str) -> str:
        chain = [label, aliases[label]]
        while (new := following.get(fold(chain[-1]))) is not None and new not in chain:
            chain.append(new)
        is_circle = new is not None and new != chain[-1]
        return min(chain[chain.index(new) :]) if new and is_circle else chain[-1]

    return {label: end_of(label) for label in sorted(aliases)}


def with_own_venues(papers: list[Paper], lapsed: Mapping[str, str]) -> list[Paper]:
    """Those whose venue one of these aliases had replaced get that of their records again."""
    replaced = {(venue_key(label), venue_key(new)) for label, new in lapsed.items()}
    shown = {new for _, new in replaced}

    def restored(paper: Paper) -> Paper:
        if (now := venue_key(paper.venue or "")) not in shown:
            return paper
        own = next(filter(None, (Claim.from_text(text).venue for text in paper.records)), "")
        return paper._replace(venue=own) if own and (venue_key(own), now) in replaced else paper

    return list(map(restored, papers)) if lapsed else papers
