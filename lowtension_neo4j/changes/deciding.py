"""The user's word on who is who: merges, splits and corrections, and taking any of them back.

Each is a `Change`, which `apply` makes as a load with no files. So all that follows from papers
follows, and the decisions of one change share one rebuild.
"""

import os
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from lowtension_neo4j.changes import loading
from lowtension_neo4j.changes.rebuilding import Consent, Loaded, change
from lowtension_neo4j.core.errors import InputError, UsageError
from lowtension_neo4j.core.network import Network
from lowtension_neo4j.core.properties import COUNTRY, EMAIL, INSTITUTION
from lowtension_neo4j.core.text import quoted
from lowtension_neo4j.ingest.batch import Batch, fingerprint
from lowtension_neo4j.ingest.decisions.history import LOAD
from lowtension_neo4j.ingest.decisions.joining import NAME
from lowtension_neo4j.ingest.decisions.requests import (
    Facts,
    Institutions,
    NotTheirs,
    OnePerson,
    Request,
    TwoPeople,
)
from lowtension_neo4j.ingest.formats.thesaurus import read_aliases
from lowtension_neo4j.ingest.merge import NO_EDITS, Edits
from lowtension_neo4j.ingest.records import ReadOptions
from lowtension_neo4j.questions.duplicates import Suggestion, likely_merges
from lowtension_neo4j.store import catalog
from lowtension_neo4j.store.database import Database
from lowtension_neo4j.store.loading import steps
from lowtension_neo4j.store.loading.marks import Command

File = str | os.PathLike[str]
_YEARS = range(1000, 3000)


class Change(NamedTuple):
    words: Sequence[str]
    """The command that finishes it, if it is interrupted."""
    edits: Edits = NO_EDITS
    aliases: File | None = None
    """A thesaurus to add."""
    pairs: Sequence[Suggestion] = ()
    """The likely duplicates that it merges."""

    @property
    def fingerprint(self) -> str:
        return fingerprint([repr(list(self.words))], ())


def apply(database: Database, network: str, asked: Change, dry_run: bool = False) -> Loaded:
    batch = Batch([], ReadOptions(aliases=os.fspath(asked.aliases) if asked.aliases else None))
    edits, command = asked.edits, Command(asked.words, asked.fingerprint)
    takes_back = bool(edits.unmerged or edits.unaliased) or edits.undone is not None
    with steps.opened(database, network, False, dry_run, False, takes_back) as stored:
        if stored.state and stored.state.is_marked(command.fingerprint):
            edits = NO_EDITS  # a second run has only the profiles left to write
        done = change(database, network, stored, batch, edits, None if dry_run else command)
    done.report.evidence = {each.label_id: each.evidence for each in asked.pairs}
    return done


def merging(
    people: Sequence[str], into: str | None, aliases: File | None, likely: bool = False
) -> Change:
    """With `likely`, it is still to be `reviewed`."""
    if likely and (people or into or aliases):
        raise UsageError("--likely chooses the people itself. Give it alone.")
    if not likely and (bool(people) != (into is not None) or not (people or aliases)):
        raise UsageError(
            "Name the people to merge and whom to merge them --into, or give --aliases or --likely."
        )
    words = ["merge", *["--likely"] * likely]
    words += [*people, "--into", into] if into is not None else []
    words += ["--aliases", Path(aliases).name] if aliases else []
    return Change(words, Edits([] if into is None else [OnePerson(tuple(people), into)]), aliases)


def likely_in(database: Database, network: str, pull: Callable[[], Network]) -> list[Suggestion]:
    """None while an interrupted `merge --likely` has only the profiles left to write."""
    is_begun = catalog.is_marked(database, network, reviewed(()).fingerprint)
    return [] if is_begun else likely_merges(pull())


def reviewed(agreed: Sequence[Suggestion], refused: Sequence[Suggestion] = ()) -> Change:
    """A pair that the user refuses is two people, and is not offered again."""
    requests: list[Request] = [OnePerson([each.label_id], each.replace_by_id) for each in agreed]
    requests += (TwoPeople(each.label_id, each.replace_by_id) for each in refused)
    return merging((), None, None, likely=True)._replace(edits=Edits(requests), pairs=agreed)


def unmerging(people: Sequence[str], aliases: File | None) -> Change:
    if not (people or aliases):
        raise UsageError("Name the people or aliases to take back, or give --aliases.")
    words = ["unmerge", *people, *(["--aliases", Path(aliases).name] if aliases else [])]
    labels = list(read_aliases(Path(aliases))) if aliases else []
    return Change(words, Edits(unmerged=people, unaliased=labels))


def splitting(person: str, papers: Sequence[str], to: str | None) -> Change:
    if not papers:
        raise UsageError("Name the papers that are not theirs, each with --paper DOI_OR_TITLE.")
    words = ["split", person, *(word for paper in papers for word in ("--paper", paper))]
    words += [] if to is None else ["--to", to]
    return Change(words, Edits([NotTheirs(person, papers, to)]))


def correcting(
    person: str | None,
    *,
    name: str | None = None,
    institution: str | None = None,
    country: str | None = None,
    email: str | None = None,
    as_of: int | None = None,
    same_as: str | None = None,
    is_not: str | None = None,
) -> Change:
    """With no `person`, it is about the `institution` itself."""
    given = {NAME: name, INSTITUTION: institution, COUNTRY: country, EMAIL: email}
    facts = {key: " ".join(value.split()) for key, value in given.items() if value is not None}
    requests: list[Request] = []
    if person is None:
        other = same_as or is_not
        if not (institution and other) or (same_as and is_not) or len(facts) > 1:
            raise UsageError("Name a person, or give --institution with --same-as or --is-not.")
        requests.append(Institutions(institution, other, are_one=bool(same_as)))
    else:
        _check(facts, as_of)
        requests += [Facts(person, facts, as_of)] if facts else []
        requests += [OnePerson([person], same_as)] if same_as else []
        requests += [TwoPeople(person, is_not)] if is_not else []
    if not requests:
        raise UsageError(
            "Say what is right: --name, --institution, --country, --email or --is-not."
        )
    options = facts | {"as-of": as_of, "same-as": same_as, "is-not": is_not}
    flags = (w for key, value in options.items() if value is not None for w in (f"--{key}", value))
    return Change(["correct", *([person] if person else []), *map(str, flags)], Edits(requests))


def _check(facts: dict[str, str], as_of: int | None) -> None:
    if facts.get(NAME) == "":
        raise UsageError("A name cannot be empty.")
    if (email := facts.get(EMAIL)) and (email.count("@") != 1 or " " in email):
        raise UsageError(f"{quoted(email)} is no e-mail address. Give one, or '' for none.")
    if as_of is not None and as_of not in _YEARS:
        raise UsageError(f"--as-of takes a year, such as 2024, and not {as_of}.")


def entry_of(rows: Sequence[dict[str, Any]], wanted: str | int | None) -> dict[str, Any]:
    """The row of a history with this id, or else the latest."""
    if not rows:
        raise InputError("This network has no load or decision to take back.")
    found = [row for row in rows if wanted is None or row["id"] == str(wanted)]
    if not found:
        raise InputError(f"The history has no {quoted(str(wanted))}. See `lowtension history`.")
    return found[-1]


def undoing(entry: dict[str, Any]) -> Change:
    return Change(["undo"], Edits(undone=int(entry["id"])))


def undo(
    database: Database,
    network: str,
    wanted: str | int | None,
    dry_run: bool,
    ask: Callable[[dict[str, Any]], object],
    consent: Consent,
) -> tuple[dict[str, Any] | None, Loaded]:
    """The entry that is taken back, and the outcome. `ask` and `consent` raise to stop that."""
    if catalog.is_marked(database, network, Change(["undo"]).fingerprint):
        finished = apply(database, network, Change(["undo"]), dry_run)
        if wanted is None or all(
            r["id"] != str(wanted) for r in catalog.history(database, network)
        ):
            return None, finished
    entry = entry_of(catalog.history(database, network), wanted)
    if entry["kind"] != LOAD:
        ask(entry)
        return entry, apply(database, network, undoing(entry), dry_run)

    def agree(loaded: Loaded) -> None:
        consent(loaded)
        ask(entry)

    return entry, loading.unload(database, network, entry["sources"], ReadOptions(), dry_run, agree)
