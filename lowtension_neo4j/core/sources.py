"""The files that a network was loaded from, and what it keeps of them to take them back."""

from typing import Any, NamedTuple

from lowtension_neo4j.core.arrays import Floats
from lowtension_neo4j.core.ties import Ties

EARLIER = ""
"""Stands for the id of a source, on what was loaded before format 3 kept those."""


class Source(NamedTuple):
    id: str
    """The same for the same name and contents, read in the same way."""
    name: str
    path: str
    digest: str
    """Of the contents."""
    records: int = 0
    papers: int = 0
    people: int = 0
    """The rows of a table of people. `ties` counts those of a table of ties."""
    ties: int = 0
    max_authors: int = 0
    loaded_at: str = ""

    def to_dict(self) -> dict[str, Any]:
        shown = ("name", "id", "records", "papers", "people", "ties", "path")
        return {key: getattr(self, key) for key in shown} | {"loadedAt": self.loaded_at}


class Table(NamedTuple):
    """What a file states that is no paper. A person is a position in `ids`."""

    ids: list[str]
    ties: Ties
    found: list[int]
    """Those who were there already, though no known file gave them. So were the `found_ties`."""
    found_ties: Ties
    names: dict[int, str]
    skills: dict[int, tuple[str, ...]]
    columns: dict[int, dict[str, Any]]
    profiles: Floats | None = None
    """With a row of NaN for a person who has none."""
