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
from lowtension_neo4j.core.result import Reserve, as_parameters
from lowtension_neo4j.core.text import counted, fold, term_key
from lowtension_neo4j.explore import bodies, uploads, views
from lowtension_neo4j.explore.networks import Networks
from lowtension_neo4j.explore.views import View
from lowtension_neo4j.ingest.formats import is_recognised
from lowtension_neo4j.ingest.formats.syntax.source import Source
from lowtension_neo4j.ingest.records import ReadOptions
from lowtension_neo4j.questions.expertise import lookup
from lowtension_neo4j.questions.expertise.briefs import Topics, read_topics
from lowtension_neo4j.questions.expertise.experts import call_in
from lowtension_neo4j.questions.expertise.skills import find_skill
from lowtension_neo4j.questions.find import answer
from lowtension_neo4j.questions.particulars import seniority
from lowtension_neo4j.questions.rules.barred import Barred
from lowtension_neo4j.questions.rules.doubts import doubts
from lowtension_neo4j.questions.rules.values import Values
from lowtension_neo4j.questions.starters import Starters
from lowtension_neo4j.text.briefs.documents import brief_in

_SUGGESTIONS, _SUBJECTS, _PAGE = 7, 20, 20
_NO_RULES = {FIRST_YEAR, LAST_YEAR, EMAIL, INSTITUTIONS}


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
    """The topics to start from, and every subject with the library's cover."""
    network = networks.lately(body.network)
    rows = lookup.topics(network, brief=body.text, limit=_SUBJECTS)
    try:
        found = read_topics(network, body.text, body.besides)
    except InputError:
        if not rows:
            raise
        found = Topics((), (), (), call_in(network, body.text).gist)
    return {
        "topics": found.topics,
        "context": found.context,
        "isTyped": call_in(network, body.text).is_typed,
        "subjects": [{"topic": row["topic"], "papers": row["papers"]} for row in rows],
    }


def document(form: FormData) -> View:
    """The text of a call that was dropped as a file."""
    file = _only_file(form)
    return {"text": brief_in(file.file.read(), file.filename or "The file")}


def is_export(form: FormData) -> bool:
    """From the start of a text file, which may as well be a call."""
    with uploads.saved([_only_file(form)]) as (path,):
        return is_recognised(Source(path, ReadOptions()))


def _only_file(form: FormData) -> UploadFile:
    file = form.get("files")
    if not isinstance(file, UploadFile):
        raise UsageError("Choose a file.")
    return file


def values(networks: Networks, body: bodies.Text) -> list[View]:
    """The countries, institutions and other values that have the text in them."""
    network, words = networks.lately(body.network), fold(body.text).split()
    known, found = Values.of(network), []
    for name in in_listing_order(network.properties.keys() - _NO_RULES):
        meant = known.meant_by(name, body.text)
        for value, holders in known.holders(name).items():
            if value in meant or all(word in fold(str(value)) for word in words):
                found.append((value not in meant, -len(holders), name, str(value)))
    return [
        {"property": name, "value": value, "note": f"{name} · {counted(-count)}"}
        for _, count, name, value in sorted(found)[:_SUGGESTIONS]
    ]


def ranking(networks: Networks, body: bodies.Topic) -> View:
    """A page of everyone who writes on a topic, with why a rule leaves any of them out."""
    question = body.question
    network = networks.pull(networks.scope(question.network, question.selection))
    options = question.request().options
    ranked = find_skill(network, body.topic, context=options.context).ranking
    barred, page = Barred.of(network, options), []
    for person in ranked.people[body.start : body.start + _PAGE].tolist():
        each = Reserve(
            *(network.ids[person], network.names[person], body.topic),
            evidence=ranked.evidence(person, body.topic),
            properties=network.properties_of(person),
            seniority=seniority(network, person),
            doubts=tuple(doubts(network, options, person, ())),
        )
        bar = barred.first(person)
        page.append(views.candidate(each) | {"barred": bar and bar.why(person).reason})
    return {"people": page, "among": len(ranked.people)}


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
