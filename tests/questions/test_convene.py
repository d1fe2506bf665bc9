"""Whom `convene` seats, and what it says of them."""

import itertools
import random
from dataclasses import replace

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import lowtension_neo4j as lt
from lowtension_neo4j.reports.people import notes
from tests.solvers.convening import cost, joinings
from tests.support import ids, works

TOPICS = "glaciers", "drones", "kelp"
NAMES = "Ada Lund", "Bo Chen", "Cy Roy", "Dee Marin", "Eli Voss", "Fay Ito", "Gus Ng", "Hal Wu"


@pytest.fixture(scope="module")
def read(tmp_path_factory):
    file = tmp_path_factory.mktemp("convene") / "papers.tsv"

    def network(*rows, **properties):
        file.write_text(works(*rows))
        read = lt.read(file, no_model=True)
        columns = {key: list(map(values.get, read.names)) for key, values in properties.items()}
        return replace(read, properties={**read.properties, **columns})

    return network


def papers(topic, authors, count):
    tag = authors.replace(" ", "").replace(";", "")
    return [f"{topic} study{tag}{'x' * number} | {authors} | | 2020" for number in range(count)]


def names(group):
    return {member.name for member in group.members}


def by_enumeration(network, leeway):
    """The fewest introductions, and then the least cost, of any choice of one for each topic."""
    graph = nx.Graph(
        (network.ids[a], network.ids[b]) for a, b, _ in zip(*network.ties(), strict=True)
    )
    graph.add_nodes_from(
        (each, {"profile": row, "skills": ()})
        for each, row in zip(network.ids, network.profiles, strict=True)
    )
    rankings = [lt.experts(network, topic, limit=99) for topic in TOPICS]
    holders = [
        [r["id"] for r in rows if r["score"] >= (1 - leeway) * rows[0]["score"]]
        for rows in rankings
    ]
    options = {"introduce": True, "compact": True, "include": network.ids}
    return min(
        (len(new), cost(tension, len(people), options))
        for people in map(set, itertools.product(*holders))
        for new, tension in joinings(graph, people, options)
    )


@pytest.mark.parametrize("algorithm", ["best", "exact"])
@settings(max_examples=12)
@given(st.integers(0, 10**6), st.sampled_from([0.23, 0.57, 1]))
def test_it_is_the_plain_enumeration_of_its_rule(read, algorithm, seed, leeway):
    chance = random.Random(seed)
    authors = ("; ".join(chance.sample(NAMES, chance.randint(1, 2))) for _ in range(12))
    network = read(*(f"{TOPICS[n % 3]} case{'s' * n} | {each}" for n, each in enumerate(authors)))
    group = lt.convene(network, TOPICS, leeway=leeway, algorithm=algorithm)
    found = len(group.introductions), cost(group.tension, group.size, {"compact": True})
    assert found == pytest.approx(by_enumeration(network, leeway))


CHAIN = (
    *papers("Glaciers", "Ada Lund", 4),
    *papers("Drones", "Bo Chen", 4),
    "Glaciers seen by drones | Cy Roy; Dee Marin",
    "Moss | Ada Lund; Eli Voss",
    "Ferns | Eli Voss; Bo Chen",
)


def test_the_best_are_introduced_rather_than_joined_or_passed_over(read):
    network = read(*CHAIN)
    group = lt.convene(network, ["glaciers", "drones"], sizes=True)
    assert names(group) == {"Ada Lund", "Bo Chen"}
    assert (
        group.introductions[0].reason == "Both have worked with Eli Voss, who could introduce them."
    )
    assert [(each.size, len(each.introductions)) for each in group.sizes[:2]] == [(2, 1), (3, 0)]
    for allowing in ({"connectors": 1}, {"min_size": 3}):
        assert "Eli Voss" in names(lt.convene(network, ["glaciers", "drones"], **allowing))
    assert lt.convene(network, ["glaciers", "drones"], leeway=1).size == 1


def test_a_seat_takes_anyone_whatever_their_rank(read):
    group = lt.convene(read(*CHAIN), ["glaciers", "drones"], seat="drones=Cy Roy")
    assert {each.name: each.covers for each in group.members} == {
        "Ada Lund": ("glaciers",),
        "Cy Roy": ("drones",),
    }


def test_the_fewest_topics_are_widened_by_the_least(read):
    counts = {"Ada Lund": 10, "Bo Chen": 9, "Cy Roy": 6, "Dee Marin": 2}
    rows = [row for name, count in counts.items() for row in papers("Glaciers", name, count)]
    rows += papers("Drones", "Eli Voss", 5) + papers("Drones", "Fay Ito", 1)
    places = dict(zip(NAMES, "xxyzuv", strict=False))
    group = lt.convene(
        read(*rows, institution=places),
        ["glaciers", "drones"],
        holders={"glaciers": 2},
        max_per={"institution": 1},
    )
    assert names(group) - {"Ada Lund", "Bo Chen"} == {"Cy Roy", "Eli Voss"}
    assert [(each.leeway, each.widened_from) for each in group.wanted] == [(0.34, 2), (0.25, None)]
    assert "the leeway on 'glaciers' was widened to 0.34" in notes(group)[0]


def test_those_who_led_a_paper_outrank_the_others_unless_the_list_is_alphabetical(read):
    network = read(
        "Kelp | Hal Wu; Bo Chen; Gus Ng; Ada Lund", "Moss | Bo Chen; Fay Ito; Ada Lund; Gus Ng"
    )
    ranks = {row["name"]: (row["rank"], row["led"]) for row in lt.experts(network, "kelp")}
    assert ranks == {"Hal Wu": (1, 1), "Ada Lund": (1, 1), "Bo Chen": (3, 0), "Gus Ng": (3, 0)}
    assert {row["rank"] for row in lt.experts(network, "moss")} == {1}


def test_two_holders_bring_different_papers_wherever_they_can(read):
    together = papers("Kelp", "Ada Lund; Bo Chen", 4)
    assert "Cy Roy" in names(
        lt.convene(read(*together, *papers("Kelp", "Cy Roy", 2)), "kelp", holders=2)
    )
    assert names(lt.convene(read(*together), "kelp", holders=2)) == {"Ada Lund", "Bo Chen"}


def test_one_person_never_fills_two_seats(read):
    rows = [
        *papers("Kelp", "Tove Brask", 3),
        *papers("Kelp", "T. Brask", 3),
        *papers("Kelp", "Cy Roy", 2),
    ]
    rows += ["Moss | Tove Brask; Bo Chen; Gus Ng", "Ferns | T. Brask; Bo Chen; Gus Ng"]
    group = lt.convene(read(*rows), "kelp", holders=2)
    (brask,) = (each for each in group.members if each.name != "Cy Roy")
    assert {brask.id, *brask.other_spellings} == {"tove brask", "t brask"}
    assert "probably under" in brask.doubts[0]
    assert not group.reserves


def test_it_says_how_good_the_evidence_is_and_who_to_ask_next(read):
    rows = [row for n, name in enumerate(NAMES[:5]) for row in papers("Kelp", name, 9 - 2 * n)]
    group = lt.convene(read(*rows, "Moss | Hal Wu"), ["kelp", "moss"], leeway=0)
    assert {each.name: each.evidence[0].strength for each in group.members} == {
        "Ada Lund": "strong",
        "Hal Wu": "thin",
    }
    assert [(each.name, each.evidence.rank, each.seniority.papers) for each in group.reserves] == [
        ("Bo Chen", 2, 7),
        ("Cy Roy", 3, 5),
        ("Dee Marin", 4, 3),
    ]
    assert notes(group)[0].startswith("The library has nobody credible on 'moss'")


def test_a_journal_named_like_a_subject_gives_way_to_it(read):
    rows = [
        f"Paper {n} | Ada Lund | {venue}" for n, venue in enumerate(["Animal Cognition", "KDD"] * 4)
    ]
    group = lt.convene(read(*rows, "On animal cognition | Bo Chen"), ["animal cognition", "kdd"])
    assert {each.name: each.covers for each in group.members} == {
        "Bo Chen": ("animal cognition",),
        "Ada Lund": ("KDD",),
    }
    assert "'KDD' is taken as a venue" in notes(group)[-1]


@pytest.mark.parametrize(
    ("rows", "reason"),
    [
        (
            ["Moss | Ada Lund; Cy Roy", "Ferns | Cy Roy; Gus Ng", "Yews | Gus Ng; Bo Chen"],
            "Ada Lund has worked with Cy Roy, and Bo Chen with Gus Ng. Those two have worked",
        ),
        ([], "Ada Lund brings 'glaciers'. Bo Chen brings 'drones'."),
    ],
)
def test_an_introduction_has_a_reason(read, rows, reason):
    group = lt.convene(
        read("Glaciers | Ada Lund", "Drones | Bo Chen", *rows), ["glaciers", "drones"]
    )
    assert ids(group) == {"ada lund", "bo chen"}
    assert group.introductions[0].reason.startswith(reason)


def test_an_expert_who_has_long_been_silent_is_marked(write):
    papers = works("Glaciers in retreat | Ada Lund | | 2004", "Drones | Bo Chen | | 2020")
    network = lt.read(write("w.tsv", papers), no_model=True)
    doubts = {
        each.name: each.doubts for each in lt.convene(network, ["glaciers", "drones"]).members
    }
    assert doubts == {
        "Ada Lund": ("Has no paper here after 2004, and may have left the field.",),
        "Bo Chen": (),
    }
