"""What papers' titles and abstracts mean together, read only when asked for and then kept.

The model takes fifteen times as long for an abstract as for a title, so no load reads them. They
are kept in the home folder, in one file for each model, under the digests of the papers' texts.
"""

import threading
from contextlib import suppress
from functools import cache
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from lowtension_neo4j.core import disk, paths, progress
from lowtension_neo4j.core.arrays import Ints
from lowtension_neo4j.core.library import Library
from lowtension_neo4j.core.memory import in_turn
from lowtension_neo4j.core.replacing import replacing
from lowtension_neo4j.text.meaning.model import Model, Vectors

_KEPT = 50_000
_AT_ONCE = 32
_reading = threading.Lock()

_Kept = dict[int, NDArray[np.float16]]


def abstract_vectors(library: Library, papers: Ints, model: Model) -> Vectors:
    """A row for each of these papers, the same whether it was kept or is read now."""
    keys, file = (
        library.keys[papers].tolist(),
        paths.home() / "abstracts" / f"{model.tag.hex()}.npz",
    )
    with in_turn(_reading):
        kept = _kept_in(file)
        lacking = [paper for paper, key in zip(papers, keys, strict=True) if key not in kept]
        if lacking:
            try:
                _read(library, lacking, model, kept)
            finally:  # so that work which was stopped goes on from there
                _keep(kept, file)
        return np.array([kept[key] for key in keys], np.float32).reshape(-1, model.dimensions)


def _read(library: Library, papers: list[int], model: Model, kept: _Kept) -> None:
    with progress.task("Reading the nearest abstracts", len(papers)) as advance:
        for start in range(0, len(papers), _AT_ONCE):
            some = papers[start : start + _AT_ONCE]
            texts = [f"{library.titles[each]}. {library.abstracts[each]}" for each in some]
            vectors = model.vectors(texts, advance).astype(np.float16)
            kept.update(zip(library.keys[some].tolist(), vectors, strict=True))


@cache
def _kept_in(file: Path) -> _Kept:
    """Never a cause of failure: the zip has checksums, and what is damaged is read again."""
    with suppress(Exception), np.load(file) as stored:
        return dict(zip(stored["keys"].tolist(), stored["vectors"], strict=True))
    return {}


def _keep(kept: _Kept, file: Path) -> None:
    keys = list(kept)[-_KEPT:]
    vectors = np.array([kept[key] for key in keys])
    with suppress(OSError):
        file.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
        if disk.free(file.parent) > vectors.nbytes + disk.RESERVE:
            with replacing(file) as target:
                np.savez(target, keys=np.array(keys, np.uint64), vectors=vectors)
