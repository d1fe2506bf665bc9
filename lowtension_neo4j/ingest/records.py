"""What a reader finds in a file, before anyone has decided who is who."""

from dataclasses import dataclass
from typing import NamedTuple

from lowtension_neo4j.core.errors import UsageError
from lowtension_neo4j.core.options import Settings
from lowtension_neo4j.core.text import quoted
from lowtension_neo4j.ingest.names import Name


class Line(int):
    """The number of a line that several records share, as in XML that is all on one."""

    record: int
    """Which of the file's records is meant, counted from 1."""


def place(line: int) -> str:
    return f"line {line}, record {line.record}" if isinstance(line, Line) else f"line {line}"


class Author(NamedTuple):
    name: Name
    ids: tuple[str, ...] = ()
    """The sources' ids for this person, each as `scheme:id`."""


class Institution(NamedTuple):
    """What a source itself knows of an institution, beyond an author's words for it."""

    name: str
    """Its unified name. Empty if the source gives ids alone."""
    ids: tuple[str, ...] = ()
    """Each as `scheme:id`."""
    address: str = ""
    """The one of a work's `affiliations` that it stands for. Empty if the source does not say."""


class Work(NamedTuple):
    line: int
    title: str
    authors: tuple[Author, ...]
    """People and groups in their order, and last a cut mark if the list is not whole."""
    venue: str = ""
    year: int | None = None
    doi: str = ""
    source_id: str = ""
    """A database's id for this record, as `scheme:id`."""
    file_key: str = ""
    """An id that means something in this file alone, such as a citation key."""
    keywords: tuple[str, ...] = ()
    has_author_field: bool = False
    """Then a record that names nobody is an anonymous paper. Otherwise it is no paper at all."""
    abstract: str = ""
    kind: str = ""
    """As `Paper.kind`, where the source says so."""
    index_terms: tuple[str, ...] = ()
    affiliations: tuple[tuple[str, ...], ...] = ()
    """For each of `authors`, their addresses as the source writes them. Empty if none is known.

    An address may be a country alone.
    """
    institutions: tuple[Institution, ...] = ()
    emails: tuple[str, ...] = ()
    """For each of `authors`, the address that the source ties to them, or an empty text."""
    corresponding: tuple[int, ...] = ()
    """Places in `authors`."""
    citations: int | None = None


class PersonRow(NamedTuple):
    line: int
    id: str
    """Empty if the person is known by name alone."""
    name: str
    profile: tuple[float, ...] = ()
    skills: tuple[str, ...] = ()
    properties: tuple[tuple[str, str | int | float], ...] = ()
    """The table's other columns that are filled in, each as a name and a value."""


class TieRow(NamedTuple):
    line: int
    source: str
    target: str
    strength: float


class CountRow(NamedTuple):
    """How many papers a person has at a venue."""

    line: int
    person: str
    venue: str
    papers: float


class VenueRow(NamedTuple):
    """The name behind a venue's id in a table of counts."""

    line: int
    id: str
    name: str


class Skip(NamedTuple):
    line: int
    reason: str


Record = Work | PersonRow | TieRow | CountRow | VenueRow | Skip

WORK_ROLES = ("authors", "title", "year", "venue", "keywords", "abstract", "doi", "id")
COLUMN_ROLES = (
    *(*WORK_ROLES, "name", "profile", "skills", "source", "target", "strength"),
    *("applicants", "institutions"),
)


@dataclass(frozen=True)
class ReadOptions(Settings):
    """How to read files."""

    format: str | None = None
    encoding: str | None = None
    column: tuple[str, ...] = ()
    """Each as `ROLE=HEADER`."""
    author_separator: str | None = None
    exact_names: bool = False
    aliases: str | None = None
    max_authors: int = 100
    model: str | None = None
    """The folder of another sentence model."""
    no_model: bool = False

    def __post_init__(self) -> None:
        self._require("max_authors", self.max_authors >= 1, "at least 1")
        self._require("author_separator", self.author_separator != "", "some text")
        for choice in self.column:
            role, _, header = choice.partition("=")
            if role not in COLUMN_ROLES or not header:
                raise UsageError(
                    f"--column takes ROLE=HEADER, not {quoted(choice)}. "
                    f"Roles: {', '.join(COLUMN_ROLES)}."
                )

    def headers(self, role: str) -> list[str]:
        """The headers that the user chose for a role."""
        choices = (choice.partition("=") for choice in self.column)
        return [header for chosen, _, header in choices if chosen == role]
