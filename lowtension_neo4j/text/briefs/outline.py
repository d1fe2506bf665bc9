"""A call's passages, each with the part that it plays: the title, a listed theme, or prose.

Headings and the lines that lead into lists say what the blocks below them are. Whatever is about
money, dates and forms is left out.
"""

import re
from collections.abc import Iterator, Sequence
from enum import Enum, auto
from typing import NamedTuple

from lowtension_neo4j.core import progress
from lowtension_neo4j.text.briefs import boilerplate
from lowtension_neo4j.text.briefs.lines import Block, blocks_of

_SENTENCE_END = re.compile(
    r"(?<=[.!?])(?<!\be\.g\.)(?<!\bi\.e\.)(?<!\bincl\.)\s+(?=[^a-z\s])|[\u3002\u2022\u25aa\uf0b7]"
)
_THEMES = (
    r"(?:themes?|topics|areas?|priorities|subjects|fields|questions|challenges|domains|tracks)"
)
_NAMES_THEMES = re.compile(
    rf"\b{_THEMES}\b|\b(?:research|work|proposals|projects|studies|expertise) (?:on|into|in):?$",
    re.IGNORECASE,
)
_THEMES_IN_A_ROW = re.compile(
    rf"\b{_THEMES}\b[^.:;]{{0,40}}?(?::|\b(?:are|include)\b(?:,? but are not limited to)?:?)(.+)",
    re.IGNORECASE,
)
_IS_SENTENCE = re.compile(
    r"\b(?:is|are|was|were|has|have|will|should|shall|must|may|can|we|you|please)\b", re.IGNORECASE
)
_TITLE_LABEL = re.compile(r"(?:\w+ ){0,2}title:\s*", re.IGNORECASE)
_HEADING_WORDS, _TITLE_WORDS, _THEME_WORDS, _TYPED_WORDS = 8, 30, 15, 6


class Part(Enum):
    TITLE = auto()
    THEME = auto()
    PROSE = auto()
    RULED_OUT = auto()
    ADMINISTRATION = auto()


class Passage(NamedTuple):
    text: str
    part: Part


def typed_topics(text: str) -> list[str]:
    """Short lines, or phrases between commas or semicolons. Nothing for any other text."""
    lines = [block.text for line in text.splitlines() for block in blocks_of(line)]
    separator = ";" if len(lines) > 1 or ";" in text else ","
    pieces = [piece for line in lines for piece in line.split(separator)]
    if all(len(piece.split()) <= 3 for line in pieces for piece in line.split(",")):
        pieces = [piece for line in pieces for piece in line.split(",")]
    topics = [
        re.sub(r"^(?:and|or) ", "", each.strip(" .,")) for each in pieces if each.strip(" .,")
    ]
    is_list = len(topics) > 1 and all(
        len(topic.split()) <= _TYPED_WORDS
        and not re.search(r"[:?]|\w{3}\. ", topic)
        and not _IS_SENTENCE.search(topic)
        and not boilerplate.is_about_the_call(topic)
        for topic in topics
    )
    return list({topic.lower(): topic for topic in topics}.values()) if is_list else []


def passages_of(text: str) -> list[Passage]:
    """Each once, in the call's order."""
    blocks = blocks_of(text)
    found = (
        passage
        for block, part in zip(blocks, _parts(blocks), strict=True)
        for passage in _passages(block.text, part)
    )
    return list(dict.fromkeys(found))


def _parts(blocks: Sequence[Block]) -> list[Part]:
    parts: dict[int, Part] = {}
    section = Part.PROSE
    for at, block in enumerate(blocks):
        progress.checkpoint()
        if at in parts:
            continue
        if _is_heading(block):
            section = _announced(block.text) or Part.PROSE
        elif section is Part.RULED_OUT and boilerplate.asks_for_research(block.text):
            section = Part.PROSE
        parts[at] = section
        if block.mark[:2].isalpha() and len(block.mark) > 3 and section is Part.PROSE:
            parts[at] = Part.THEME  # `Theme 2:`
        elif items := _items_after(blocks, at):
            lead = _SENTENCE_END.split(block.text)[-1]
            texts = [blocks[each].text for each in items]
            parts |= dict.fromkeys(items, _part_of_items(lead, texts, section))
    if blocks and parts[0] is Part.PROSE and _is_title(blocks[0].text) and len(blocks) > 1:
        parts[0] = Part.TITLE
    return [
        Part.TITLE if _TITLE_LABEL.match(block.text) else parts[at]
        for at, block in enumerate(blocks)
    ]


def _is_heading(block: Block) -> bool:
    is_bullet = bool(block.mark) and not any(map(str.isalnum, block.mark))
    words = len(block.text.split())
    return not is_bullet and words <= _HEADING_WORDS and block.text[-1] not in ".;,"


def _is_title(text: str) -> bool:
    return len(text.split()) <= _TITLE_WORDS and text[-1] not in ".:"


def _announced(heading: str) -> Part | None:
    if boilerplate.rules_out(heading) and not re.search(r": \w", heading):
        return Part.RULED_OUT
    return Part.ADMINISTRATION if boilerplate.heads_administration(heading) else None


def _part_of_items(lead: str, items: Sequence[str], section: Part) -> Part:
    if boilerplate.rules_out(lead):
        return Part.RULED_OUT
    if _NAMES_THEMES.search(lead) and section is not Part.RULED_OUT:
        return Part.THEME
    if section is not Part.PROSE:
        return section
    if boilerplate.leads_to_administration(lead):
        return Part.ADMINISTRATION
    # Long items under another lead are tasks and outcomes, of which many name no subject.
    are_short = sum(len(item.split()) for item in items) <= _THEME_WORDS * len(items)
    return Part.THEME if are_short else Part.PROSE


def _items_after(blocks: Sequence[Block], lead: int) -> list[int]:
    """The places of the items that a block leads into."""
    text, rest = blocks[lead].text, range(lead + 1, len(blocks))
    if not rest:
        return []
    is_lead = text.endswith(":") or bool(
        _is_heading(blocks[lead]) and (_NAMES_THEMES.search(text) or boilerplate.rules_out(text))
    )
    if blocks[lead + 1].mark:
        items = list(_marked_items(blocks, rest, is_lead))
    else:
        items = list(_bare_items(blocks, rest)) if is_lead else []
    return items if len(items) > 1 or (text.endswith(":") and boilerplate.rules_out(text)) else []


def _marked_items(blocks: Sequence[Block], places: range, is_led: bool) -> Iterator[int]:
    """Those marked like the first. After a lead, a numbered one may have paragraphs of its own."""
    mark = blocks[places[0]].mark
    is_numbered, number = bool(re.search(r"\d", mark)), 0
    for at in places[:200]:
        block = blocks[at]
        if _kind(block.mark) == _kind(mark):
            count = int((re.findall(r"\d+", block.mark) or ["0"])[-1])
            is_next = at == places[0] or not is_numbered or count == number + 1
            if not is_next or (is_numbered and _is_heading(block) and _announced(block.text)):
                return
            number = count
            yield at
        elif not block.mark and (not (is_numbered and is_led) or _is_heading(block)):
            return


def _kind(mark: str) -> str:
    return re.sub(r"\b[a-z]+(?=[.)])", "a", re.sub(r"\d+", "1", re.sub(r"\b[A-Z]\b", "A", mark)))


def _bare_items(blocks: Sequence[Block], places: range) -> Iterator[int]:
    """Where bullets were lost, a list goes on until a sentence, a heading or its full stop."""
    for at in places:
        block, is_first = blocks[at], at == places[0]
        if not is_first:
            ends = blocks[at - 1].text[-1], blocks[places[0]].text[-1]
            is_closed = ends[0] == "." and ends[1] != "."
            if is_closed or (block.is_apart and not blocks[places[1]].is_apart):
                return
        is_sentence = _IS_SENTENCE.search(block.text) and block.text[0].isupper()
        if block.mark or block.text[-1] == ":" or (is_sentence and block.text[-1] not in ";?"):
            return
        if _is_heading(block) and _announced(block.text):
            return
        yield at


def _passages(text: str, part: Part) -> Iterator[Passage]:
    if part is Part.TITLE:
        text = _TITLE_LABEL.sub("", text, count=1)
    for number, sentence in enumerate(filter(None, map(str.strip, _SENTENCE_END.split(text)))):
        progress.checkpoint()
        wanted, unwanted = boilerplate.wanted_and_not(sentence)
        if unwanted or part is Part.RULED_OUT:
            yield Passage(unwanted or sentence, Part.RULED_OUT)
        if part is Part.RULED_OUT:
            continue
        is_theme = part is Part.THEME and number == 0
        if subject := boilerplate.subject_of(wanted, part is Part.ADMINISTRATION, is_theme):
            if themes := _themes_in_a_row(wanted):
                yield from (Passage(each, Part.THEME) for each in themes)
            else:
                yield Passage(subject, part if is_theme or part is Part.TITLE else Part.PROSE)


def _themes_in_a_row(sentence: str) -> list[str]:
    """As in `Topics include sleep, torpor and vision`."""
    if not (found := _THEMES_IN_A_ROW.search(sentence)):
        return []
    items = re.split(";" if ";" in found[1] else r",(?![^()]*\))", found[1])
    if ";" not in found[1] and not items[-1].lstrip().startswith(("and ", "or ")):
        items[-1:] = re.split(r" (?:and|or) ", items[-1], maxsplit=1)
    are_short = all(
        len(item.split()) <= _THEME_WORDS and not _IS_SENTENCE.search(item) for item in items
    )
    return [item.strip() for item in items] if len(items) > 2 and are_short else []
