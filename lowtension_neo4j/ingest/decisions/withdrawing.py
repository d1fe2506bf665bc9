"""Which decisions an `unmerge` means, and what to say of those that go."""

from collections.abc import Collection, Iterator, Sequence

from lowtension_neo4j.core.dataset import Dataset
from lowtension_neo4j.core.decisions import Decision, Kind
from lowtension_neo4j.core.errors import InputError
from lowtension_neo4j.core.papers import NOBODY
from lowtension_neo4j.core.text import fold, listed, quoted
from lowtension_neo4j.ingest import keys
from lowtension_neo4j.ingest.decisions.finding import Finder
from lowtension_neo4j.ingest.decisions.parts import Unfolded
from lowtension_neo4j.ingest.identity.anchors import Anchors
from lowtension_neo4j.ingest.identity.roster import Roster
from lowtension_neo4j.ingest.names.spelling import text_keys, typed_keys
from lowtension_neo4j.ingest.report import Merger


def meant_by(text: str, shown: Finder, natural: Unfolded) -> list[Decision]:
    """Those that merged a person, or an alias, or else the merges into the person who stayed."""
    stored, names = shown.roster.dataset, set(typed_keys(text))
    decisions = [each for each in stored.decisions if each.kind in (Kind.MERGE, Kind.ALIAS)]
    gone: dict[tuple[str, str], set[str]] = {}
    for part in (each for each in natural.parts.values() if each.name != each.shown):
        gone[part.id, part.name] = {each.key for each in decisions} & set(part.causes)
    caused = {cause for part in natural.parts.values() for cause in part.causes}
    for each in decisions:
        if each.person and each.key not in caused:  # it waits for its records
            gone.setdefault(each.person[:2], set()).add(each.key)
    labels = {e.key for e in decisions if e.kind is Kind.ALIAS and fold(e.subject) == fold(text)}
    by_id = [who for who, causes in gone.items() if causes and who[0] == text]
    by_name = [who for who, causes in gone.items() if causes and names & set(text_keys(who[1]))]
    if not (by_id or labels) and len(by_name) > 1 and shown.roster.by_id(text) is None:
        raise InputError(
            f"{quoted(text)} could be {listed(quoted(w[0]) for w in by_name)}. Give one's id."
        )
    chosen = labels.union(*(gone[who] for who in by_id or ([] if labels else by_name)))
    if not chosen:
        chosen = _into(text, shown, natural, decisions)
    return [each for each in decisions if each.key in chosen]


def _into(text: str, shown: Finder, natural: Unfolded, decisions: list[Decision]) -> set[str]:
    names = set(typed_keys(text))
    waiting = {
        each.key
        for each in decisions
        if each.other and (each.other.id == text or names & set(text_keys(each.other.name)))
    }
    if waiting and not shown.likeliest(text):
        return waiting
    heir = shown.one(text)
    own_id = shown.roster.dataset.ids[heir]
    causes = {
        c for who, part in natural.parts.items() if natural.whole[who] == heir for c in part.causes
    }
    # One who came through another stays with that other.
    through = {
        e.key for e in decisions if e.other and e.other.id != own_id and e.key not in waiting
    }
    direct = {each.key for each in decisions if each.other and each.other.id == own_id}
    return (causes - through | direct) or causes


def with_format_2s(gone: Sequence[Decision], decisions: Sequence[Decision]) -> list[Decision]:
    """Format 2 kept no note of which alias merged whom, so its merges and aliases go together."""

    def belong_together(merge: Decision, alias: Decision) -> bool:
        known = merge.other.keys if merge.other and not merge.person else ()
        spellings = {*keys.values(known, keys.NAME), *known}
        labels = {alias.subject, *typed_keys(alias.subject)} if alias.kind is Kind.ALIAS else set()
        return not spellings.isdisjoint(labels)

    old = [each for each in decisions if each.kind is Kind.MERGE and not each.person]
    merges = [each for each in old if each in gone or any(belong_together(each, a) for a in gone)]
    aliases = [each for each in decisions if any(belong_together(m, each) for m in merges)]
    return list(dict.fromkeys([*gone, *merges, *aliases]))


def reopen(roster: Roster, changed: Collection[Decision]) -> None:
    """Have those matched again whom these decisions concern, since they come or go."""
    dataset = roster.dataset
    sides = [
        side
        for each in changed
        if each.kind in (Kind.SPLIT, Kind.APART)
        for side in (each.person, each.other if each.kind is Kind.APART else None)
        if side
    ]
    for key in (key for side in sides for key in keys.values(side.keys, keys.NAME)):
        roster.release(roster.bearers([key]))
    anchors = Anchors(sides)
    for paper in dataset.papers if anchors else ():
        if anchors.may_be_on(paper):
            roster.release(paper.authors)  # a new export may spell them otherwise
    old = [each.other for each in changed if each.other and not each.person]
    for heir in (each for each in Finder(roster).people(old) if each is not None):
        if not any(heir in paper.mentions for paper in dataset.papers):
            raise InputError(
                f"An earlier release merged people into {quoted(dataset.ids[heir])}, and kept "
                "no records that tell them apart. Load the files into a new network."
            )
        tables = {key for key in dataset.keys.get(heir, ()) if keys.scheme(key) == keys.TABLE}
        roster.reset(heir, tables, is_confirmed=False)
        roster.rename(heir, dataset.ids[heir])  # so that the records name them anew
        roster.release([heir])


def unmerged(
    gone: Collection[Decision], stored: Dataset, natural: Unfolded, after: Dataset
) -> Iterator[Merger]:
    lapsed, caused = {e.key for e in gone if e.kind in (Kind.MERGE, Kind.ALIAS)}, set()
    for person, part in natural.parts.items():
        if causes := lapsed.intersection(part.causes):
            caused |= causes
            heir = natural.whole[person]
            into = (None, None) if heir == NOBODY else (stored.ids[heir], stored.names[heir])
            yield Merger(part.id, part.name, *into)
    known = set(natural.dataset.ids) if lapsed - caused else set()
    for each in (each for each in gone if each.key in lapsed - caused):
        if each.person and each.other:
            yield Merger(*each.person[:2], *each.other[:2])
        elif each.other:
            names = keys.values(each.other.keys, keys.NAME)
            for person_id, name in zip(after.ids, after.names, strict=True):
                if person_id not in known and text_keys(name)[0] in names:
                    yield Merger(person_id, name, *each.other[:2])
