"""BibTeX's syntax: entries, `@string` and fields, with their values still unexpanded."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from lowtension_neo4j.core import limits
from lowtension_neo4j.ingest.formats.syntax.source import Source
from lowtension_neo4j.ingest.records import Skip

_CUT_OFF = "the file ends inside this entry, so it was probably cut off"
ENTRY_AT_LINE_START = re.compile(r"^[ \t]*@[ \t]*[A-Za-z]+[ \t]*[{(]", re.MULTILINE)
_ENTRY_OR_COMMENT = re.compile(r"%[^\n]*|@[ \t]*([A-Za-z]+)\s*([{(])")
_KEY = re.compile(r"\s*([^,=\n{}]*)(?:\s*,|\s*(?=\}))")
# Atomic groups, since Python before 3.11.5 gets a possessive repeat of a group wrong.
_GAP = r"(?>(?:[\s,]|%[^\n]*)*)"
_FIELD = re.compile(_GAP + r"""([^\s=,{}"#%()]++(?>(?: [^\s=,{}"#%()]++)*))\s*=\s*""")
_END = re.compile(_GAP + "[})]")
_SIMPLE = re.compile(r"""\{([^{}]*)\}|"([^{}"\\]*)"|([^\s,{}"#()]+)""")
_JOIN = re.compile(r"\s*#\s*")
_ESCAPED_BRACE = re.compile(r"\\[{}]")
_DELIMITER = re.compile(r'\\"|[{}"]')


class Macro(str):
    """A name that stands for a `@string`."""


class Entry(NamedTuple):
    line: int
    kind: str
    key: str
    fields: dict[str, list[str]]
    """Each value as the parts that `#` joins."""


class _MalformedError(Exception):
    pass


def entries(source: Source) -> Iterator[Entry | Skip]:
    """Every entry. A broken one is skipped, and reading goes on at the next."""
    text, position, line, counted, limit = source.text(), 0, 1, 0, 0
    while match := _ENTRY_OR_COMMENT.search(text, position):
        position = match.end()
        if not match[1]:
            continue
        line += text.count("\n", counted, match.start())
        counted, kind = match.start(), match[1].lower()
        if limit < position:
            # An unclosed brace must not swallow the entries after it.
            following = ENTRY_AT_LINE_START.search(text, position)
            limit = following.start() if following else len(text)
        try:
            if kind == "comment" and match[2] == "{":
                position = _closing(source, text, position - 1, len(text), line)
            elif kind not in ("comment", "preamble"):
                entry, position = _lenient_entry(source, text, position, limit, line, kind)
                yield entry
        except _MalformedError as error:
            position = limit
            is_cut = limit == len(text) and not text.rstrip().endswith(("}", ")"))
            yield Skip(line, _CUT_OFF if is_cut else f"broken entry: {error}")


def _lenient_entry(
    source: Source, text: str, position: int, limit: int, line: int, kind: str
) -> tuple[Entry, int]:
    """BibTeX pairs up escaped braces too, but exports write lone ones."""
    try:
        return _entry(source, text, position, limit, line, kind)
    except _MalformedError:
        masked = _ESCAPED_BRACE.sub("  ", text[position:limit])
        entry, end = _entry(source, masked, 0, len(masked), line, kind)
        return entry, position + end


def _entry(
    source: Source, text: str, position: int, limit: int, line: int, kind: str
) -> tuple[Entry, int]:
    key = _KEY.match(text, position, limit) if kind != "string" else None
    position = key.end() if key else position
    fields: dict[str, list[str]] = {}
    while field := _FIELD.match(text, position, limit):
        parts, position = _value(source, text, field.end(), limit, line)
        fields.setdefault(field[1].lower(), parts)
    end = _END.match(text, position, limit)
    if not end:
        raise _MalformedError("a field or the closing brace is missing")
    return Entry(line, kind, key[1].strip() if key else "", fields), end.end()


def _value(
    source: Source, text: str, position: int, limit: int, line: int
) -> tuple[list[str], int]:
    parts: list[str] = []
    while True:
        if simple := _SIMPLE.match(text, position, limit):
            parts.append(Macro(simple[3]) if simple[3] else simple[1] or simple[2] or "")
            position = simple.end()
        elif text[position : position + 1] in ("{", '"'):
            end = _closing(source, text, position, limit, line)
            parts.append(text[position + 1 : end - 1])
            position = end
        join = _JOIN.match(text, position, limit)
        if not join:
            return parts, position
        position = join.end()


def _closing(source: Source, text: str, start: int, limit: int, line: int) -> int:
    """The position after the brace or quote that closes the one at `start`."""
    is_quoted = text[start] == '"'
    depth = 0 if is_quoted else 1
    for delimiter in _DELIMITER.finditer(text, start + 1, limit):
        depth += (delimiter[0] == "{") - (delimiter[0] == "}")
        if depth > limits.NESTING_DEPTH:
            raise source.error(f"braces nest deeper than the limit of {limits.NESTING_DEPTH}", line)
        if depth == 0 and delimiter[0] == ('"' if is_quoted else "}"):
            return delimiter.end()
    raise _MalformedError("a brace or quote is never closed")
