import numpy as np
import pytest

import lowtension_neo4j as lt
from lowtension_neo4j.changes.loading import read_dataset
from lowtension_neo4j.cli import fiction
from lowtension_neo4j.core.dataset import Counts
from lowtension_neo4j.ingest.records import ReadOptions
from lowtension_neo4j.profiles import derive as profiles
from lowtension_neo4j.profiles.drawn import random_profiles
from lowtension_neo4j.profiles.recipe import ProfileRecipe, SkillRecipe
from tests.support import LIBRARY


@pytest.mark.parametrize("size", [30, 1000])
def test_profiles_are_the_scaled_singular_vectors(size):
    random = np.random.default_rng(0)
    incidence = random.random((size, size // 2)) < np.linspace(0.4, 0.01, size // 2)
    people, terms = incidence.nonzero()
    names = [f"{index:04}" for index in range(size)]
    counts = Counts.of(people, terms, np.ones(len(people)), size, names[: size // 2])
    derived = profiles.derive_profiles(counts, names, np.arange(size), 3).profiles
    for ours, vector in zip(derived.T, np.linalg.svd(incidence.astype(float))[0].T, strict=False):
        scaled = (vector - vector.min()) / np.ptp(vector)
        assert np.allclose(ours, scaled, atol=1e-6) or np.allclose(ours, 1 - scaled, atol=1e-6)


def test_profiles_do_not_depend_on_the_order_of_papers(write):
    entries = fiction.bibliography().split("@")[1:2000]
    forward, backward = (
        lt.read(write("f.bib", "@" + "@".join(each))) for each in (entries, entries[::-1])
    )
    assert forward.ids == backward.ids
    assert np.array_equal(forward.profiles, backward.profiles)


def test_dimensions_name_their_ends_and_are_zero_beyond_the_rank():
    derived = ProfileRecipe("venues", 6).apply(read_dataset([LIBRARY], ReadOptions()))
    assert len(derived.name_ends()) == 4
    assert ([], ["climate"]) in derived.name_ends()
    assert not derived.profiles[:, 4:].any()


def test_a_skill_takes_enough_papers():
    dataset = read_dataset([LIBRARY], ReadOptions())
    named = {dataset.names[person]: held for person, held in SkillRecipe().apply(dataset).items()}
    assert named == {"Bo Chen": ("graphs",)}


@pytest.mark.parametrize(
    ("kind", "mean", "zeros"),
    [("uniform", 0.5, 0), ("exponential", 1 / 6, 0), ("thresholded", 0.2, 0.6)],
)
def test_random_profiles(kind, mean, zeros):
    drawn = random_profiles(kind, 20_000, 2, random_seed=1)
    assert (drawn.mean(), (drawn == 0).mean()) == pytest.approx((mean, zeros), abs=0.01)
    assert np.array_equal(drawn, random_profiles(kind, 20_000, 2, random_seed=1))


def test_scaling_keeps_gaps_and_flattens_constants():
    scaled = profiles.scaled(np.array([[2, 5], [4, 5], [np.nan, np.nan], [3, 5]]))
    assert np.array_equal(scaled, [[0, 0], [1, 0], [np.nan, np.nan], [0.5, 0]], equal_nan=True)
