"""A call's subjects, and how well a library covers each of them."""

from collections.abc import Sequence
from typing import NamedTuple

from lowtension_neo4j.core import limits, progress
from lowtension_neo4j.core.errors import InputError
from lowtension_neo4j.core.network import Network
from lowtension_neo4j.core.text import listed, quoted
from lowtension_neo4j.questions.expertise.experts import call_in
from lowtension_neo4j.questions.expertise.skills import Skill, find_skill
from lowtension_neo4j.text.briefs.keyphrases import key_of
from lowtension_neo4j.text.briefs.subjects import Call, Subject
from lowtension_neo4j.text.search.relevance import Relevance

_SQUARELY = 0.45
STAFFED = 8
"""A group is convened for so many of a call's subjects, at most."""


class Topics(NamedTuple):
    topics: tuple[str, ...]
    uncovered: tuple[str, ...]
    """The subjects that nobody in the network writes on."""
    further_themes: tuple[str, ...]
    """Those that the call lists, and that there was no room for."""
    context: str


def read_topics(network: Network, text: str, besides: Sequence[str] = ()) -> Topics:
    """Raises `InputError` if the library covers none.

    Those that only repeat a topic that the user wants `besides` are left out.
    """
    call = call_in(network, text)
    own = [set(key_of(each)) for each in besides]
    subjects = [
        each for each in call.subjects if not any(words <= set(key_of(each.topic)) for words in own)
    ]
    count = limits.SKILLS if call.is_typed else STAFFED
    covers = {each.topic: cover(network, call, each) for each in subjects[:count]}
    found = Topics(
        tuple(topic for topic, skill in covers.items() if skill),
        tuple(topic for topic, skill in covers.items() if not skill),
        tuple(each.topic for each in subjects[count:] if each.is_listed),
        call.gist,
    )
    if not (found.topics or besides):
        about = f" It is on {listed(map(quoted, found.uncovered))}." if found.uncovered else ""
        raise InputError(
            f"No paper is about any subject of the brief.{about} "
            "Name topics yourself: `lowtension topics` lists some."
        )
    return found


def cover(network: Network, call: Call, subject: Subject) -> Skill | None:
    """Its experts, if any paper is squarely on it in the call's sense."""
    progress.checkpoint()
    relevance = Relevance(network.library, subject.topic, call.gist)
    if not (call.is_typed or (relevance.is_found and relevance.of_papers.max() >= _SQUARELY)):
        return None
    try:
        return find_skill(network, subject.topic, context=call.gist)
    except InputError:
        return None
