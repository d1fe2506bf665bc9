"""Unloading and unmerging, and matching only what a change touches, on datasets in memory."""

import tempfile
from dataclasses import replace
from pathlib import Path

from hypothesis import Phase, assume, given, settings
from hypothesis import strategies as st

from lowtension_neo4j.core.dataset import Dataset
from lowtension_neo4j.ingest.batch import Batch
from lowtension_neo4j.ingest.decisions.requests import OnePerson
from lowtension_neo4j.ingest.merge import Edits, merge
from lowtension_neo4j.ingest.records import ReadOptions
from lowtension_neo4j.ingest.unloading import Withdrawal
from tests.ingest.identity.exports import export, files, outline, work

_people = st.sampled_from(["Ann Lee", "Bo Li", "Cy Day", "Di Fox", "17"])
edges = st.lists(st.tuples(_people, _people, st.integers(1, 3)), min_size=1, max_size=4)
# With these, a load of a few records is small enough to be matched on its own.
BYSTANDERS = [work(f"Zo Z{'z' * (i % 7)}; Yu Y{'y' * i}", f"Other {i}") for i in range(40)]


# Shrinking an example takes minutes.
unshrunk = settings(phases=[Phase.generate])


def table(ties):
    return "source,target,weight\n" + "".join(f"{a},{b},{c}\n" for a, b, c in ties)


def loaded(stored, *contents, **edits):
    with tempfile.TemporaryDirectory() as folder:
        paths = [Path(folder, name) for name, _ in contents]
        for path, (_, rows) in zip(paths, contents, strict=True):
            path.write_text(table(rows) if path.suffix == ".csv" else export(*rows))
        return merge(Batch(paths, ReadOptions()), stored or Dataset(), Edits(**edits))


def edited(stored, **edits):
    return merge(Batch([], ReadOptions()), stored, Edits(**edits))


def unloaded(stored, name):
    ids = frozenset(each.id for each in stored.sources.values() if each.name == name)
    return edited(stored, withdrawal=Withdrawal(ids))


def whole(dataset):
    """All that is stored, by id."""
    ids = dataset.ids
    people = {
        ids[who]: (
            name,
            dataset.keys.get(who),
            who in dataset.confirmed,
            dataset.properties_of(who),
        )
        for who, name in enumerate(dataset.names)
    }
    papers = [
        paper._replace(
            authors=sorted(ids[who] for who in paper.authors),
            leads=sorted(ids[who] for who in paper.leads),
            mentions=[ids[who] if who >= 0 else None for who in paper.mentions],
        )
        for paper in dataset.papers
    ]
    ties = {(*sorted((ids[a], ids[b])), n) for a, b, n in zip(*dataset.ties, strict=True)}
    return people, papers, ties, dataset.parts, dataset.decisions


@unshrunk
@given(files, st.booleans())
def test_load_and_unload_is_the_identity(files, is_large):
    *first, wrong = files
    before = loaded(None, ("a.json", BYSTANDERS * is_large + [w for file in first for w in file]))
    assert whole(unloaded(loaded(before, ("b.json", wrong)), "b.json")) == whole(before)


@unshrunk
@given(files, st.booleans())
def test_unloading_the_first_file_leaves_the_others(files, at_once):
    wrong, *others = [(f"{i}.json", file) for i, file in enumerate(files)]
    both = loaded(None, wrong, *others) if at_once else loaded(loaded(None, wrong), *others)
    assert outline(unloaded(both, "0.json")) == outline(loaded(None, *others))


@unshrunk
@given(files, edges, edges)
def test_a_table_of_ties_is_unloaded_and_holds_up_its_own(files, kept, wrong):
    before = loaded(loaded(None, ("a.json", files[0])), ("a.csv", kept))
    assert whole(unloaded(loaded(before, ("b.csv", wrong)), "b.csv")) == whole(before)
    more = loaded(before, ("b.json", [work("Ann Lee; Bo Li; Cy Day", str(i)) for i in range(4)]))
    assume(len(more.ids) >= len(before.ids) and not more.merged)
    assert whole(unloaded(more, "b.json"))[2] == whole(before)[2]


@unshrunk
@given(files)
def test_matching_what_a_load_touches_is_matching_all(files):
    dataset = loaded(None, ("a.json", BYSTANDERS))
    for number, file in enumerate(files):
        everything = loaded(replace(dataset, is_unsure=True), (f"{number}.json", file))
        dataset = loaded(dataset, (f"{number}.json", file))
        assert whole(dataset) == whole(everything)


@unshrunk
@given(files, st.data())
def test_merge_and_unmerge_is_the_identity_in_any_order(files, data):
    before = loaded(None, ("a.json", [w for file in files for w in file]))
    ends = st.sampled_from([*before.ids, "17", "18"])
    ties = data.draw(st.lists(st.tuples(ends, ends, st.integers(1, 3)), min_size=1, max_size=4))
    before = loaded(before, ("a.csv", ties))
    dataset, gone = before, []
    for _ in range(min(data.draw(st.integers(1, 3)), len(before.ids) - 1)):
        person, into = data.draw(st.permutations(dataset.ids))[:2]
        dataset = edited(dataset, requests=[OnePerson([person], into)])
        gone.append(person)
    for person in data.draw(st.permutations(gone)):
        dataset = edited(dataset, unmerged=[person])
    assert whole(dataset) == whole(before)
