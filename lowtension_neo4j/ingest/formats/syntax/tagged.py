"""Formats with a tag at the start of each line, such as RIS, PubMed and Web of Science."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from lowtension_neo4j.core.progress import log
from lowtension_neo4j.ingest.formats.syntax.source import Source

_ENDS = {"ER", "EF"}


class Tagged:
    def __init__(self, line: int) -> None:
        self.line = line
        self.fields: list[tuple[str, list[str]]] = []
        """Each tag in order, with the lines of its value."""
        self.by_tag: dict[str, list[list[str]]] = {}

    def add(self, tag: str, text: str) -> None:
        lines = [text]
        self.fields.append((tag, lines))
        self.by_tag.setdefault(tag, []).append(lines)

    def values(self, tag: str, line_end: str = "\n") -> list[str]:
        found = self.by_tag.get(tag)
        return [line_end.join(lines).strip() for lines in found] if found else []


class Syntax(NamedTuple):
    field: re.Pattern[str]
    """Matches the start of a line that has a tag, which is its first group."""
    openers: tuple[str, ...]
    """Tags that a record has once, at or near its start."""
    ignored: tuple[str, ...] = ()

    def records(self, source: Source) -> Iterator[Tagged]:
        """A line with no tag goes on with the last value."""
        record, follows_blank, is_single_spaced = None, False, False
        last_tags, line = set(), ""
        for number, line in enumerate(source.lines(), 1):
            match = self.field.match(line)
            tag = match[1].replace(" ", "") if match else ""
            if record and tag and self._ends(record, tag, follows_blank and is_single_spaced):
                last_tags.add(tag if tag in _ENDS else record.fields[-1][0])
                yield record
                record = None
            if match and tag not in _ENDS and tag not in self.ignored:
                is_single_spaced = bool(record) and (is_single_spaced or not follows_blank)
                record = record or Tagged(number)
                record.add(tag, line[match.end() :].strip())
            elif record and not match and line.strip():
                record.fields[-1][1].append(line.strip())
            follows_blank = line.isspace()
        if record:
            _check_is_whole(source, record, last_tags, line)
            yield record

    def _ends(self, record: Tagged, tag: str, follows_gap: bool) -> bool:
        if tag in self.openers:
            return follows_gap or tag in record.by_tag
        return tag in _ENDS or (follows_gap and tag == record.fields[0][0])


def _check_is_whole(source: Source, last: Tagged, last_tags: set[str], line: str) -> None:
    """A download that broke off may lack most of its records. `last_tags` closed the others."""
    is_from_wos = source.head.lstrip().startswith(("FN Clarivate", "FN Thomson", "FN ISI"))
    closers = last_tags & {"ER", "SO"} or ({"ER"} if is_from_wos else set())
    if not closers or not closers.isdisjoint(
        last.by_tag.keys() - ({"SO"} if is_from_wos else set())
    ):
        return
    problem = "the file ends inside this record, so it was probably cut off"
    if is_from_wos or not line.endswith("\n"):
        raise source.error(f"{problem}. Export it again, or delete this last record", last.line)
    log.warning("%s: %s. Check that no papers are missing.", source.place(last.line), problem)
