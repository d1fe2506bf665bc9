"""A network is a function of its records and its decisions, whatever came and went before."""

from contextlib import suppress

import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

from lowtension_neo4j import InputError
from lowtension_neo4j.core.dataset import Dataset
from lowtension_neo4j.ingest.decisions.requests import Facts, NotTheirs, OnePerson, TwoPeople
from lowtension_neo4j.ingest.unloading import Withdrawal
from tests.ingest.identity.exports import outline, work, works
from tests.ingest.identity.test_taking_back import BYSTANDERS, edited, loaded, unloaded

_names = st.sampled_from(["Ann Lee", "A. Lee", "Ann Lee #o1", "Ann Lee #o2", "Bo Li", "Cy Day"])
_plain = st.builds(
    lambda names, title: work("; ".join(names), title),
    st.lists(_names, min_size=1, max_size=3, unique_by=lambda name: name[0]),
    st.sampled_from([f"Peat cores from upland bogs, part {part}" for part in "abcdef"]),
)
_files = st.lists(_plain | works, min_size=1, max_size=4)
_STEPS = ["load"] * 2 + ["replace", "unload", "merge", "merge", "split", "apart", "correct", "undo"]


def request(step, dataset, draw):
    people = [each for each in dataset.ids if not each.startswith(("zo ", "yu "))]
    one, other = draw(st.permutations(people))[:2]
    if step == "merge":
        return OnePerson([one], other)
    if step == "apart":
        return TwoPeople(one, other)
    if step == "correct":
        return Facts(one, draw(st.sampled_from([{"name": "Ida New"}, {"country": "Norway"}])))
    papers = [each.id for each in dataset.papers if dataset.ids.index(one) in each.authors]
    return NotTheirs(one, papers[:1], draw(st.sampled_from([None, other])))


def after(step, dataset, files, draw):
    name = draw(st.sampled_from(["a.json", "b.json", "c.json"]))
    if step == "replace" or (step == "load" and name not in files):
        old = frozenset(each.id for each in dataset.sources.values() if each.name == name)
        files[name] = draw(_files)
        return loaded(dataset, (name, files[name]), withdrawal=Withdrawal(old) if old else None)
    if step == "unload" and files.pop(name, None):
        return unloaded(dataset, name)
    if step == "undo" and dataset.decisions:
        return edited(dataset, undone=draw(st.sampled_from(dataset.decisions)).number)
    is_decision = step in ("merge", "split", "apart", "correct")
    if is_decision and sum(not each.startswith(("zo ", "yu ")) for each in dataset.ids) > 1:
        with suppress(InputError):
            return edited(dataset, requests=[request(step, dataset, draw)])
    return dataset


def countries(dataset):
    return sorted(
        (dataset.names[who], str(dataset.properties_of(who).get("country")))
        for who in range(len(dataset.ids))
    )


@settings(phases=[Phase.generate])
@given(_files, st.lists(st.sampled_from(_STEPS), min_size=4, max_size=12), st.booleans(), st.data())
def test_any_sequence_ends_as_a_fresh_build_from_what_remains(first, steps, is_large, data):
    files = {"a.json": first, "z.json": BYSTANDERS[: 40 if is_large else 1]}
    dataset = loaded(None, *files.items())
    for step in steps:
        dataset = after(step, dataset, files, data.draw)
        fresh = loaded(Dataset(decisions=dataset.decisions), *files.items())
        assert outline(dataset) == outline(fresh)
        assert countries(dataset) == countries(fresh)


def authors_of(dataset, title):
    """Of the papers with this title, as the ids of their authors in order."""
    papers = (each for each in dataset.papers if each.title == title)
    return sorted([dataset.ids[who] for who in each.mentions] for each in papers)


def split(dataset, person, title, to=None):
    return edited(dataset, requests=[NotTheirs(person, [title], to)])


def test_a_split_spares_another_persons_paper_of_the_same_title():
    works = [work("A. Lee", "Editorial"), work("Ann Lee; Bo Li", "Editorial"), work("A. Lee")]
    dataset = split(loaded(None, ("a.json", works)), "a lee", "Editorial")
    assert authors_of(dataset, "Editorial") == [["a lee#1"], ["ann lee", "bo li"]]


@pytest.mark.parametrize(("own", "other"), [("Kelp", "Salt"), ("Salt", "Kelp")])
def test_a_split_takes_one_chapter_of_those_that_share_a_doi(own, other):
    works = [work("Bo Li; Cy Day", own, "book"), work("B. Li", other, "book"), work("Bo Li")]
    dataset = split(loaded(None, ("a.json", works)), "bo li", own)
    assert authors_of(dataset, own) == [["bo li#1", "cy day"]]
    assert authors_of(dataset, other) == [["b li"]]


def test_a_paper_that_was_given_to_the_wrong_person_can_be_passed_on():
    works = [work("A. Lee; Bo Li", "Kelp"), *map(work, ["Bo Li", "Amy Lee", "Cy Day"])]
    dataset = split(loaded(None, ("a.json", works)), "bo li", "Kelp", "amy lee")
    dataset = split(dataset, "amy lee", "Kelp", "cy day")
    assert authors_of(dataset, "Kelp") == [["a lee", "cy day"]]


@pytest.mark.parametrize(("place", "person"), [(0, "y wang"), (1, "y wang*"), (2, "y wang*3")])
def test_a_split_takes_the_right_one_of_a_papers_namesakes(place, person):
    works = [work("Y. Wang; Y. Wang; Y. Wang", title) for title in ("Kelp", "Salt")]
    dataset = split(loaded(None, ("a.json", works)), person, "Kelp")
    expected = ["y wang", "y wang*", "y wang*3"]
    assert authors_of(dataset, "Salt") == [expected]
    expected[place] = "y wang#1"
    assert authors_of(dataset, "Kelp") == [expected]


def test_a_split_of_a_merged_person_spares_a_coauthor_with_their_other_name():
    works = [work("B. Li; Bo Li", "Kelp"), work("Bao Li; Bo Li", "Salt"), work("B. Li")]
    dataset = edited(loaded(None, ("a.json", works)), requests=[OnePerson(["bao li"], "b li")])
    dataset = split(dataset, "b li", "Salt")
    ((namesake, coauthor),) = authors_of(dataset, "Salt")
    assert namesake.endswith("#2")
    assert coauthor == "bo li"


def test_an_author_whose_file_is_replaced_is_not_taken_for_a_row_of_a_table():
    dataset = loaded(None, ("a.json", [work("A. Lee")]), ("b.json", [work("Ann Lee")]))
    title = "Peat cores from upland bogs, part one"
    works = [work("A. Lee", title), work("Ann Lee", title), work("Ann Lee #o1; A. Lee")]
    old = frozenset(each.id for each in dataset.sources.values() if each.name == "b.json")
    dataset = loaded(dataset, ("b.json", works), withdrawal=Withdrawal(old))
    assert unloaded(dataset, "b.json").names == ["A. Lee"]


def test_a_merge_takes_the_right_one_of_two_coauthors_who_share_an_id():
    works = [
        work("A. Lee #a1; Amy Lee #a2", "Salt"),
        work("Amy Lee #a1 #a2", "Kelp"),
        work("Bo Li"),
    ]
    dataset = loaded(None, ("a.json", works))
    merged = edited(dataset, requests=[OnePerson(["openalex:A2"], "bo li")])
    assert set(dataset.ids) - set(merged.ids) == {"openalex:A2"}


def test_a_split_that_would_take_a_coauthor_is_refused():
    works = [work("A. Lee; Ann Lee", "Kelp"), work("A. Lee; Ann Lee", "Salt"), work("Ann Lee")]
    dataset = split(loaded(None, ("a.json", [*works, work("A. Lee")])), "ann lee", "Salt", "a lee")
    dataset = split(dataset, "a lee", "Salt", "ann lee")
    assert authors_of(dataset, "Salt") == [["ann lee", "a lee"]]
    with pytest.raises(InputError, match="one paper at a time"):
        edited(dataset, requests=[NotTheirs("ann lee", ["Kelp", "Salt"])])
