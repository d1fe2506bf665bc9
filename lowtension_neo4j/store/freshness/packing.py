"""A network as named arrays, which is how a snapshot holds it."""

import json
from typing import Any

import numpy as np

from lowtension_neo4j.core.library import LISTS, Library
from lowtension_neo4j.core.network import Network
from lowtension_neo4j.core.properties import frozen

LAYOUT = 9
_ARRAYS = ("profiles", "indptr", "indices", "strengths")
_OF_PAPERS = ("vectors", "keys", "written", "authors", "led")


def packed(network: Network) -> dict[str, Any]:
    sizes = {skill: len(held) for skill, held in network.holders.items()}
    return {name: getattr(network, name) for name in _ARRAYS} | {
        "texts": encoded([network.ids, network.names, sizes, network.doubts, network.properties]),
        "former": encoded(network.former),
        "lacks_ties": np.array(network.lacks_ties),
        "lacks_affiliations": np.array(network.lacks_affiliations),
        "holders": np.concatenate([np.empty(0, np.int32), *network.holders.values()]),
        "papers": encoded({name: getattr(network.library, name) for name in LISTS}),
        **{name: getattr(network.library, name) for name in _OF_PAPERS},
    }


def unpacked(stored: Any) -> Network:
    ids, names, sizes, doubts, properties = decoded(stored["texts"])
    holders = np.split(stored["holders"], np.cumsum(list(sizes.values()), dtype=np.int64))
    papers = decoded(stored["papers"])
    return Network(
        ids,
        names,
        holders=dict(zip(sizes, holders, strict=False)),
        library=Library(**papers, **{name: stored[name] for name in _OF_PAPERS}),
        doubts=tuple(doubts),
        properties={name: frozen(column) for name, column in properties.items()},
        former=decoded(stored["former"]),
        lacks_ties=bool(stored["lacks_ties"]),
        lacks_affiliations=bool(stored["lacks_affiliations"]),
        **{name: stored[name] for name in _ARRAYS},
    )


def encoded(value: Any) -> Any:
    return np.frombuffer(json.dumps(value).encode(), np.uint8)


def decoded(array: Any) -> Any:
    return json.loads(array.tobytes())
