"""Who may review each proposal, and who may not sit together."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from lowtension_neo4j.core.arrays import Ints, Mask, incidence
from lowtension_neo4j.core.assignment import PanelOptions, Proposal
from lowtension_neo4j.core.errors import InputError
from lowtension_neo4j.core.network import Network
from lowtension_neo4j.core.properties import INSTITUTION
from lowtension_neo4j.core.text import did_you_mean, fold, listed, quoted
from lowtension_neo4j.ingest.names.directory import Directory
from lowtension_neo4j.ingest.names.spelling import read_name
from lowtension_neo4j.questions.assignment.lists import Declared, Scored
from lowtension_neo4j.questions.duplicates.spellings import Spellings
from lowtension_neo4j.questions.rules.barred import Barred
from lowtension_neo4j.questions.rules.conflicts import FEW_SPELLINGS, Party, Why, last_year
from lowtension_neo4j.questions.rules.values import Values


class Batch(NamedTuple):
    """All that the user asks."""

    proposals: Sequence[Proposal]
    options: PanelOptions
    pool: Mapping[str, int | None] | None = None
    conflicts: Sequence[Declared] = ()
    scores: Sequence[Scored] | None = None


class Candidates:
    """A person is a position in the network, and a proposal one in the batch."""

    def __init__(self, network: Network, batch: Batch) -> None:
        self.network, self.batch, self.options = network, batch, batch.options
        self._directory, self._spellings = Directory.of(network), Spellings.of(network)
        self.barred = Barred.of(network, self.options.rules())
        self.included = self._directory.find_all(self.options.include)
        self.fixed = [
            (self.proposal(p), self._directory.find(who)) for p, who in self.options.fixed
        ]
        pool = batch.pool or {}
        self.own_loads = {who: pool[text] for text, who in self.people(pool, "pool").items()}
        self.scored = self.people({e.reviewer: None for e in batch.scores or ()}, "scores")

    def proposal(self, text: str) -> int:
        """By its id, or else its title."""
        found = self._proposals.get(text) or self._proposals.get(f" {fold(text)}", [])
        if len(found) != 1:
            known = [text for each in self.batch.proposals for text in each[:2]]
            hint = " Give its id." if found else did_you_mean(text, known)
            count = "Several proposals are" if found else "No proposal is"
            raise InputError(f"{count} called {quoted(text)}.{hint}")
        return found[0]

    def people(self, texts: Iterable[str], where: str) -> dict[str, int]:
        """Refuses at once all the names that fit nobody, or several."""
        directory, found, faults = self._directory, {}, []
        for text in texts:
            try:
                found[text] = directory.find(directory.completed(text))
            except InputError as error:
                faults.append(str(error).removesuffix(" Search with `lowtension people`."))
        if faults:
            lines = "".join(f"\n  {each}" for each in faults)
            raise InputError(f"Correct these names in the {where}, or leave them out:{lines}")
        return found

    @cached_property
    def eligible(self) -> Mask:
        """Whom the pool and the rules about people allow on the panel."""
        network, wanted = self.network, [*self.included, *(who for _, who in self.fixed)]
        self.barred.check_wanted(wanted)
        eligible = np.zeros(len(network), np.bool_)
        if self.batch.pool is not None:
            eligible[[who for who, load in self.own_loads.items() if load != 0]] = True
        elif self.batch.scores is not None:
            eligible[list(self.scored.values())] = True
        else:
            eligible[network.library.authors] = True
            eligible &= self.same == np.arange(len(network))
        eligible[wanted] = True
        excluded = self._directory.find_all(self.options.exclude)
        if both := [quoted(network.names[each]) for each in set(excluded) & set(wanted)]:
            raise InputError(f"{listed(both)} is both wanted and left out. Choose one.")
        eligible[np.isin(self.same, self.same[excluded])] = False
        return eligible & ~self.barred.mask

    @cached_property
    def same(self) -> Ints:
        """For each person, the one spelling under which they are asked to review."""
        same = np.arange(len(self.network))
        chosen = {*self.included, *(who for _, who in self.fixed), *self.own_loads}
        for group in self._spellings.groups():
            same[group] = next((each for each in group if each in chosen), group[0])
        return same

    @cached_property
    def parties(self) -> list[list[Party]]:
        return [self._parties(each) for each in self.batch.proposals]

    @cached_property
    def conflicts(self) -> list[dict[int, Why]]:
        found: list[dict[int, Why]] = [{} for _ in self.parties]
        for declared, people in zip(self.batch.conflicts, self._declared(), strict=True):
            why = Why("has a declared conflict", declared.reason)
            found[self.proposal(declared.proposal)] |= dict.fromkeys(people, why)
        for own, proposal, parties in zip(found, self.batch.proposals, self.parties, strict=True):
            for name, _ in proposal.applicants:
                own |= dict.fromkeys(self._lookalikes(name), Why(f"may be the applicant {name}"))
            for party in parties:
                own |= dict.fromkeys(party.people, Why(self._as_applicant(party)))
            for party in parties:
                own |= {who: why for who, why in party.conflicts.items() if who not in own}
        return found

    def circles(self, people: Ints) -> Any:
        """A row for each. Two share a column if they are recent co-authors or colleagues."""
        network, library, years = self.network, self.network.library, self.options.conflict_years
        dates = np.array(library.years, np.int64)[library.written]
        is_recent = ((dates == 0) | (dates > last_year(library.years) - years)) & (years > 0)
        pairs = [(library.authors[is_recent], library.written[is_recent])]
        # Two spellings of one person are one circle too.
        pairs.append((np.arange(len(network)), self.same))
        if Values.of(network).has_institutions:
            pairs.append(network.value_pairs(INSTITUTION))
        if years and not len(library):
            ends = np.repeat(np.arange(len(network)), np.diff(network.indptr)), network.indices
            codes = np.minimum(*ends) * len(network) + np.maximum(*ends)
            pairs.append((ends[0], np.unique(codes, return_inverse=True)[1]))
        starts = np.cumsum([0, *(columns.max(initial=-1) + 1 for _, columns in pairs)])
        rows = self.same[np.concatenate([each for each, _ in pairs])]
        columns = np.concatenate([each + at for (_, each), at in zip(pairs, starts, strict=False)])
        return incidence(rows, columns, (len(network), starts[-1]))[self.same[people]].sign()

    def _parties(self, proposal: Proposal) -> list[Party]:
        network, years, parties = self.network, self.options.conflict_years, []
        for name, own in proposal.applicants:
            found = self._directory.matches(name)
            alike = [] if found else self._lookalikes(name)
            if len(alike) > FEW_SPELLINGS:
                alike = []  # so common a name says nothing of whom they wrote with
            parties.append(Party(network, name, found, own or proposal.institutions, years, alike))
        stated = {place for party in parties for place in party.stated}
        others = (each for each in proposal.institutions if each not in stated)
        return parties + [Party(network, each, stated=[each]) for each in others]

    def _lookalikes(self, name: str) -> list[int]:
        """A slip of one letter must not let applicants review themselves."""
        alike = self._directory.resembling(read_name(name))
        return alike or (
            [] if self._directory.matches(name) else self._directory.one_letter_off(name)
        )

    def _as_applicant(self, party: Party) -> str:
        return "is an applicant" if len(party.people) == 1 else "has an applicant's name"

    def _declared(self) -> list[list[int]]:
        """A name that fits several people bars them all, under any spelling."""
        texts = [each.reviewer for each in self.batch.conflicts]
        found = {text: self._directory.matches(text) for text in texts}
        unknown = self.people((text for text, people in found.items() if not people), "conflicts")
        people = (found[text] or [unknown[text]] for text in texts)
        possible = self._spellings.possible
        return [[*each, *(other for one in each for other in possible(one))] for each in people]

    @cached_property
    def _proposals(self) -> dict[str, list[int]]:
        index = defaultdict(list)
        for place, proposal in enumerate(self.batch.proposals):
            index[proposal.id].append(place)
            index[f" {fold(proposal.title)}"].append(place)
        return dict(index)
