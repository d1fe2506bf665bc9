"""The lists that come with proposals: a pool of reviewers, declared conflicts, and scores."""

import math
import os
from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from lowtension_neo4j.core.errors import InputError
from lowtension_neo4j.core.progress import log
from lowtension_neo4j.core.text import listed, quoted
from lowtension_neo4j.ingest.formats.syntax.header import ABSENT, Header
from lowtension_neo4j.ingest.formats.syntax.source import Source
from lowtension_neo4j.ingest.formats.syntax.table import find_tables
from lowtension_neo4j.ingest.records import ReadOptions

Given = str | os.PathLike[str] | Iterable[Any]
"""A file, or its rows, each as a map or in the order of its columns."""

_COLUMNS = {
    "proposal": (
        "proposal",
        "proposalid",
        "paper",
        "paperid",
        "application",
        "submission",
        "title",
    ),
    "reviewer": ("reviewer", "reviewerid", "name", "person", "fullname", "id"),
    "score": ("score", "bid", "affinity", "similarity"),
    "load": ("load", "maxload", "capacity", "max", "maximum", "maxreviews", "reviews"),
    "reason": ("reason", "why", "note", "comment"),
}


class Scored(NamedTuple):
    proposal: str
    reviewer: str
    score: float


class Declared(NamedTuple):
    proposal: str
    reviewer: str
    reason: str = ""


def read_scores(given: Given) -> list[Scored]:
    found: dict[tuple[str, str], float] = {}
    for place, (proposal, reviewer, score) in _rows(given, ("proposal", "reviewer", "score"), 3):
        number = _number(score, place, "score")
        if found.setdefault((str(proposal), str(reviewer)), number) != number:
            raise InputError(f"{place}: this pair has another score already. Keep one.")
    if not found:
        raise InputError("The scores are empty. Give rows of proposal, reviewer and score.")
    return [Scored(*pair, score) for pair, score in found.items()]


def read_conflicts(given: Given) -> list[Declared]:
    rows = _rows(given, ("proposal", "reviewer", "reason"), 2)
    return [Declared(*(str(cell or "") for cell in row)) for _, row in rows]


def read_pool(given: Given) -> dict[str, int | None]:
    """Each name or id, with any load of their own."""
    pool: dict[str, int | None] = {}
    rows = given.items() if isinstance(given, Mapping) else given
    for place, (name, load) in _rows(rows, ("reviewer", "load"), 1):
        number = None if load in (None, "") else _number(load, place, "load")
        if number is not None and (number < 0 or not number.is_integer()):
            raise InputError(f"{place}: the load {number:g} is no whole number from 0 up.")
        pool[str(name)] = None if number is None else int(number)
    if not pool:
        raise InputError("The pool is empty. Name one reviewer on each line.")
    return pool


def _rows(given: Given, columns: Sequence[str], needed: int) -> Iterator[tuple[str, list[Any]]]:
    """Each with its place. The first `needed` columns must be filled in."""
    if isinstance(given, str | os.PathLike):
        rows = _in_file(Path(given), columns, needed)
    else:
        rows = _in_memory(given, columns)
    for place, row in rows:
        for name, cell in zip(columns[:needed], row, strict=False):
            if cell is None or cell == "":
                raise InputError(f"{place}: the {name} is missing. Fill it in, or delete the row.")
        yield place, row


def _in_memory(rows: Iterable[Any], columns: Sequence[str]) -> Iterator[tuple[str, list[Any]]]:
    for number, row in enumerate(rows, 1):
        if isinstance(row, Mapping):
            cells = [next((row[k] for k in _COLUMNS[name] if k in row), None) for name in columns]
        else:
            cells = list(row) if isinstance(row, list | tuple) else [row]
        yield f"Row {number}", [*cells, *[None] * len(columns)][: len(columns)]


def _in_file(path: Path, columns: Sequence[str], needed: int) -> Iterator[tuple[str, list[Any]]]:
    def fits(header: Header) -> bool:
        return all(header.has(*_COLUMNS[name]) for name in columns[:needed])

    source = Source(path, ReadOptions())
    for table in find_tables(source, fits):
        table.may_have_notes = False
        places = [table.header.find(*_COLUMNS[name]) for name in columns]
        if columns[-1] == "load" and ABSENT in places and (unread := table.header.others(*places)):
            others = listed(map(quoted, unread))
            log.warning("%s: did not read %s. A reviewer's own limit is 'load'.", path, others)
        for line, row in table.rows:
            cells: list[Any] = [row[at] for at in places]
            if columns[-1] in ("score", "load") and places[-1] != ABSENT and cells[-1]:
                cells[-1] = table.number(cells[-1], line, places[-1])
            yield source.place(line), cells
        return
    if needed > 1 or source.is_workbook:
        raise source.error(f"needs a first row with {listed(map(quoted, columns[:needed]))}")
    lines = enumerate(map(str.strip, source.lines()), 1)
    yield from ((source.place(line), [name.strip('"'), None]) for line, name in lines if name)


def _number(value: Any, place: str, name: str) -> float:
    try:
        if math.isfinite(number := float(value)):
            return number
    except (TypeError, ValueError):
        pass
    raise InputError(f"{place}: the {name} {quoted(str(value))} is no number. Correct it.")
