"""The paper's recipes for profiles and skills, which count keywords or venues; and scaling."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from typing import Any, NamedTuple

import numpy as np

from lowtension_neo4j.core import limits
from lowtension_neo4j.core.arrays import Floats, Ints
from lowtension_neo4j.core.dataset import Counts, Dataset
from lowtension_neo4j.core.errors import UsageError
from lowtension_neo4j.core.papers import Paper
from lowtension_neo4j.core.text import fold, quoted

DIMENSIONS = 6
MIN_PAPERS = 4

_STOP_WORDS = frozenset(
    """about after all among and any are based between both but can does for from has have how into
    its more new not one our out over than that the their them these this through toward towards
    two under use using via was what when where which while who why will with within without you
    your""".split()  # noqa: SIM905
)
_DENSE_CELLS = 250_000


class Projection(NamedTuple):
    profiles: Floats
    """NaN for those who are in no paper."""
    name_ends: Callable[[], list[tuple[list[str], list[str]]]]
    """Gives, for each dimension, the terms that mark its low end and its high end."""
    without_words: int = 0
    """The authors of whom their papers tell nothing."""


def count_terms(dataset: Dataset, kind: str) -> Counts:
    """Count the papers' `keywords` (their own, else their titles' words) or `venues`."""
    if kind not in _TERMS:
        raise UsageError(f"Derive from keywords or venues, not {quoted(kind)}.")
    per_paper = [_TERMS[kind](paper) for paper in dataset.papers]
    # Of a term's spellings, the most frequent stands for all.
    frequent = Counter(term for terms in per_paper for term in terms)
    spelling: dict[str, str] = {}
    for term in sorted(frequent, key=lambda term: (-frequent[term], term)):
        spelling.setdefault(term.casefold(), term)
    column = {term: position for position, term in enumerate(spelling)}
    people: list[int] = []
    columns: list[int] = []
    for paper, terms in zip(dataset.papers, per_paper, strict=True):
        for position in {column[term.casefold()] for term in terms}:
            people += paper.authors
            columns += [position] * len(paper.authors)
    rows, terms_used = np.array(people, np.int32), np.array(columns, np.int32)
    return Counts.of(rows, terms_used, np.ones(len(rows)), len(dataset.ids), [*spelling.values()])


def derive_profiles(
    counts: Counts, ids: Sequence[str], authors: Ints, dimensions: int
) -> Projection:
    """The leading left singular vectors of the 0/1 matrix of `authors` by terms, scaled to [0, 1].

    Dimensions beyond the rank are 0.
    """
    check_dimensions(dimensions)
    order = np.array(sorted(authors.tolist(), key=ids.__getitem__), np.int64)
    incidence = (counts.matrix[order] > 0).astype(np.float64)
    axes = signed(_right_singular_vectors(incidence, dimensions))
    profiles = np.full((len(ids), dimensions), np.nan)
    profiles[order] = 0
    # Projecting gives people with the same terms exactly the same profile.
    profiles[order, : len(axes)] = scaled((incidence @ axes.T).round(10)).round(8)
    ranked = np.argsort(axes.round(9), kind="stable")
    ends = [
        (
            [counts.terms[term] for term in terms[:5] if axis[term] < -1e-9],
            [counts.terms[term] for term in terms[::-1][:5] if axis[term] > 1e-9],
        )
        for axis, terms in zip(axes, ranked, strict=True)
    ]
    return Projection(profiles, lambda: ends)


def signed(axes: Floats) -> Floats:
    """Each with its weightiest term positive, since a solver may give either sign."""
    for axis in axes:
        axis *= np.sign(axis[np.abs(axis).round(9).argmax()])
    return axes


def derive_skills(counts: Counts, min_papers: int) -> dict[int, tuple[str, ...]]:
    if min_papers < 1:
        raise UsageError("--min-papers must be at least 1.")
    skills: dict[int, tuple[str, ...]] = {}
    people, terms = (counts.matrix >= min_papers).nonzero()
    for person, term in sorted(zip(people.tolist(), terms.tolist(), strict=True)):
        skills[person] = (*skills.get(person, ()), counts.terms[term])
    return skills


def scaled(profiles: Floats) -> Floats:
    """Each column stretched over [0, 1]. A constant column becomes 0, and NaN stays."""
    known = np.isfinite(profiles)
    low = profiles.min(axis=0, initial=np.inf, where=known)
    span = profiles.max(axis=0, initial=-np.inf, where=known) - low
    stretched: Floats = (profiles - low) / np.where(span > 0, span, 1)
    return stretched


def check_dimensions(dimensions: int) -> None:
    if not 1 <= dimensions <= limits.PROFILE_DIMENSIONS:
        raise UsageError(f"--dimensions must be from 1 to {limits.PROFILE_DIMENSIONS:,}.")


def _right_singular_vectors(matrix: Any, count: int) -> Floats:
    from scipy.sparse.linalg import svds

    if not matrix.nnz:
        return np.empty((0, matrix.shape[1]))
    if np.prod(matrix.shape) <= _DENSE_CELLS or count >= min(matrix.shape) - 1:
        _, values, vectors = np.linalg.svd(matrix.toarray(), full_matrices=False)
    else:
        _, values, vectors = svds(matrix, count, random_state=np.random.default_rng(0))
    leading = np.argsort(-values, kind="stable")[:count]
    axes: Floats = vectors[leading[values[leading] > 1e-6 * values.max()]]
    return axes


def _title_words(paper: Paper) -> Iterable[str]:
    words = fold(paper.title).split()
    return paper.keywords or [
        word for word in words if len(word) > 2 and word not in _STOP_WORDS and not word.isdigit()
    ]


_TERMS: dict[str, Callable[[Paper], Iterable[str]]] = {
    "keywords": _title_words,
    "venues": lambda paper: [paper.venue] if paper.venue else [],
}
