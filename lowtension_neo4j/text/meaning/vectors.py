"""What papers' titles mean, as vectors that are kept with them.

A kept vector starts with its model's tag and a checksum of the title, so that it tells when it is
out of date. A scale and a signed byte for each dimension follow.
"""

import hashlib
import struct
import threading
import zlib
from collections.abc import Sequence
from contextlib import suppress
from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np
from numpy.typing import NDArray

from lowtension_neo4j.core import paths, progress
from lowtension_neo4j.core.library import Library, as_rows
from lowtension_neo4j.core.memory import in_turn
from lowtension_neo4j.core.papers import Paper
from lowtension_neo4j.core.replacing import replacing
from lowtension_neo4j.core.text import counted
from lowtension_neo4j.text.meaning import model
from lowtension_neo4j.text.meaning.model import TAG_BYTES, Model, Vectors

SMALL_LIBRARY = 8000
"""Up to so many papers, profiles need the vectors."""

_HEAD_BYTES = TAG_BYTES + 8
_ROWS_AT_ONCE = 2048
_KEPT_FILES = 8


def with_vectors(
    papers: Sequence[Paper], folder: str | None, no_model: bool, may_wait: bool = False
) -> list[Paper]:
    """With a vector for each that has none, or one of another title or model.

    If they `may_wait`, those of a large library get only the model's tag, for `Meaning` to find.
    """
    if no_model or not any(paper.title for paper in papers):
        return list(papers)
    tag = model.tag_for(folder)
    if may_wait and len(papers) > SMALL_LIBRARY:
        return [paper._replace(vector=tag) for paper in papers]
    outdated = {
        paper.title for paper in papers if not paper.vector.startswith(_stamp(tag, paper.title))
    }
    if not outdated or not (reader := model.tagged(tag)):
        return list(papers)
    made = dict(zip(sorted(outdated), _encoded(reader, sorted(outdated)), strict=True))
    return [
        paper._replace(vector=made[paper.title]) if paper.title in made else paper
        for paper in papers
    ]


class Meaning(NamedTuple):
    """The vectors of a whole library."""

    tag: bytes
    numbers: NDArray[np.int8]
    scales: Vectors
    """0 for a paper with no vector that holds."""

    @classmethod
    def of(cls, library: Library) -> "Meaning | None":
        if library.whole not in _meanings:
            with in_turn(_reading):
                if library.whole not in _meanings:
                    rows = library.whole.vectors
                    if rows.shape[1] == TAG_BYTES:
                        rows = _awaited(rows[0].tobytes(), library.whole.titles)
                        if not len(rows):  # the model may be had the next time
                            return None
                    _meanings[library.whole] = cls._read(library.whole, rows)
        return _meanings[library.whole]

    @classmethod
    def _read(cls, library: Library, rows: NDArray[np.uint8]) -> "Meaning | None":
        if rows.shape[1] <= _HEAD_BYTES:
            return None
        tags, checksums, scales = rows[:, :_HEAD_BYTES].copy().view("<u4").T
        usual, uses = np.unique(tags[scales != 0], return_counts=True)
        if not len(usual):
            return None
        tag = usual[uses.argmax()]
        holds = (tags == tag) & (checksums == list(map(_checksum, library.titles)))
        scales = np.nan_to_num(scales.view("<f4")) * holds
        return cls(struct.pack("<I", tag), rows[:, _HEAD_BYTES:].view(np.int8), scales)

    def vectors(self, papers: slice | NDArray[np.intp] = slice(None)) -> Vectors:
        return self.numbers[papers] * self.scales[papers, None]

    def cosines(self, vector: Vectors) -> Vectors:
        # In pieces, since all as floats would take four times the memory.
        pieces = (
            np.einsum(
                "ij,j",
                self.numbers[start : start + _ROWS_AT_ONCE, : len(vector)].astype(np.float32),
                vector,
            )
            for start in range(0, len(self.scales), _ROWS_AT_ONCE)
        )
        found: Vectors = np.concatenate(list(pieces)) * self.scales
        return found


def model_of(library: Library) -> Model | None:
    """The one that read its titles, if it can be had."""
    meaning = Meaning.of(library)
    return model.tagged(meaning.tag) if meaning else None


_meanings: WeakKeyDictionary[Library, Meaning | None] = WeakKeyDictionary()
_reading = threading.Lock()


def _encoded(reader: Model, titles: Sequence[str]) -> list[bytes]:
    """A title that it cannot read gets its stamp alone, so that it is looked at only once."""
    readable = [title for title in titles if title and reader.reads(title)]
    if foreign := sum(map(bool, titles)) - len(readable):
        progress.log.info(
            "The sentence model knows only English, so words alone will find %s.",
            counted(foreign, "paper"),
        )
    with progress.task("Reading titles with the sentence model", len(readable)) as advance:
        vectors = reader.vectors(readable, advance)
    scales = np.maximum(np.abs(vectors).max(axis=1, keepdims=True), 1e-12) / 127
    numbers = (vectors / scales).round().astype(np.int8)
    bodies = {
        title: scale.astype("<f4").tobytes() + row.tobytes()
        for title, scale, row in zip(readable, scales, numbers, strict=True)
    }
    return [_stamp(reader.tag, title) + bodies.get(title, b"") for title in titles]


def _awaited(tag: bytes, titles: Sequence[str]) -> NDArray[np.uint8]:
    """With no database to keep them, the vectors of the last few libraries stay in a file each."""
    digest = hashlib.sha256(tag + "\0".join(titles).encode(errors="replace")).hexdigest()[:24]
    file = paths.home() / "vectors" / f"{digest}.npz"
    with suppress(Exception), np.load(file) as kept:
        file.touch()
        rows: NDArray[np.uint8] = kept["rows"]
        return rows
    if not (reader := model.tagged(tag)):
        return as_rows([])
    rows = as_rows(_encoded(reader, titles))
    with suppress(OSError):
        file.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
        others = sorted(file.parent.glob("*.npz"), key=lambda each: each.stat().st_mtime)
        for old in others[: 1 - _KEPT_FILES]:
            old.unlink()
        with replacing(file) as target:
            np.savez(target, rows=rows)
    return rows


def _stamp(tag: bytes, title: str) -> bytes:
    return tag + struct.pack("<I", _checksum(title))


def _checksum(title: str) -> int:
    return zlib.crc32(title.encode(errors="replace"))
