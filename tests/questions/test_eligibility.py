"""Whom `active_since` and `independent_of` leave out, and what rules about people may name."""

from dataclasses import replace

import networkx as nx
import numpy as np
import pytest

import lowtension_neo4j as lt
from lowtension_neo4j.core.options import Options
from lowtension_neo4j.questions.rules.barred import Barred, warnings
from tests.support import ids, works

PAPERS = works(
    "Glaciers in retreat | Ada Lund; Bo Chen | | 2020",
    "Glaciers from space | Ada Lund; Cy Okafor | | 2016",
    "Glaciers and rivers | Ada Lund; Dee Marin | | 2015",
    "Glaciers of old | Eli Voss; Dee Marin | | 2001",
    "Drones that swarm | Dee Marin; Fay Ito | | 2019",
    "Drones at sea | Ada Lund; Gus Roy",
    "Drones to come | Hal Ng; Fay Ito | | 2999",
)
PLACES = {"Ada Lund": "Université Sud", "Fay Ito": "universite sud", "Eli Voss": "North"}


@pytest.fixture
def library(write):
    network = lt.read(write("w.tsv", PAPERS), no_model=True)
    return replace(network, properties={"institution": list(map(PLACES.get, network.names))})


def left_out(network, **options):
    mask = Barred.of(network, Options.of(options)).mask
    return "".join(
        sorted(name[0] for name, is_out in zip(network.names, mask, strict=True) if is_out)
    )


@pytest.mark.parametrize(
    ("options", "initials"),
    [
        ({"active_since": 2016}, "EG"),
        ({"active_since": 2017}, "CEG"),
        ({"independent_of": "Ada Lund"}, "ABCFG"),
        ({"independent_of": "Ada Lund", "conflict_years": 6}, "ABCDFG"),
        ({"independent_of": "Ada Lund", "conflict_years": 0}, "AF"),
        ({"independent_of": ["Eli Voss", "Hal Ng"]}, "EFH"),
        ({"independent_of": "Bo Chen", "active_since": 2002}, "ABEG"),
    ],
)
def test_who_is_left_out(library, options, initials):
    assert left_out(library, **options) == initials


def test_the_top_experts_who_are_left_out_come_with_a_reason(library):
    barred = Barred.of(library, Options.of({"independent_of": "Ada Lund", "active_since": 2016}))
    ranked = [
        library.names.index(each)
        for each in ("Hal Ng", "Bo Chen", "Fay Ito", "Eli Voss", "Dee Marin")
    ]
    found = barred.top_experts("x", np.array(ranked), np.array([2020, 2020, 2019, 2001, 2015]))
    assert [(each.name, each.rank, each.rule, each.reason) for each in found] == [
        ("Bo Chen", 2, "independentOf", "wrote with Ada Lund in 2020"),
        ("Fay Ito", 3, "independentOf", "is at Université Sud, as Ada Lund is"),
        ("Eli Voss", 4, "activeSince", "has no paper after 2001"),
        ("Dee Marin", 5, "activeSince", "last wrote on it in 2015"),
    ]


def test_a_team_keeps_to_the_rules_and_names_who_they_cost(library):
    team = lt.find_team(library, ["glaciers"], independent_of="Ada Lund")
    assert {member.name for member in team.members} <= {"Dee Marin", "Eli Voss"}
    assert (team.left_out[0].name, team.left_out[0].rank) == ("Ada Lund", 1)
    with pytest.raises(lt.NoSolutionError, match=r"wrote with Ada Lund in 2020, so --independent"):
        lt.find_community(library, ["Bo Chen"], independent_of="Ada Lund")


def test_an_exclusion_gives_its_evidence(library):
    team = lt.convene(library, "glaciers", independent_of="Ada Lund")
    assert {each.name: each.evidence for each in team.left_out}["Bo Chen"] == "Glaciers in retreat"


def test_it_warns_that_a_selection_may_hide_conflicts(library):
    options = Options.of({"independent_of": "Ada Lund"})
    assert not list(warnings(library, options))
    assert "only the selected papers" in next(warnings(replace(library, lacks_ties=True), options))


SPELLINGS = works(
    "Glaciers | Ada Lund; Michael Chen | | 2020",
    "Drones | A. Lund; Cy Roy | | 2019",
    "Kelp | Mike Chen; Dee Marin | | 2020",
    "Moss | Maria Chen; Eli Voss | | 2020",
)


def test_a_conflict_extends_to_other_spellings_of_both_people(write):
    network = lt.read(write("w.tsv", SPELLINGS), no_model=True)
    (bar,) = Barred.of(network, Options(independent_of=["Ada Lund"])).bars
    assert {network.names[each]: bar.why(each).reason for each in np.flatnonzero(bar.people)} == {
        "Ada Lund": "is the one to be independent of",
        "A. Lund": "may be Ada Lund, under another spelling",
        "Michael Chen": "wrote with Ada Lund in 2020",
        "Mike Chen": "may be Michael Chen, who wrote with Ada Lund in 2020",
        "Cy Roy": "wrote with Ada Lund (as A. Lund) in 2019",
    }
    apart = [{"ada lund": ["a lund"], "a lund": ["ada lund"]}.get(each) for each in network.ids]
    told_apart = replace(network, properties={**network.properties, "apartFrom": apart})
    assert left_out(told_apart, independent_of="Ada Lund") == "AMM"


def test_someone_who_seems_to_have_stopped_may_write_under_another_spelling(write):
    network = lt.read(write("w.tsv", SPELLINGS), no_model=True)
    barred = Barred.of(network, Options(active_since=2020))
    (absent,) = barred.top_experts("x", np.array([network.names.index("A. Lund")]))
    assert absent.reason == "has no paper after 2019, unless Ada Lund is the same person"


@pytest.fixture
def placed():
    graph = nx.complete_graph("bcde")
    graph.add_node("a", institutions=["Duke University", "Univ Oslo"], towns=["Oslo, Norway"])
    graph.add_node("b", institution="NTNU", institutions=["NTNU", "Univ Oslo"], country="Norway")
    graph.add_node("c", institution="Oslo Museum", towns=["Oslo, Norway"], country="Norway")
    graph.add_node("d", institution="Duke University", country="United States")
    nx.set_node_attributes(graph, 0.5, "profile")
    return lt.from_networkx(graph)


@pytest.mark.parametrize(
    ("options", "initials"),
    [
        ({"independent_of": "a"}, "abd"),
        ({"without": "institution=University of Oslo"}, "ab"),
        ({"without": ["institution=Duke Univ", "country=NO"]}, "abcd"),
        ({"only": ["country=Norge", "country=USA"]}, "abce"),
        ({"only": ["country=Norwegen", "institution=ntnu"]}, "acde"),
    ],
)
def test_every_affiliation_counts_under_any_spelling(placed, options, initials):
    assert left_out(placed, **options) == initials


def test_a_value_that_fits_nobody_is_reported(placed, caplog):
    lt.find_community(placed, ["b"], without="country=Norwey")
    assert "--without country='Norwey' fits nobody. Nearest: 'Norway'" in caplog.text
    with pytest.raises(lt.NoSolutionError, match="Nobody's country is 'Peru'"):
        lt.find_community(placed, ["b"], only="country=Peru")


def test_a_member_who_cannot_be_cleared_is_marked(placed):
    group = lt.find_community(placed, ["c", "e"], independent_of="a")
    doubts = {each.id: " ".join(each.doubts) for each in group.members}
    assert doubts["c"].startswith(
        "Works in Oslo, Norway, as does a (Duke University and Univ Oslo)"
    )
    assert doubts["e"] == "No institution is known, so a conflict with a cannot be ruled out."
    (member,) = lt.find_community(placed, ["a"], independent_of="e").members
    assert member.doubts == ("e has no known institution, so a shared one cannot be ruled out.",)


@pytest.fixture
def square():
    graph = nx.cycle_graph("abcd")
    nx.set_node_attributes(graph, {"a": 0, "b": 0.5, "c": 1, "d": 3}, "profile")
    nx.set_node_attributes(graph, {"a": "X", "b": " x", "c": float("nan"), "d": "Y"}, "site")
    nx.set_node_attributes(
        graph, {"a": 2020, "b": np.int64(1999), "c": "2021-03", "d": 2020.0}, "lastYear"
    )
    nx.set_node_attributes(graph, {"a": [1, 2], "b": np.zeros(3), "c": {}}, "several")
    return lt.from_networkx(graph)


def test_rules_work_on_the_attributes_of_a_graph_without_papers(square):
    assert ids(lt.find_community(square, ["a", "c"])) == set("abc")
    assert ids(lt.find_community(square, ["a", "c"], active_since=2020)) == set("acd")
    assert left_out(square, independent_of="a") == "abd"
    spread = lt.find_community(square, ["a", "c"], max_per={"site": 1})
    assert (ids(spread), spread.unknown) == (set("acd"), {"site": 1})
    known = {member.id: member.properties for member in spread.members}
    assert known["a"] == {"lastYear": 2020, "site": "X"}
    assert known["c"] == {"lastYear": "2021-03"}


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (
            {"max_per": {"Site": 1}},
            "Nobody has the property 'Site'. People have 'lastYear', 'site'",
        ),
        ({"max_per": {"site": 0}}, "--max-per must be a whole number"),
        ({"min_distinct": {"site": True}}, "--min-distinct must be a whole number"),
        ({"min_distinct": "site=2"}, "--min-distinct must be a property with a number"),
        ({"active_since": 5}, "--active-since must be a year"),
        ({"active_since": 2030}, "the latest is from 2021. Lower --active-since"),
        ({"conflict_years": 3}, "used with --independent-of"),
        ({"compact": "no"}, "--compact must be true or false"),
    ],
)
def test_bad_rules(square, options, message):
    with pytest.raises(lt.LowtensionError, match=message):
        lt.find_community(square, ["a"], **options)
