"""The user's word on who is who. A network is what its records and these make together."""

import json
from enum import StrEnum
from typing import Any, NamedTuple


class Kind(StrEnum):
    MERGE = "merge"
    """`person` is `other`. With no `person`, release 1.1 merged some into `other`."""
    APART = "apart"
    """`person` is not `other`."""
    SPLIT = "split"
    """The papers of `person` are `other`'s, or a namesake's, or with a `value` nobody's."""
    CORRECTION = "correction"
    """The `subject` of `person`, such as their country, is `value` as of `year`."""
    ALIAS = "alias"
    """Whatever is called `subject` is `value`."""
    ONE_INSTITUTION = "one-institution"
    TWO_INSTITUTIONS = "two-institutions"
    """Both are about the institutions `subject` and `value`."""


class Side(NamedTuple):
    """Someone whom a decision is about, as they can be found again in any later export."""

    id: str
    name: str
    keys: tuple[str, ...] = ()
    """Their spellings, and the ids that sources gave them."""
    papers: tuple[tuple[str, ...], ...] = ()
    """Each by its ids and its title."""


class Decision(NamedTuple):
    kind: Kind
    person: Side | None = None
    other: Side | None = None
    subject: str = ""
    value: str = ""
    year: int = 0
    number: int = 0
    """Shared by the decisions of one command, which are one entry of the history."""
    made_at: str = ""

    @property
    def key(self) -> str:
        """What tells it from the network's other decisions."""
        if self.kind is Kind.ALIAS:
            return alias_key(self.subject)
        sides = (side.id for side in (self.person, self.other) if side)
        return " ".join([str(self.number), *sides, self.subject])

    def text(self) -> str:
        return json.dumps(self[:6], ensure_ascii=False, separators=(",", ":"))

    @classmethod
    def from_text(cls, text: str, number: int, made_at: str) -> "Decision":
        kind, person, other, subject, value, year = json.loads(text)
        return cls(Kind(kind), _side(person), _side(other), subject, value, year, number, made_at)


def alias_key(label: str) -> str:
    return f"alias {label}"


def _side(stored: Any) -> Side | None:
    if stored is None:
        return None
    return Side(stored[0], stored[1], tuple(stored[2]), tuple(map(tuple, stored[3])))
