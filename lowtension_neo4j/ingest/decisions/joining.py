"""The people whom the decisions make of those of the records: merged, removed and corrected."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from lowtension_neo4j.core.arrays import Ints
from lowtension_neo4j.core.dataset import Dataset
from lowtension_neo4j.core.decisions import Decision, Kind, Side, alias_key
from lowtension_neo4j.core.papers import NOBODY
from lowtension_neo4j.core.text import listed, quoted
from lowtension_neo4j.ingest import keys
from lowtension_neo4j.ingest.decisions.finding import Finder
from lowtension_neo4j.ingest.decisions.parts import Part, noted
from lowtension_neo4j.ingest.identity.anchors import namesake_key
from lowtension_neo4j.ingest.identity.roster import Roster
from lowtension_neo4j.ingest.names.spelling import read_name
from lowtension_neo4j.ingest.properties import Fact

UNMATCHED = "it matches nobody"
NAME = "name"


class Joined(NamedTuple):
    dataset: Dataset
    position: Ints
    """Where each of the records' people is in it."""
    merged: dict[int, int]
    """Those of them who are gone, each with their heir."""
    facts: Sequence[Fact] = ()
    apart: Sequence[tuple[int, int]] = ()
    unused_aliases: Mapping[str, str] = {}
    """Each label that fits no person or is in doubt, with the reason."""


_Placed = tuple[Decision, int | None, int | None]
"""With who its two sides are, where they are loaded."""


def joined(natural: Dataset, aliases: Mapping[str, str], stored: int) -> Joined:
    """The first `stored` people have a node, which is then the one to keep."""
    if not natural.decisions:
        return Joined(natural, np.arange(len(natural.ids), dtype=np.int32), {})
    joining = _Joining(natural, stored)
    placed = list(_placed(natural.decisions, joining.finder))
    reasons = {label: joining.apply_alias(label, new) for label, new in aliases.items()}
    facts, apart = [], []
    for decision, person, other in placed:
        if person is None:
            continue
        if decision.kind is Kind.CORRECTION:
            joining.correct(person, decision)
            facts += [(person, decision)] if decision.subject != NAME else []
        elif decision.kind is Kind.SPLIT and decision.value:
            joining.merge(person, NOBODY, decision.key)
        elif other is not None and (decision.kind is Kind.APART or not decision.other):
            apart.append((person, other))
        elif other is not None:
            joining.merge(person, other, decision.key, decision.kind is Kind.MERGE)
    dataset, position, merged = joining.finished()
    at = position.tolist()
    return Joined(
        *(dataset, position, merged),
        [Fact(at[who], *each[3:6]) for who, each in facts if at[who] != NOBODY],
        [(at[a], at[b]) for a, b in apart if NOBODY not in (at[a], at[b]) and at[a] != at[b]],
        {label: reason for label, reason in reasons.items() if reason},
    )


def _placed(decisions: Sequence[Decision], finder: Finder) -> Iterator[_Placed]:
    """A split's sides are its namesake, and whom the papers go to or else came from."""
    pairs: list[tuple[Decision, Side, Side]] = []
    for each in decisions:
        if each.person and each.kind is Kind.SPLIT:
            namesake = Side("", "", (keys.NAME + namesake_key(each),))
            pairs.append((each, namesake, each.other or _source(each.person)))
        elif each.person:
            pairs.append((each, each.person, each.other or Side("", "")))
    found = finder.people([side for _, *sides in pairs for side in sides])
    # Two who were merged into a third stay one while the third's records are unloaded.
    stand_ins: dict[str, int | None] = {}
    for (decision, one, other), person, heir in zip(pairs, found[::2], found[1::2], strict=True):
        if decision.kind is Kind.MERGE:
            person = stand_ins.get(one.id) if person is None else person
            if heir is None and person is not None:
                heir = stand_ins.setdefault(other.id, person)
        yield decision, person, heir


def _source(side: Side) -> Side:
    """The one whose papers a split took, and who is no longer to be found on those."""
    return side._replace(papers=((),))


class _Joining:
    def __init__(self, natural: Dataset, stored: int) -> None:
        self._natural, self._stored = natural, stored
        self._roster = Roster(natural.copy())
        self._dataset, self.finder = self._roster.dataset, Finder(self._roster)
        self._causes: dict[int, list[str]] = defaultdict(list)

    def merge(self, person: int, into: int, cause: str, shares_names: bool = True) -> None:
        roster = self._roster
        gone, heir = roster.heir(person), roster.heir(into)
        if gone != heir or person in self._causes:
            self._causes[person].append(cause)
        if gone in (heir, NOBODY):
            return
        if heir == NOBODY:
            roster.hand_over(gone, NOBODY)
            return
        self._causes.setdefault(heir, [])
        if shares_names:
            spellings = roster.name_keys(gone) | roster.name_keys(heir)
            roster.confirm(heir)
            roster.know_by(heir, self._dataset.keys.get(gone, ()), spellings)
            roster.replace(gone, heir)
        else:
            roster.hand_over(gone, heir)

    def correct(self, person: int, decision: Decision) -> None:
        if (heir := self._roster.heir(person)) == NOBODY:
            return
        if decision.subject == NAME:
            self._rename(heir, decision.value, decision.key)
        elif decision.subject in (columns := self._dataset.columns.get(heir, {})):
            self._causes.setdefault(heir, [])
            self._dataset.columns[heir] = {
                k: v for k, v in columns.items() if k != decision.subject
            }

    def apply_alias(self, label: str, replacement: str) -> str | None:
        """Merge everyone whom `label` names. Returns the reason if that cannot be done."""
        roster, finder, cause = self._roster, self.finder, alias_key(label)
        people, is_their_name = finder.named(label)
        if not people:
            return UNMATCHED
        heirs = finder.likeliest(replacement) if replacement else [NOBODY]
        if len(heirs) > 1:
            return self._doubt(replacement, heirs)
        if len(people) > 1 and not is_their_name:
            return None if set(heirs) & set(people) else self._doubt(label, people)
        if not heirs:
            name = str(read_name(replacement.title() if replacement.islower() else replacement))
            self._rename(people[0], name, cause)
            roster.know_by(people[0], (), roster.keys_of(replacement))
        heir = (heirs or people)[0]
        for person in people:
            if heir >= self._stored > person:
                # Programs know the stored one's id, so that stays, with the replacement's name.
                name = self._dataset.names[heir]
                self.merge(heir, person, cause)
                self._causes[person].append(cause)
                roster.rename(heir := person, name)
            elif person != heir:
                self.merge(person, heir, cause)
        return None

    def finished(self) -> tuple[Dataset, Ints, dict[int, int]]:
        roster, names = self._roster, self._dataset.names
        wholes: dict[int, list[Part]] = defaultdict(list)
        for person, part in noted(self._natural, sorted(self._causes)).items():
            part = part._replace(causes=self._causes[person])
            if (heir := roster.heir(person)) == person:
                wholes[heir].insert(0, part._replace(shown=names[heir]))
            else:
                wholes[heir].append(part)
        self._dataset.parts = {heir: _texts(heir, parts) for heir, parts in wholes.items()}
        return roster.without_the_merged(self._stored)

    def _rename(self, person: int, name: str, cause: str) -> None:
        self._causes[person].append(cause)
        spellings = [keys.NAME + key for key in self._roster.name_keys(person)]
        self._roster.confirm(person, [*spellings, keys.RENAMED + keys.indexable(name)])
        self._roster.rename(person, name)

    def _doubt(self, text: str, people: list[int]) -> str:
        ids = listed((quoted(self._dataset.ids[person]) for person in people), 3)
        return f"{quoted(text)} could be {ids}: give an id"


def _texts(heir: int, parts: list[Part]) -> tuple[str, ...]:
    """A paper is the first part's unless another has it, so a new one changes nothing here."""
    own, others = parts[: heir != NOBODY], sorted(parts[heir != NOBODY :], key=lambda p: p.id)
    shared = {paper for part in others for paper in part.papers}
    own = [p._replace(papers={k: v for k, v in p.papers.items() if k in shared}) for p in own]
    return tuple(part.text() for part in (*own, *others))
