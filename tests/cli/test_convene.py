"""`convene`, and how introductions and people's properties are shown, stored and read."""

import re
import shlex
from dataclasses import replace

import pytest

import lowtension_neo4j as lt
from lowtension_neo4j.core.options import Scope
from lowtension_neo4j.core.result import Evidence, within
from lowtension_neo4j.reports import people
from tests.support import AWKWARD, ids, works

PAPERS = works(
    "Glaciers and remote sensing | Ada Lund; Bo Chen | | 2020",
    "Glaciers in retreat | Ada Lund | | 2021",
    "Drones for remote sensing | Cy Okafor; Dee Marin | | 2019",
    "Drones that swarm | Cy Okafor | | 2018",
    "Sonnets | Eli Voss; Bo Chen | | 2001",
)
PAIR = "--include", "Ada Lund", "--include", "Cy Okafor"


@pytest.fixture
def on(store, cypher, network, write):
    store.load(write("w.tsv", PAPERS), network=network, no_model=True)
    cypher(
        "MATCH (p:Person {network: $n}) WHERE p.name < 'D' "
        "SET p.institution = 'North Univ', p.country = CASE WHEN p.name < 'C' THEN 'Norway' END",
        n=network,
    )
    return "--network", network


def test_it_is_a_team_or_a_community_with_other_defaults(cli, on):
    def found(*arguments):
        return cli(*arguments, *on, "--no-write", "--json").json | {"seconds": 0}

    both = "--compact", "--introduce"
    team = found("team", "glaciers", "drones", *both, "--leeway", 0.25, "--connectors", 0)
    assert found("convene", "glaciers", "drones") == team
    assert found("convene", *PAIR) == found("community", *PAIR[1::2], *both, "--connectors", 2)
    assert "--brief" in cli("convene", *on, code=2).err
    assert "PROPERTY=N" in cli("convene", "drones", "--max-per", "country", *on, code=2).err


def test_people_come_first_and_tension_second(cli, on):
    printed = cli("convene", "glaciers", "drones", *PAIR, "--max-per", "country=1", *on).out
    expected = [
        "2 people from 1 institution, with 1 introduction",
        "Ada Lund  North Univ, Norway",
        "glaciers: 1st of 2; 2 papers (2 led), the latest in 2021",
        "Cy Okafor  North Univ",
        "Both are at North Univ.",
        "1 member has no known country",
        "with tension",
    ]
    places = [printed.index(text) for text in expected]
    assert places == sorted(places)
    assert places[0] == 0


def test_an_introduction_is_stored_with_its_result_and_goes_with_it(
    cli, store, cypher, network, on
):
    links = "MATCH (:Person {network: $n})-[r]->() RETURN type(r), count(*) ORDER BY type(r)"
    before = cypher(links, n=network)
    options = {
        "introduce": True,
        "max_per": {"country": 2},
        "independent_of": "Eli Voss",
        "name": "x",
    }
    found = lt.find_team(store.pull(network), ["glaciers", "drones"], **options)
    store.write(found, network)
    stored = store.result("x", network)
    without_papers = tuple(replace(tie, papers=(), dois=()) for tie in stored.ties)
    assert replace(stored, ties=without_papers) == within(found, Scope(network))
    assert cypher(links, n=network) == [*before, ["MEMBER_OF", found.size]]

    (row,) = cli("queries", "introductions", "--run", "--param", "name=x", *on, "--json").json
    assert row["reason"] == found.introductions[0].reason != ""
    store.drop_result("x", network)
    assert cypher(links, n=network) == before


def test_an_introduction_follows_a_merge(cli, store, network, on):
    cli("convene", *PAIR, "--name", "x", *on)
    ask = "queries", "introductions", "--run", "--param", "name=x", *on, "--json"
    store.merge("Cy Okafor", into="Dee Marin", network=network)
    (row,) = cli(*ask).json
    assert {row["one"], row["other"]} == {"Ada Lund", "Dee Marin"}
    assert store.result("x", network).introductions[0].reason == row["reason"]
    store.merge("Dee Marin", into="Ada Lund", network=network)
    assert cli(*ask).json == []


def test_an_introduction_is_drawn_dashed(cli, on, tmp_path):
    for name, second in (("new", "Cy Okafor"), ("old", "Bo Chen")):
        cli("convene", *PAIR[:3], second, "--name", name, *on)
        cli("export", name, tmp_path / "x.html", *on)
        page = (tmp_path / "x.html").read_text("utf-8")
        assert page.count("stroke-dasharray") == (2 if name == "new" else 0)
        assert ("Both are at North Univ." in page) == (name == "new")


def test_cypher_has_the_options(cypher, network, on):
    call = """CALL lowtension.team.stream(['glaciers', 'drones'], {network: $n, compact: true,
        introduce: true, maxPer: {institution: 1}, minDistinct: {country: 1}, activeSince: 2019,
        independentOf: 'Eli Voss', conflictYears: 30})
        YIELD person RETURN person.name ORDER BY person.name"""
    assert cypher(call, n=network) == [["Ada Lund"], ["Dee Marin"]]


def test_a_brief_s_topics_are_printed_as_a_command_to_edit(cli, on, write):
    brief = write("call.txt", "We study glaciers. We fly drones.")
    printed = cli("convene", "--brief", brief, "--max-per", "country=2", "--name", "x", *on).out
    again = cli(*shlex.split(re.search("lowtension (convene .*)", printed)[1]), "--json").json
    assert again["parameters"]["maxPer"] == {"country": 2}
    assert {member["id"] for member in again["members"]} == {
        member["id"] for member in cli("show", "x", *on, "--json").json["members"]
    }


def test_a_pull_has_any_plain_property_as_it_is_now(store, cypher, network, on):
    def of_ada(**selection):
        pulled = store.pull(network, **selection)
        return pulled.properties_of(pulled.names.index("Ada Lund"))

    assert of_ada()["country"] == "Norway"
    plain = {"country": "Peru", "role": "chair", "ids": 7, "tenured": False, AWKWARD[1]: 0.5}
    cypher(
        "MATCH (p:Person {network: $n, name: 'Ada Lund'}) SET p += $plain, "
        "p.born = date('1970-01-02'), p.embedding = [1, 2], p.institution = null",
        n=network,
        plain=plain,
    )
    expected = plain | {"born": "1970-01-02", "firstYear": 2020, "lastYear": 2021}
    assert of_ada() == of_ada(ego="Bo Chen", since=2020) == expected


def test_rules_work_on_a_graph_of_ones_own(store, cypher, network):
    label = network.replace("-", "")
    cypher(f"""CREATE (a:{label} {{id: 1, profile: 0, site: 'A'}}),
        (c:{label} {{id: 3, profile: 1}}),
        (a)-[:COAUTHOR]->(:{label} {{id: 2, profile: 0.5, site: 'A'}})-[:COAUTHOR]->(c),
        (a)-[:COAUTHOR]->(:{label} {{id: 4, profile: 3, site: 'B'}})-[:COAUTHOR]->(c)""")
    pulled = store.pull(network, label=label)
    assert dict(pulled.properties) == {"site": ["A", "A", None, "B"]}
    assert ids(lt.find_community(pulled, [1, 3], min_distinct={"site": 2})) >= {"4"}


def test_a_selection_may_hide_a_conflict_and_says_so(cli, on):
    ask = "convene", "drones", "--independent-of", "Bo Chen", "--no-write", *on
    assert "only the selected" not in cli(*ask).err
    for _ in ("pulled", "from the snapshot"):
        assert "only the selected" in cli(*ask, "--since", 2019).err


@pytest.mark.parametrize(
    ("papers", "rank", "year", "text"),
    [
        (7, 3, 2021, "3rd of 2,140; 7 papers, the latest in 2021"),
        (1, 112, 2021, "112th of 2,140; 1 paper, in 2021"),
        (2, 21, None, "21st of 2,140; 2 papers"),
        (2, None, None, "2 papers"),
    ],
)
def test_standing(papers, rank, year, text):
    assert people.standing(Evidence("x", papers, (), (), rank, 2140, year)) == text


def test_a_member_who_may_be_two_people_comes_with_the_split(cli, store, network, write):
    papers = works(
        "Glaciers in retreat | Wei Wang; Ada Lund | | 2020",
        "Glaciers from above | Wei Wang; Ada Lund | | 2021",
        "Glaciers at night | Wei Wang | | 2022",
        "Sonnets of the court | Wei Wang; Eli Voss | | 2001",
        "Sonnets in translation | Wei Wang; Eli Voss | | 2002",
    )
    store.load(write("w.tsv", papers), network=network, no_model=True)
    asked = "convene", "glaciers", "--network", network, "--no-write"
    printed = cli(*asked).out
    assert "may be two people" in printed
    cli(*shlex.split(re.search(r"lowtension (split .*)", printed)[1]))
    (member,) = cli(*asked, "--json").json["members"]
    assert (member["name"], member["doubts"]) == ("Wei Wang", [])
    assert member["seniority"]["papers"] == 3
