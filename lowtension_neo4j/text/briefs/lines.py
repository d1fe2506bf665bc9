"""From lines as a page broke them to the blocks that the author wrote: paragraphs and items."""

import re
import statistics
import unicodedata
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

UNREADABLE = "\ufffd"

_WORD = re.compile(rf"[\w{UNREADABLE}]+")
_INVISIBLE = re.compile("\u00ad[ \t]*\n[ \t]*|[\u00ad\u200b-\u200d\u2060\ufeff]")
_LIGATURE = re.compile("[\ufb00-\ufb06]")
_BROKEN = re.compile(r"(?<!\w)(\w++) ?[-\u2010][ \t]*\n[ \t]*(?!(?:and|or)\b)(?=[a-z])(\w++)")
_COMPOUND = re.compile(r"(?<!\w)(\w++)-(?=(\w+))")
_HYPHEN_STAYS = re.compile(
    r"(?:self|non|well|long|short|high|low|cross|large|real|[A-Z\d]+) \w+"
    r"|\w+ (?:based|driven|scale|term|level|related|specific|oriented|friendly|making|free)"
)
_MARK = re.compile(
    r"""[\u2022\u2023\u2043\u25a0-\u25ff\u2713-\u27bf\uf000-\uf0ff\u00b7]\s* | [-*+o\u2013\u2014]\s+
    | (?:\d{1,2}(?:\.\d{1,2})+\.? | \(?(?:\d{1,2}|[a-zA-Z]|[ivx]{1,4})[.)])\s+
    | (?i:(?:sub-?)?(?:theme|topic|priority|area|challenge|track|strand|pillar)(?:\ area)?|wp)
      \ ?(?:\d{1,2}|[A-Z]|[IVX]+)\b\ ?[-:.)\u2013\u2014]\s*""",
    re.VERBOSE,
)
_LABEL = re.compile(r"[A-Z][\w/()-]*(?: [\w/()-]+){0,3}:")
_DANGLING = re.compile(
    r"(?<![;,] )\b(?:the|an?|of|in|on|for|to|and|or|with|by|from|at|as|that|is|are|be|their)$"
)
_NARROWEST, _WIDEST = 60, 160
_FULL = 0.85


class Block(NamedTuple):
    text: str
    mark: str
    """Its bullet or number, with the indent before it."""
    is_apart: bool
    """Whether an empty line stands above it."""


def mended(text: str) -> str:
    """With whole words, where soft hyphens, ligatures or the end of a line broke them."""
    text = _INVISIBLE.sub("", "\n".join(text.splitlines()))
    text = _LIGATURE.sub(lambda letter: unicodedata.normalize("NFKC", letter[0]), text)
    if UNREADABLE in text:
        text = _WORD.sub(lambda word: "\u2026" if UNREADABLE in word[0] else word[0], text)
    compounds, words = set(_COMPOUND.findall(text.lower())), Counter(text.lower().split())

    def whole(broken: re.Match[str]) -> str:
        start, end = broken.groups()
        is_compound = (start.lower(), end) in compounds or _HYPHEN_STAYS.fullmatch(f"{start} {end}")
        return f"{start}-{end}" if is_compound and not words[(start + end).lower()] else start + end

    return unicodedata.normalize("NFC", _BROKEN.sub(whole, text))


def blocks_of(text: str) -> list[Block]:
    raw = mended(text).splitlines()
    lines = [" ".join(line.split()) for line in raw]
    full = _FULL * _width(lines)
    blocks: list[Block] = []
    in_bare_list = False
    for before, line, indented in zip(["", *lines], lines, raw, strict=False):
        if found := _MARK.match(line + " "):
            indent = indented[: len(indented) - len(indented.lstrip())]
            blocks.append(Block(line[found.end() :], indent + found[0].strip(), not before))
            in_bare_list = False
        elif (
            blocks
            and line
            and (not blocks[-1].text or _goes_on(before, line, len(before) >= full, in_bare_list))
        ):
            blocks[-1] = blocks[-1]._replace(text=f"{blocks[-1].text} {line}".lstrip())
        elif line:
            follows_colon = bool(blocks) and blocks[-1].text.endswith(":")
            in_bare_list = follows_colon or (in_bare_list and bool(before) and before[-1] != ".")
            blocks.append(Block(line.lstrip("# "), "", not before))
    return [block for block in blocks if block.text]


def _width(lines: Sequence[str]) -> float:
    """The length at which lines were wrapped. Infinite if they were not."""
    wrapped = [
        len(line)
        for line, following in pairwise(lines)
        if _NARROWEST <= len(line) <= _WIDEST and line[-1].isalpha() and following[:1].islower()
    ]
    longest = max(map(len, lines), default=0)
    return statistics.median_high(wrapped) if len(wrapped) > 1 and longest < 2 * _WIDEST else 1e9


def _goes_on(before: str, line: str, is_full: bool, in_bare_list: bool) -> bool:
    """In a list without bullets, a small letter may begin the next item."""
    if not before or before[-1] in ":;" or _LABEL.match(line):
        return False
    if _DANGLING.search(before[-12:]):
        return True
    if line[0].islower():
        return is_full or not in_bare_list
    return is_full and before[-1] not in ".?!"
