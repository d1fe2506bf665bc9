"""What a library is made of, and what it knows of one person."""

from collections import Counter

import numpy as np

from lowtension_neo4j.core.network import Network
from lowtension_neo4j.core.properties import COUNTRY, EMAIL, INSTITUTION, as_cell
from lowtension_neo4j.explore import bodies, views
from lowtension_neo4j.explore.networks import InDatabase, Networks
from lowtension_neo4j.explore.views import View
from lowtension_neo4j.ingest.names.directory import Directory
from lowtension_neo4j.questions.duplicates.namesakes import Namesakes
from lowtension_neo4j.questions.duplicates.spellings import Spellings

_NAMED = 3


def library(networks: Networks, body: bodies.InNetwork) -> View:
    files = networks.store.sources(body.network) if isinstance(networks, InDatabase) else []
    shown = [{key: each[key] for key in ("id", "name", "records")} for each in files]
    return {"files": shown, "history": networks.history(body.network)[::-1]}


def person(networks: Networks, body: bodies.Person) -> View:
    network = networks.pull(networks.whole(body.network))
    person = Directory.of(network).find(body.person)
    known, namesakes = network.properties_of(person), Namesakes.of(network)
    strays, spellings = namesakes.strays(person), Spellings.of(network)
    likely = spellings.likely(person)
    former = {
        text.title() for text in network.former.get(network.ids[person], ()) if ":" not in text
    }

    def paper(row: int) -> View:
        library = network.library
        (shown,) = views.linked([(library.titles[row], library.dois[row])])
        own = {"reference": namesakes.reference(row), "year": library.years[row] or None}
        return shown | own | {"isStray": row in strays}

    return {
        "id": network.ids[person],
        "name": network.names[person],
        **{name: as_cell(known.get(name)) or "" for name in (INSTITUTION, COUNTRY, EMAIL)},
        "institutions": list(map(str, network.values_of(person, INSTITUTION))),
        "spellings": sorted(former - {network.names[person]}),
        "lookalikes": [
            {"id": network.ids[each], "name": network.names[each], "isLikely": each in likely}
            | {"note": as_cell(network.properties_of(each).get(INSTITUTION)) or ""}
            for each in dict.fromkeys([*likely, *spellings.possible(person)])
        ],
        "circles": [
            _company(network, person, papers) | {"papers": list(map(paper, papers))}
            for papers in namesakes.by_company(person)
        ],
    }


def _company(network: Network, person: int, papers: list[int]) -> View:
    library = network.library
    others = library.authors[
        np.isin(library.written, papers) & (library.authors != person)
    ].tolist()
    places = Counter(
        str(each) for who in others for each in network.values_of(who, INSTITUTION)[:1]
    )
    return {
        "coauthors": [network.names[each] for each, _ in Counter(others).most_common(_NAMED)],
        "institutions": [each for each, _ in places.most_common(_NAMED - 1)],
    }
