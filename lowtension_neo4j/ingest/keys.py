"""Keys, by which a later load knows a person or a paper again. Each is `scheme:value`."""

import hashlib
from collections.abc import Iterable
from typing import TYPE_CHECKING

from lowtension_neo4j.core import limits

if TYPE_CHECKING:
    from lowtension_neo4j.core.dataset import Dataset

NAME = "name:"
"""Another spelling, evened out."""
TABLE = "table:"
"""The id that one of the user's tables has for someone."""
FORMER_ID = "was:"
"""The id of someone who was merged into them."""
RENAMED = "alias:"
"""A name that only an alias has given them."""


def scheme(key: str) -> str:
    return key[: key.find(":") + 1]


def values(keys: Iterable[str], wanted: str) -> list[str]:
    return [key.removeprefix(wanted) for key in keys if key.startswith(wanted)]


def source_ids(keys: Iterable[str]) -> list[str]:
    """Those of a person's keys that a source gave, such as an ORCID."""
    return [key for key in keys if scheme(key) not in (NAME, FORMER_ID, RENAMED)]


def was_merged(keys: Iterable[str]) -> bool:
    """Whether others were merged into someone, or an alias renamed them."""
    return any(key.startswith((FORMER_ID, RENAMED)) for key in keys)


def former(keys: Iterable[str]) -> list[str]:
    """The names and ids that someone had before a merge, or before an alias renamed them."""
    known = list(keys)
    return [*values(known, FORMER_ID), *values(known, NAME)] if was_merged(known) else []


def former_of(dataset: "Dataset") -> dict[str, list[str]]:
    """As `Network.former`."""
    known = ((dataset.ids[who], dataset.keys.get(who, ())) for who in sorted(dataset.confirmed))
    return {person: found for person, keys in known if (found := former(keys))}


def conflict(first: Iterable[str], second: Iterable[str]) -> bool:
    """Whether some source has ids for both, and none in common."""
    one, other = set(first), set(second)
    schemes = set(map(scheme, one)) & set(map(scheme, other))
    return bool(schemes - set(map(scheme, one & other)) - {""})


def indexable(text: str) -> str:
    """`text` as an id. One that is too long for Neo4j's index ends in a digest instead."""
    if len(text) <= limits.ID_CHARACTERS:
        return text
    return f"{text[:100]}…{digest(text)}"


def digest(text: str) -> str:
    return hashlib.sha256(text.encode(errors="replace")).hexdigest()[:20]
