"""A network's loads and decisions, each as a row that says what it was."""

from collections.abc import Iterable, Sequence
from itertools import groupby
from typing import Any

from lowtension_neo4j.core.decisions import Decision, Kind
from lowtension_neo4j.core.sources import Source
from lowtension_neo4j.core.text import counted, listed, quoted

LOAD = "load"


def history(sources: Iterable[Source], decisions: Iterable[Decision]) -> list[dict[str, Any]]:
    """The earliest first. The files of one load, and the decisions of one command, are one row."""
    rows: list[dict[str, Any]] = []
    for date, together in groupby(sources, lambda source: source.loaded_at):
        files = list(together)
        records = counted(sum(each.records for each in files), "record")
        what = f"Loaded {listed((each.name for each in files), 6)}, with {records}."
        ids = [each.id for each in files]
        rows.append({"id": ids[0], "kind": LOAD, "date": date, "what": what, "sources": ids})
    for number, made in groupby(decisions, lambda each: each.number):
        first, *_ = all_made = list(made)
        row = {"id": str(number), "kind": str(first.kind), "date": first.made_at}
        rows.append(row | {"what": _in_words(all_made)})
    return sorted(rows, key=lambda row: row["date"])


def _in_words(decisions: Sequence[Decision]) -> str:
    more = f" And {len(decisions) - 3:,} more." if len(decisions) > 4 else ""
    return " ".join(map(sentence, decisions[: 3 if more else 4])) + more


def sentence(decision: Decision) -> str:
    sides = [side for side in (decision.person, decision.other) if side]
    have_one_name = len(sides) == 2 and sides[0].name == sides[1].name
    person, other, *_ = (*(quoted(s.id if have_one_name else s.name) for s in sides), "", "")
    subject, value = quoted(decision.subject), quoted(decision.value)
    match decision.kind:
        case Kind.MERGE if not decision.person:
            return f"An earlier release merged others into {person}."
        case Kind.MERGE:
            return f"{person} is {other}."
        case Kind.APART:
            return f"{person} is not {other}."
        case Kind.SPLIT:
            papers = counted(len(sides[0].papers), "paper")
            whose = other or ("nobody here" if decision.value else "a namesake")
            return f"Gave {papers} of {person} to {whose}."
        case Kind.CORRECTION:
            as_of = "" if decision.subject == "name" else f", as of {decision.year}"
            value = value if decision.value else "not known"
            return f"The {decision.subject} of {person} is {value}{as_of}."
        case Kind.ALIAS:
            return f"{subject} stands for {value}." if decision.value else f"{subject} is left out."
        case Kind.ONE_INSTITUTION:
            return f"The institution {subject} is {value}."
        case Kind.TWO_INSTITUTIONS:
            return f"The institution {subject} is not {value}."
