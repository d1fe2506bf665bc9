"""What a load changes in a stored network, worked out before anything is written."""

import json
from typing import Any

from lowtension_neo4j.core.dataset import Dataset, Derived, Properties
from lowtension_neo4j.core.network import Network
from lowtension_neo4j.core.papers import NOBODY, Paper
from lowtension_neo4j.core.ties import Ties
from lowtension_neo4j.store.loading.profiles import Values
from lowtension_neo4j.store.loading.stored import VALUES, Former, Stored
from lowtension_neo4j.store.schema import PERSON_PROPERTIES


class Plan:
    """People are positions in `dataset`. `before` is the stored network once people are merged."""

    def __init__(self, stored: Stored, dataset: Dataset, derived: Derived) -> None:
        self.stored, self.dataset, self.derived = stored, dataset, derived
        self.settings = {
            "exactNames": dataset.exact_names,
            "aliases": None,
            "removals": list(dataset.parts.get(NOBODY, ())) or None,
            "model": dataset.model,
            "noModel": dataset.no_model or None,
            **derived.recipes,
        }

        self.before = before = stored.dataset.after(dataset.merged)
        self.nodes = [node for who, node in enumerate(stored.nodes) if who not in dataset.merged]
        self.new_people = range(len(before.ids), len(dataset.ids))
        self.returning = _returning(stored, dataset)
        self.values = Values(stored, dataset, derived, self.returning)
        self.changed_values = {name: self.values.changed(name) for name in VALUES}
        self.changed_people = [who for who in _unlike(before, dataset) if any(self.change_of(who))]

        renamed = dataset.renamed_papers
        self.papers_before = {renamed.get(paper.id, paper.id): paper for paper in before.papers}
        self.new_papers = [each for each in dataset.papers if each.id not in self.papers_before]
        self.changed_papers = [
            paper for paper in dataset.papers if self.papers_before.get(paper.id, paper) != paper
        ]
        was = before.ties.strengths_of(dataset.ties)
        self.new_ties = dataset.ties.take(was == 0) if len(before.ties.source) else dataset.ties
        self.changed_ties = dataset.ties.take((was != 0) & (was != dataset.ties.strength))
        self.lost_ties = before.ties.take(dataset.ties.strengths_of(before.ties) == 0)

    def changes_anything(self) -> bool:
        people = self.new_people or self.changed_people or self.dataset.merged or self.returning
        papers = self.new_papers or self.changed_papers or self.dataset.merged_papers
        ties = any(len(each.source) for each in (self.new_ties, self.changed_ties, self.lost_ties))
        before = self.stored.settings or {}
        settings = any(before.get(key) != value for key, value in self.settings.items())
        sources = self.dataset.sources != self.stored.dataset.sources
        values = any(self.changed_values.values())
        decisions = self.dataset.decisions != self.stored.decisions
        return bool(people or values or papers or ties or settings or sources or decisions)

    def ties_of_heirs(self) -> Ties:
        """The ties, as they are after merging, of those into whom others are merged."""
        merged = self.dataset.merged
        heirs = self.stored.dataset.positions_after(merged)[list(merged)]
        return self.before.ties.touching(heirs.tolist())

    def removed_by_aliases(self) -> list[str]:
        """Their element ids."""
        gone = (who for who, heir in self.dataset.merged.items() if heir == NOBODY)
        return [self.stored.nodes[who] for who in gone if who not in self.dataset.unloaded]

    def removed_papers(self) -> list[str]:
        return [paper for paper, heir in self.dataset.merged_papers.items() if heir is None]

    def network(self) -> Network:
        """The network as it is once this plan is written."""
        dataset = self.dataset
        people = dataset.ids, dataset.names, self.values.profiles(), self.values.skills()
        return Network.build(*people, dataset.ties, dataset.library(), dataset.property_columns())

    def person_row(self, person: int) -> list[Any]:
        """Id, name, profile and its stamp, skills and their stamp, and a map of the rest."""
        (profile, profile_stamp), (skills, skills_stamp) = (
            self.values.after(name, person) for name in VALUES
        )
        rest = _properties(self.dataset, person) | _identity(self.dataset, person)
        return [
            *(rest.pop("id"), rest.pop("name"), profile or None, profile_stamp or None),
            *(skills, skills_stamp or None, {k: v for k, v in rest.items() if v is not None}),
        ]

    def change_of(self, person: int) -> tuple[Properties, list[list[Any]]]:
        """What to set, and what to set only where the user has no value of their own.

        Each of the latter is a name, the value that a load gave it, and a map with the next.
        """
        old, new = _identity(self.before, person), _identity(self.dataset, person)
        was, now = _properties(self.before, person), _properties(self.dataset, person)
        changed = (name for name in was | now if was.get(name) != now.get(name))
        guarded = [[name, was.get(name), {name: now.get(name)}] for name in changed]
        return {key: value for key, value in new.items() if value != old[key]}, guarded


def paper_properties(paper: Paper) -> dict[str, Any]:
    return {
        "id": paper.id,
        "title": paper.title,
        "venue": paper.venue,
        "year": paper.year,
        "keywords": list(paper.keywords) or None,
        "abstract": paper.abstract or None,
        "groups": list(paper.groups) or None,
        "keys": list(paper.keys) or None,
        "records": list(paper.records) or None,
        "copies": list(paper.copies) or None,
        "doi": paper.doi or None,
        "citations": paper.citations,
        "kind": paper.kind or None,
        "indexTerms": list(paper.index_terms) or None,
        "vector": paper.vector or None,
        "addsTies": None if paper.adds_ties else False,
    }


PAPER_PROPERTIES = ("network", *paper_properties(Paper("", "", None, None, ())))


def _returning(stored: Stored, dataset: Dataset) -> dict[int, Former]:
    """Two tables may well use one id for two people, so one who was unloaded needs the name too."""
    found = ((who, stored.former.get(each)) for who, each in enumerate(dataset.ids))
    position = stored.dataset.positions_after(dataset.merged)
    return {
        who: former
        for who, former in (found if stored.former else ())
        if former
        and (not former.was_unloaded or former.name == dataset.names[who])
        # One who is left with their heir's node has it all already.
        and not (former.id in stored.heirs and position[stored.heirs[former.id]] == who)
    }


def _unlike(before: Dataset, after: Dataset) -> list[int]:
    """The stored people of whom anything may have changed."""
    found = before.confirmed ^ after.confirmed
    for old, new in ((before.ids, after.ids), (before.names, after.names)):
        found.update(
            who for who, pair in enumerate(zip(old, new, strict=False)) if pair[0] != pair[1]
        )
    for name in ("keys", "properties", "columns", "parts"):
        was, now = getattr(before, name), getattr(after, name)
        found.update(who for who in was.keys() | now.keys() if was.get(who) != now.get(who))
    return sorted(who for who in found if 0 <= who < len(before.ids))


def _identity(dataset: Dataset, person: int) -> dict[str, Any]:
    properties = _properties(dataset, person)
    return {
        "id": dataset.ids[person],
        "name": dataset.names[person],
        "keys": list(dataset.keys.get(person, ())) or None,
        "settled": person in dataset.confirmed or None,
        "merges": list(dataset.parts.get(person, ())) or None,
        "asLoaded": _as_text(*sorted(properties.items())) if properties else None,
        "tableColumns": sorted(properties.keys() & dataset.columns.get(person, {})) or None,
    }


def _properties(dataset: Dataset, person: int) -> Properties:
    return {k: v for k, v in dataset.properties_of(person).items() if k not in PERSON_PROPERTIES}


def _as_text(*properties: tuple[str, Any]) -> str:
    return json.dumps(dict(properties), ensure_ascii=False, separators=(",", ":"))
