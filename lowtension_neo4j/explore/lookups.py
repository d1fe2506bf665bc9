"""The calls that help to put a request together."""

from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from starlette.datastructures import FormData, UploadFile

from lowtension_neo4j.core.errors import InputError, NoSolutionError, UsageError
from lowtension_neo4j.core.network import Network
from lowtension_neo4j.core.properties import (
    EMAIL,
    FIRST_YEAR,
    INSTITUTION,
    INSTITUTIONS,
    LAST_YEAR,
    as_cell,
    in_listing_order,
)
from lowtension_neo4j.core.result import as_parameters
from lowtension_neo4j.core.text import counted, term_key
from lowtension_neo4j.explore import bodies
from lowtension_neo4j.explore.networks import InDatabase, Networks
from lowtension_neo4j.explore.views import View
from lowtension_neo4j.questions.expertise import lookup
from lowtension_neo4j.questions.expertise.briefs import read_topics
from lowtension_neo4j.questions.find import answer
from lowtension_neo4j.questions.starters import Starters
from lowtension_neo4j.text.briefs.documents import brief_in

_SUGGESTIONS = 7


def catalog(networks: Networks, _: bodies.Body) -> View:
    names, chosen = networks.names(), networks.chosen.network
    is_missing = names and chosen not in names and not networks.chosen.changed()
    return {
        "networks": names,
        "first": names[0] if is_missing else chosen,
        "canSave": isinstance(networks, InDatabase),
    }


def overview(networks: Networks, body: bodies.InNetwork) -> View:
    network = networks.now(body.network)
    papers = f", who wrote {counted(len(network.library), 'paper')}" if len(network.library) else ""
    ties = counted(len(network.indices) // 2, "tie")
    return {
        "summary": f"This network has {ties} between {counted(len(network))}{papers}.",
        "properties": _ruled_properties(network),
        "hasPapers": bool(len(network.library)),
        "hasYears": any(network.library.years) or LAST_YEAR in network.properties,
        "canMerge": not networks.scope(body.network).is_mapped,
    }


def _ruled_properties(network: Network) -> list[str]:
    names = {INSTITUTION if name == INSTITUTIONS else name for name in network.properties}
    return in_listing_order(names - {FIRST_YEAR, LAST_YEAR, EMAIL})


def starters(networks: Networks, body: bodies.InNetwork) -> list[View]:
    """Each has been answered once, so it is known to work, and the first click is quick."""
    network, working = networks.lately(body.network), []
    for starter in _starters(network) if len(network) else ():
        asked = {"network": body.network, **starter}
        with suppress(InputError, NoSolutionError):
            answer(network, bodies.Question.model_validate(asked).request())
            people = map(network.position, starter["options"].get("include", ()))
            working.append(starter | {"people": [network.names[each] for each in people]})
    return working


def _starters(network: Network) -> Iterator[dict[str, Any]]:
    found = Starters(network)
    usual, topics, skills = as_parameters(found.options()), found.topics(), found.stored_skills()
    are_venues = {skill.wanted.name for skill in skills} <= set(network.library.venues)
    for each in filter(None, [topics] if topics and are_venues else [topics, skills]):
        names = [skill.wanted.name for skill in each]
        yield {"topics": names, "options": as_parameters(found.options(each))}
    if topics and (narrower := lookup.topic_names(network, "", 36)[12::9]):
        yield {"topics": narrower, "options": usual}
    yield {"topics": [], "options": usual | {"include": [network.ids[n] for n in found.seeds]}}


def topics(networks: Networks, body: bodies.Text) -> list[str]:
    """The papers' frequent phrases that have the text in them, and then such stored skills."""
    network, key = networks.lately(body.network), term_key(body.text)
    phrases = lookup.topic_names(network, body.text, _SUGGESTIONS) if len(network.library) else []
    skills = [skill for skill in network.holders if key in term_key(skill)]
    skills.sort(key=lambda skill: -len(network.holders[skill]))
    return list(dict.fromkeys([*phrases, *skills]))[:_SUGGESTIONS]


def brief(networks: Networks, body: bodies.Brief) -> View:
    return read_topics(networks.lately(body.network), body.text, body.besides)._asdict()


def document(form: FormData) -> View:
    """The text of a call that was dropped as a file."""
    file = form.get("files")
    if not isinstance(file, UploadFile):
        raise UsageError("Choose a file.")
    return {"text": brief_in(file.file.read(), file.filename or "The file")}


def people(networks: Networks, body: bodies.Text) -> list[View]:
    network = networks.lately(body.network)

    def note(row: dict[str, Any]) -> str:
        place = network.properties_of(network.position(row["id"])).get(INSTITUTION)
        ties = counted(row["coauthors"], "tie")
        return ties if place is None else f"{as_cell(place)} · {ties}"

    rows = lookup.search_people(network, body.text, None, _SUGGESTIONS)
    return [{"id": row["id"], "name": row["name"], "note": note(row)} for row in rows]


def names(networks: Networks, body: bodies.Ids) -> dict[str, str]:
    network = networks.lately(body.network)
    positions = {each: network.position(each) for each in body.ids}
    return {each: network.names[person] for each, person in positions.items() if person >= 0}
