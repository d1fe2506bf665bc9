"""The people that tables list or mention, who meet the authors of papers by name."""

from collections import Counter
from collections.abc import Container, Iterable, Iterator, Sequence

from lowtension_neo4j.core.errors import InputError
from lowtension_neo4j.core.text import quoted
from lowtension_neo4j.ingest import keys
from lowtension_neo4j.ingest.identity.people.rules import NAMESAKE
from lowtension_neo4j.ingest.identity.roster import Roster
from lowtension_neo4j.ingest.names.spelling import text_keys


def add_listed(roster: Roster, ids: Iterable[str], names: Sequence[str]) -> Iterator[int]:
    """The person for each row that has both an id and a name."""
    has_authors = bool(roster.dataset.papers)
    rows = Counter(roster.keys_of(name)[0] for name in names) if has_authors else Counter()
    for person_id, name in zip(ids, names, strict=True):
        person = roster.by_id(person_id)
        if person is not None:
            _check_name(roster, person, person_id, name)
        elif has_authors and rows[roster.keys_of(name)[0]] == 1:
            person = _sole_author(roster, name)
            if person is not None:
                roster.confirm(person, [keys.TABLE + keys.indexable(person_id)])
        yield roster.add(keys.indexable(person_id), name) if person is None else person


def add_mentioned(roster: Roster, text: str) -> int:
    """Someone whom a table only mentions, by id or by name."""
    person = roster.by_id(text)
    if person is not None:
        return person
    # Ids are text to be taken as it is. Only what reads like a full name is evened out.
    bearers = roster.bearers(roster.keys_of(text)) if " " in text else []
    return bearers[0] if len(bearers) == 1 else roster.add(keys.indexable(text), text)


def claim_listed(roster: Roster, name_keys: Iterable[str], taken: Container[int]) -> int | None:
    """The one person of this name whom only a table knows, and who turns out to be an author."""
    for key in name_keys:
        found = [person for person in roster.bearers([key]) if person not in taken]
        if len(found) == 1 and not roster.dataset.keys.get(found[0]):
            person_id = roster.dataset.ids[found[0]]
            is_id = person_id != roster.dataset.names[found[0]]
            roster.confirm(found[0], [keys.TABLE + person_id] if is_id else [])
            return found[0]
    return None


def _sole_author(roster: Roster, name: str) -> int | None:
    """The one person of this name, unless a table has given them an id already."""
    bearers = roster.bearers(roster.keys_of(name))
    if len(bearers) != 1:
        return None
    dataset, person = roster.dataset, bearers[0]
    known = dataset.keys.get(person, ())
    own_ids = {*roster.name_keys(person), *known, dataset.names[person]}
    is_free = dataset.ids[person].rstrip(NAMESAKE) in own_ids and not keys.values(known, keys.TABLE)
    return person if is_free else None


def _check_name(roster: Roster, person: int, person_id: str, name: str) -> None:
    known = roster.dataset.names[person]
    if known == person_id:
        roster.rename(person, name)
    elif known != name and roster.dataset.ids[person] == keys.indexable(person_id):
        spellings = {*text_keys(known), *roster.name_keys(person)}
        if spellings.isdisjoint(text_keys(name)):
            raise InputError(
                f"The id {quoted(person_id)} is {quoted(name)} here, but {quoted(known)} in the "
                "network. Load into another --network, or make the names agree."
            )
