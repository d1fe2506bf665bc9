"""Where one name ends and the next begins."""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property

from lowtension_neo4j.ingest.names import nonpersons, words
from lowtension_neo4j.ingest.names.commas import AND, COMMA, comma_parts, is_whole_name, stripped
from lowtension_neo4j.ingest.names.glued import sure_names, unglued
from lowtension_neo4j.ingest.names.groups import (
    ON_BEHALF,
    before_group,
    is_one_group,
    leading_group,
)
from lowtension_neo4j.ingest.names.name import Name
from lowtension_neo4j.ingest.names.parse import group_name
from lowtension_neo4j.ingest.names.plain import plain_name

_SURE = re.compile("[;|\N{FULLWIDTH SEMICOLON}\N{IDEOGRAPHIC COMMA}]| (?://?|[·•]) |<br ?/?>")
_ANY = re.compile("|".join([*(mark.pattern for mark in (_SURE, AND, COMMA, ON_BEHALF)), "\n"]))
_CHINESE_LIST = re.compile(
    rf"[{words.HAN}]{{2,4}}(?:(?:,|\N{{FULLWIDTH COMMA}} ?)[{words.HAN}]{{2,4}})+"
)
_PUBMED_NAME = re.compile(
    rf"(?<=\w )(?:[A-ZÀ-Þ]|{words.DIGRAPH}){{1,5}}(?: [JS]r| \d\w\w)?(?:, |\.?$)"
)
# Web of Science takes a last initial that looks like a numeral for a suffix.
_INITIAL_AS_SUFFIX = re.compile(r"(?P<family>[^,]+), (?P<initial>[IVX])\.?, (?P<given>[^,]+)")
_SAMPLE = 2000
_LONGEST_LINE = 60


class Separators:
    """How one file separates names, and so how each of its fields is split."""

    def __init__(self, fields: list[str], are_lists: bool) -> None:
        self._fields, self._are_lists = fields, are_lists
        self._sample = fields[:: len(fields) // _SAMPLE + 1]

    def split(self, field: str, byline: Sequence[object] = ()) -> Sequence[str | Name]:
        """`byline` has all of the paper's author fields, this one too."""
        if not self._run_together:
            return self._split(field, byline)
        return [name for piece in unglued(field, self._sure_names) for name in self._split(piece)]

    def _split(self, field: str, byline: Sequence[object] = ()) -> Sequence[str | Name]:
        if not _ANY.search(field):
            return [field]
        if self._commas_separate and all(map(plain_name, names := field.split(", "))):
            return names
        if not self._commas_separate and plain_name(field):
            return [field]
        pieces = self._pieces(field)
        expects_list = self._commas_separate and len(pieces) == 1
        has_groups = len(pieces) > 1 and self._semicolons_set_off_groups
        found: list[str | Name] = []
        for index, piece in enumerate(pieces):
            if self._semicolons_set_off_groups and (group := leading_group(piece, index > 0)):
                found.append(group_name(group))
                piece = piece.removeprefix(group).lstrip(", ")
            is_plain = plain_name(piece)
            if has_groups and not _PUBMED_NAME.search(piece) and not (is_plain and "," in piece):
                found.append(group_name(piece))
            elif is_plain and not expects_list:
                found.append(piece)
            else:
                stands_alone = len(pieces) > 1 or not (self._are_lists or "," in piece)
                people, group = before_group(piece, stands_alone)
                chunks = self._at_and(people)
                for chunk in chunks:
                    found += self._at_commas(chunk, expects_list, chunks if chunks[1:] else byline)
                found += stripped([group])
        return found

    def _pieces(self, field: str) -> list[str]:
        """Split at the marks that no name holds, or else at line ends if each line is a name."""
        if _SURE.search(field) or field.isprintable():
            return stripped(_SURE.split(field))
        lines = field.splitlines()
        is_name_a_line = len(lines) > 1 and all(self._is_one_name(line.strip()) for line in lines)
        return stripped(lines if is_name_a_line else [field])

    def _is_one_name(self, line: str) -> bool:
        if line.endswith(",") or len(line) > _LONGEST_LINE or AND.search(line):
            return False
        parts = comma_parts(line)
        if len(parts) == 2:
            return not (self._are_lists and is_whole_name(parts[0]))
        return len(parts) < 2 and (_has_words(line) or not line)

    def _at_and(self, piece: str) -> list[str]:
        chunks = stripped(AND.split(piece))
        if len(chunks) < 2:
            return chunks
        if is_one_group(piece, chunks):
            return [piece]
        return chunks if self._are_lists or all(map(_has_words, chunks)) else [piece]

    def _at_commas(self, chunk: str, expects_list: bool, byline: Sequence[object]) -> list[str]:
        if not expects_list and (found := _INITIAL_AS_SUFFIX.fullmatch(chunk)):
            return [f"{found['family']}, {found['given']} {found['initial']}"]
        parts = comma_parts(chunk)
        if len(parts) < 2 or is_one_group(chunk, parts):
            return [chunk]
        is_whole = [is_whole_name(part) for part in parts]
        if len(parts) > 2:
            return self._long_list(chunk, parts, is_whole, expects_list)
        if not all(is_whole):
            return parts if expects_list else [chunk]
        # `García Márquez, Gabriel José` looks just like `Tove Brask, Femi Oyelar`.
        first, second = (any(map(words.is_initials, part.split())) for part in parts)
        is_sure = (first and (second or not self._family_names_lead)) or _CHINESE_LIST.fullmatch(
            chunk
        )
        if is_sure or (plain_name(parts[0]) and nonpersons.is_group(parts[1])):
            return parts
        is_only_comma = len(byline) > 1 and sum("," in str(field) for field in byline[:50]) == 1
        is_list = expects_list or is_only_comma or self._whole_names.intersection(parts)
        return parts if is_list else [chunk]

    def _long_list(
        self, chunk: str, parts: list[str], is_whole: list[bool], expects_list: bool
    ) -> list[str]:
        if not any(is_whole[:2]) and all(is_whole[2:]) and "," not in parts[1]:
            return [", ".join(parts[:2]), *parts[2:]]  # Lund, Ada, Bo Chen
        if not expects_list and _pairs_up(parts):
            return [", ".join(pair) for pair in zip(parts[::2], parts[1::2], strict=True)]
        return parts if expects_list or len(parts) > 3 or any(is_whole) else [chunk]

    def _comma_lists(self, fields: Iterable[str]) -> Iterator[list[str]]:
        pieces = (piece for field in fields for piece in self._pieces(field))
        return (comma_parts(chunk) for piece in pieces for chunk in AND.split(piece))

    @cached_property
    def _commas_separate(self) -> bool:
        """Whether most commas stand between names, rather than after a family name."""
        if not self._are_lists:
            return False
        marked = sum(bool(_SURE.search(field)) for field in self._sample)
        crowded = sum(field.count(",") > 1 and not _SURE.search(field) for field in self._sample)
        lists = [parts for parts in self._comma_lists(self._sample) if len(parts) > 1]
        return marked <= crowded and 2 * sum(map(_pairs_up, lists)) <= len(lists)

    @cached_property
    def _semicolons_set_off_groups(self) -> bool:
        """As in PubMed's `Lund A, Chen B; TIDE`, where nothing else shows that TIDE is one."""
        counts = [[len(_PUBMED_NAME.findall(p)) for p in f.split(";")] for f in self._sample]
        with_commas = sum(max(field) > 1 for field in counts)
        with_semicolons = sum(field.count(1) > 1 for field in counts)
        return with_commas > with_semicolons and 10 * sum(map(any, counts)) > 8 * len(counts)

    @cached_property
    def _whole_names(self) -> set[str]:
        """Those that stand alone somewhere, or in a longer list of whole names."""
        lists = self._comma_lists({field for field in self._fields if field.count(",") != 1})
        sure = (parts for parts in lists if len(parts) != 2 and all(map(is_whole_name, parts)))
        return {name for parts in sure for name in parts}

    @cached_property
    def _run_together(self) -> bool:
        """SpringerLink writes `Ada LundBo Chen`."""
        if not self._are_lists:
            return False
        separated = sum(bool(_ANY.search(field)) for field in self._sample)
        if 2 * separated >= len(self._sample):
            return False
        glued = sum(len(unglued(field)) > 1 for field in self._sample)
        return glued > separated and 5 * glued >= len(self._sample)

    @cached_property
    def _sure_names(self) -> set[str]:
        return sure_names(self._fields)

    @cached_property
    def _family_names_lead(self) -> bool:
        """Whether most names stand on their own as `Lund, Ada`."""
        pieces = [piece for field in self._sample for piece in self._pieces(field)]
        families = (piece.partition(",")[0] for piece in pieces if piece.count(",") == 1)
        return 2 * sum(not is_whole_name(family) for family in families) > len(pieces)


def _pairs_up(parts: list[str]) -> bool:
    """Whether they read as `Han, Jiawei, Pei, Jian`."""
    halves = sum(not is_whole_name(part) and not part.isdigit() for part in parts)
    return len(parts) % 2 == 0 and 2 * halves >= len(parts) and "," not in "".join(parts)


def _has_words(text: str) -> bool:
    return " " in text or "," in text or words.is_east_asian(text)
