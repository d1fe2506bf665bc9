"""All that a search needs of a library, worked out once and kept beside its snapshot."""

import json
import re
from contextlib import suppress
from dataclasses import fields
from functools import cached_property
from itertools import chain
from pathlib import Path
from typing import Any

import numpy as np

from lowtension_neo4j.core import disk, progress
from lowtension_neo4j.core.arrays import Mask
from lowtension_neo4j.core.library import Library
from lowtension_neo4j.core.memory import Recent
from lowtension_neo4j.core.replacing import replacing
from lowtension_neo4j.text.words.acronyms import Acronyms, spelled_out
from lowtension_neo4j.text.words.forms import Lexicon
from lowtension_neo4j.text.words.running import Words

_LAYOUT = 2
_LISTS = ("vocabulary", "terms")
_NO_WORK = re.compile(
    r"""[\W_]*(?:
        (?:retracted|retraction|withdrawn|(?:author\ |publisher\ )?correction)
            (?:\ (?:article|note|notice))?(?:\ *[:(\]]|\ +[-\u2013\u2014]\ |\ to\b|\W*$)
        | (?:retraction|correction)\ (?:of|for|notice\ to)\ ["\u201c'\u2018]
        | (?:notice|statement)\ of\ (?:retraction|violation|removal) | expression\ of\ concern
        | (?:errat(?:um|a)|corrigend(?:um|a)|preface|foreword|front\ ?matter|back\ ?matter)\b
        | table\ of\ contents\W*$ | (?:author|subject)\ index\b | editorial\ board\W*$
        | (?:welcome\ )?message\ from\ the\b.*\b(?:chair|editor|organi[sz]er)
        | (?:program(?:me)?|organi[sz]ing)\ committee\W*$ | proceedings\ of\ the\b
        | introduction\ to\ the\ special\ (?:issue|section)
    ) | .*\((?:retracted\ article|retraction\ of|vol\.?\ \d+,\ pg\ )
    | .*(?:[:.(\[\u2013\u2014]|\ -)\ *(?:retract(?:ed|ion)|withdrawn|errat(?:um|a)|corrigendum
        |correction|expression\ of\ concern|notice\ of\ retraction)
        (?:\ (?:article|paper|note|notice|statement))?\W*$""",
    re.IGNORECASE | re.VERBOSE,
)

_recent: Recent["Index"] = Recent()


class Index:
    """Of a whole library. Each selection from it shares this one."""

    def __init__(self, library: Library, words: Words) -> None:
        self.words = words
        self._texts = library.titles, library.keywords, library.abstracts
        self._kinds = library.kinds

    @staticmethod
    def of(library: Library) -> "Index":
        library = library.whole
        return _recent.get(library.fingerprint, lambda: _read(library) or _built(library))

    @cached_property
    def lexicon(self) -> Lexicon:
        return Lexicon(self.words)

    @cached_property
    def acronyms(self) -> Acronyms:
        return spelled_out(chain(*self._texts), self.words)

    @cached_property
    def is_work(self) -> Mask:
        """False for what makes no expert: a retracted work, an erratum, or front matter."""
        papers = zip(self._kinds, self._texts[0], strict=True)
        return np.array([not (kind or _NO_WORK.match(title)) for kind, title in papers], np.bool_)


def words_of(library: Library) -> Words:
    """Of a selection, only the titles and keywords."""
    whole = Index.of(library).words
    return whole.headings_of(library.part_of[1]) if library.part_of else whole


def _built(library: Library) -> Index:
    with progress.task("Indexing words"):
        index = Index(library, Words.of(library))
        if library.index_file:
            with suppress(OSError):
                _write(index, library.fingerprint, library.index_file)
            if not library.vectors.size:
                progress.log.info(
                    "These papers are found by their words alone. To add their meaning, load one "
                    "of the network's files again, with --model default."
                )
    return index


def _write(index: Index, fingerprint: str, file: Path) -> None:
    arrays = {field.name: getattr(index.words, field.name) for field in fields(Words)}
    texts = {name: arrays.pop(name) for name in _LISTS} | {"acronyms": index.acronyms}
    arrays["texts"] = np.frombuffer(json.dumps(texts).encode(), np.uint8)
    if disk.free(file.parent) > sum(each.nbytes for each in arrays.values()) + disk.RESERVE:
        with replacing(file) as target:
            np.savez(target, of=f"{_LAYOUT} {fingerprint}", is_work=index.is_work, **arrays)


def _read(library: Library) -> Index | None:
    """Never a cause of failure: the zip has checksums, and what is damaged is built again."""
    with suppress(Exception), np.load(library.index_file or "") as stored:
        if stored["of"] == f"{_LAYOUT} {library.fingerprint}":
            texts: dict[str, Any] = json.loads(stored["texts"].tobytes())
            parts = {
                each.name: (texts if each.name in _LISTS else stored)[each.name]
                for each in fields(Words)
            }
            index = Index(library, Words(**parts))
            index.acronyms, index.is_work = Acronyms(*texts["acronyms"]), stored["is_work"]
            return index
    return None
