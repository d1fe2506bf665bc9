from dataclasses import replace
from urllib.parse import parse_qs, urlsplit

import networkx as nx
import pytest

import lowtension_neo4j as lt
from lowtension_neo4j.store import queries
from lowtension_neo4j.store.results.links import browser_link
from tests.support import AWKWARD, dump, ids, stored_graph, tension_by_definition

MEMBERS = "MATCH (p)-[:MEMBER_OF]->(c:Community {network: $n, name: $name}) RETURN p.id, c.tension"


def solve(store, network, seeds=("Ada Lund", "Gus Bell"), name="x", **options):
    result = lt.find_community(store.pull(network), seeds, name=name, **options)
    store.write(result, network)
    return result


def test_the_stored_tension_follows_from_the_stored_graph(store, cypher, loaded):
    solve(store, loaded)
    members, tensions = zip(*cypher(MEMBERS, n=loaded, name="x"), strict=True)
    graph = stored_graph(cypher, loaded)
    assert nx.is_connected(graph.subgraph(members))
    assert tensions[0] == pytest.approx(tension_by_definition(graph, members))


def test_a_result_reads_back_as_it_was_with_its_papers(store, loaded):
    result = lt.find_team(store.pull(loaded), ["storage", "vision"], include="Ada Lund", name="t")
    store.write(result, loaded)
    stored = store.result("t", loaded)
    assert all(tie.papers for tie in stored.ties)
    assert replace(stored, ties=result.ties, parameters=result.parameters) == result
    assert stored.parameters == result.parameters | {"network": loaded}


def test_only_the_selected_papers_stand_behind_a_tie(store, network, write):
    rows = "Old,A Li;B Wu,KDD,2001\nNew,A Li;B Wu,KDD,2020\nElsewhere,A Li;B Wu,SDM,2020\n"
    store.load(write("w.csv", f"title,authors,venue,year\n{rows}"), network=network)
    selection = {"venue": "kdd", "since": 2010}
    result = lt.find_community(store.pull(network, **selection), ["A Li", "B Wu"], name="x")
    store.write(result, network, **selection)
    assert store.result("x", network).ties[0].papers == ("New",)


def test_the_same_name_replaces_the_result_its_label_and_its_alternatives(store, cypher, loaded):
    store.write(lt.find_team(store.pull(loaded), ["vision"], name="x", top=3), loaded)
    names = "MATCH (c:Community {network: $n}) RETURN c.name, c:Team ORDER BY c.name"
    assert cypher(names, n=loaded) == [["x", True], ["x#2", True], ["x#3", True]]
    result = solve(store, loaded)
    assert cypher(names, n=loaded) == [["x", False]]
    assert sorted(row[0] for row in cypher(MEMBERS, n=loaded, name="x")) == sorted(ids(result))


def test_a_write_that_fails_leaves_the_old_result(store, cypher, loaded):
    old = solve(store, loaded)
    new = lt.find_community(store.pull(loaded), ["Kim Voss", "Lee Abara"], name="x")
    cypher("MATCH (p:Person {network: $n, id: 'kim voss'}) DETACH DELETE p", n=loaded)
    with pytest.raises(lt.DatabaseError, match="no node for 'Kim Voss'"):
        store.write(new, loaded)
    assert store.result("x", loaded).members == old.members


def test_dropping_one_network_spares_the_others(store, cypher, loaded, write):
    store.load(write("e.csv", "source,target\nada lund,b\n"), network=f"{loaded}-2")
    other = dump(cypher, f"{loaded}-2")
    solve(store, loaded)
    store.drop_network(loaded)
    assert (dump(cypher, loaded), dump(cypher, f"{loaded}-2")) == ([], other)


@pytest.mark.parametrize("name", [*AWKWARD, "back\\\\u0027slash\\"])
def test_the_link_opens_a_query_for_the_result(store, cypher, loaded, name):
    result = solve(store, loaded, name=name)
    link = browser_link(store.database.credentials, loaded, name)
    assert store.database.credentials.password not in link
    assert len(cypher(parse_qs(urlsplit(link).query)["arg"][0])) == result.size


def test_every_saved_query(store, loaded):
    network = store.pull(loaded)
    team = lt.find_team(network, ["storage", "vision"], include="Ada Lund", name="t")
    store.write(team, loaded)
    other = solve(store, loaded, ["Ada Lund", "Cy Okafor"])
    values = {"network": loaded, "name": "t", "first": "t", "second": "x"}
    values |= {"person": "ADA LUND", "coauthor": "Bo Chen"}
    rows = {}
    for query in queries.saved_queries():
        given = {name: values[name] for name in query.parameters}
        rows[query.name] = queries.run(store.database, query, given)
        with store.database.driver.session(notifications_min_severity="INFORMATION") as session:
            notices = session.run(query.text, given).consume().gql_status_objects
        assert not [each for each in notices if each.raw_classification == "DEPRECATION"]
    assert rows.pop("introductions") == rows.pop("reviewers") == []
    assert all(rows.values())
    assert sum(bool(row["tie"]) for row in rows["result"]) == len(team.ties)
    assert sum(row["tension"] for row in rows["members"]) == pytest.approx(team.tension)
    assert rows["tensest-ties"][0]["tension"] == pytest.approx(team.ties[0].tension)
    assert [row["skill"] for row in rows["coverage"]] == ["storage", "vision"]
    assert [row["year"] for row in rows["papers-of-tie"]] == [2019, 2017, 2015]
    assert [row["result"] for row in rows["groups-of-person"]] == ["t", "x"]
    assert len(rows["compare"]) == len(ids(team) | ids(other))
    assert (rows["overview"][0]["coauthorships"], rows["venues"][0]["venue"]) == (12, "graphs")


@pytest.mark.parametrize("as_format_1", [False, True])
@pytest.mark.parametrize("new_id", ["'new ' + p.id", "size(p.name) * 100 + size(p.skills)", "null"])
def test_a_result_opens_after_its_members_ids_were_edited(
    cli, store, cypher, loaded, tmp_path, new_id, as_format_1
):
    def named_ties(result):
        names = {member.id: member.name for member in result.members}
        return [(names[tie.source], names[tie.target], tie.tension) for tie in result.ties]

    found = solve(store, loaded)
    if as_format_1:
        cypher("MATCH ({network: $n})-[m:MEMBER_OF]->() REMOVE m.foundAs", n=loaded)
    edit = f"MATCH (p:Person {{network: $n}}) WHERE p.id IN $ids SET p.id = {new_id}"
    cypher(edit, n=loaded, ids=["ada lund", "bo chen"])
    assert named_ties(store.result("x", loaded)) == named_ties(found)
    assert "Ada Lund" in cli("show", "x", "--network", loaded).out
    cli("export", "x", tmp_path / "x.graphml", "--network", loaded)
