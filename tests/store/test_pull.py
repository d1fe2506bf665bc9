"""Selections, graphs of the user's own, and snapshots."""

import numpy as np
import pytest

import lowtension_neo4j as lt
from lowtension_neo4j.core import paths
from lowtension_neo4j.reports.export import export
from lowtension_neo4j.store.cypher import escaped
from lowtension_neo4j.store.freshness.packing import packed, unpacked
from lowtension_neo4j.store.freshness.versions import current_version, parse
from tests.support import AWKWARD, LIBRARY, ids, pairs


@pytest.mark.parametrize(
    ("selection", "initials", "ties"),
    [
        ({"ego": "dee marin", "radius": 1}, "CDE", 2),
        ({"ego": "Cy Okafor"}, "ABCDEJ", 6),
        ({"venue": "VISION"}, "FGHIJ", 4),
        ({"venue": ["vision", "climate"], "until": 2021}, "FGKL", 2),
        ({"since": 2022}, "BGHIJ", 4),
        ({"min_joint_papers": 2}, "ABCDEFGHIJKL", 2),
        ({"ego": "Ada Lund", "min_joint_papers": 2, "radius": 1}, "AB", 1),
        ({"ego": "Ada Lund", "since": 2019, "radius": 2}, "ABJ", 2),
        ({"match": "MATCH (p:Person) WHERE p.name < 'D' RETURN p"}, "ABC", 3),
        (
            {"match": "MATCH (p:Person {network: $network}) WHERE p.id > 'k' RETURN collect(p.id)"},
            "KL",
            1,
        ),
    ],
)
def test_selections(store, loaded, selection, initials, ties):
    network = store.pull(loaded, **selection)
    assert ("".join(name[0] for name in network.names), len(pairs(network))) == (initials, ties)


def test_strengths_count_only_the_selected_papers(store, loaded):
    assert pairs(store.pull(loaded, until=2017))[frozenset({"Ada Lund", "Bo Chen"})] == 2


@pytest.mark.parametrize(
    ("selection", "message"),
    [
        ({"match": "MATCH (p:Person) SET p.x = 1 RETURN p"}, "must only read"),
        ({"match": "MTCH p"}, "--match failed"),
        ({"match": "RETURN 1.5"}, "returned no people"),
        ({"venue": "visoin"}, "Nearest: 'vision'"),
        ({"since": 2050}, "No paper is selected"),
        ({"ego": "Kim Voss", "venue": "graphs"}, "not in the rest of the selection"),
        ({"label": "Persno"}, "Nearest: 'Person'"),
    ],
)
def test_bad_selections(store, loaded, selection, message):
    with pytest.raises(lt.LowtensionError, match=message):
        store.pull(loaded, **selection)


def own_graph(cypher, label, relationship, key):
    cypher(f"""
        CREATE (a:{label} {{{key}: 1, called: 'Al', x: 0, can: ['p']}}),
            (b:{label} {{{key}: 2, x: 0.5}}),
            (c:{label} {{{key}: 3, called: 'Cy', x: 1, can: 'q; r'}}),
            (a)-[:{relationship}]->(b), (b)-[:{relationship}]->(a),
            (c)-[:{relationship} {{papers: 'many'}}]->(b),
            (c)-[:{relationship}]->(c), (a)-[:OTHER]->(c), (a)-[:{relationship}]->(:Elsewhere)
    """)


@pytest.mark.parametrize("text", ["Plain", *AWKWARD, "L" * 10_000])
def test_a_graph_of_the_users_own(store, cypher, network, text):
    text += network
    own_graph(cypher, *[escaped(text)] * 3)
    everything = "MATCH (n) WHERE $text IN labels(n) RETURN properties(n) ORDER BY n.x"
    before = cypher(everything, text=text)
    assert len(before) == 3
    mapping = {"label": text, "relationship": text, "id_property": text}
    mapping |= {"name_property": "called", "profile": "x", "skills_property": "can"}
    pulled = store.pull(network, **mapping)
    assert pairs(pulled) == {frozenset({"Al", "2"}): 2, frozenset({"2", "Cy"}): 1}
    assert store.pull(network, ego="1", radius=1, **mapping).ids == ["1", "2"]

    store.write(lt.find_team(pulled, ["p", "r"], name="t"), network, **mapping)
    assert ids(store.result("t", network)) == {"1", "2", "3"}
    store.drop_network(network)
    assert cypher(everything, text=text) == before


def test_the_users_own_person_and_community_nodes_are_not_ours(store, cypher, loaded):
    own_graph(cypher, "Person", "KNOWS", "id")
    cypher("CREATE (:Community {name: 'x'}), (:Community {name: 'taken', network: $n})", n=loaded)
    cypher(
        "CREATE (:Person {network: $n, id: 'theirs'}), (:Network {name: $n})", n=f"{loaded}-theirs"
    )
    try:
        assert len(store.pull(loaded)) == 12
        assert store.pull(label="Person", relationship="KNOWS").ids == ["1", "2", "3", "theirs"]
        with pytest.raises(lt.DatabaseError, match="not this lowtension's"):
            store.write(lt.find_community(store.pull(loaded), "Ada Lund", name="taken"), loaded)
        with pytest.raises(lt.DatabaseError, match="did not load"):
            store.load(LIBRARY, network=f"{loaded}-theirs")
        with pytest.raises(lt.InputError, match="no network"):
            store.drop_network(f"{loaded}-theirs")
        store.drop_network(loaded)
        assert cypher("MATCH (c:Community) WHERE c.tension IS NULL RETURN count(c)") == [[2]]
    finally:
        cypher("MATCH (p:Person) WHERE p.network IS NULL OR p.id = 'theirs' DETACH DELETE p")


def test_repeated_ids_are_refused(store, cypher, network):
    label = escaped(network)
    cypher(f"CREATE (:{label} {{id: 1}})-[:COAUTHOR]->(:{label} {{id: '1'}})")
    with pytest.raises(lt.InputError, match="repeated: '1'"):
        store.pull(label=network)


def snapshot_files():
    return {path: path.stat().st_ino for path in (paths.home() / "snapshots").glob("*.npz")}


def test_a_snapshot_outlives_results_but_no_edit(store, cypher, loaded):
    first = store.pull(loaded)
    store.write(lt.find_community(first, ["Ada Lund", "Gus Bell"], name="x"), loaded)
    store.drop_result("x", loaded)
    assert store.pull(loaded) is first
    files = snapshot_files()
    with lt.connect() as next_command:
        assert pairs(next_command.pull(loaded)) == pairs(first)
    assert snapshot_files() == files
    assert store.pull(loaded, cache=False) is not first

    cypher("MATCH (p:Person {network: $n, id: 'ada lund'}) SET p.name = 'Ada Edited'", n=loaded)
    store.write(lt.find_community(first, ["Ada Lund"], name="x"), loaded)
    with lt.connect() as next_command:
        assert next_command.pull(loaded).names[0] == store.pull(loaded).names[0] == "Ada Edited"


@pytest.mark.parametrize(
    "damage", [lambda data: data[:100], lambda data: data.replace(b"Ada", b"Eve")]
)
def test_a_damaged_snapshot_is_rebuilt(store, loaded, damage):
    store.pull(loaded)
    for path in snapshot_files():
        path.write_bytes(damage(path.read_bytes()))
    with lt.connect() as next_command:
        assert next_command.pull(loaded).names[0] == "Ada Lund"


def test_every_write_raises_the_version_by_one(store, cypher, network):
    cypher("CREATE (:Elsewhere)")
    first = current_version(store.database)
    for _ in range(140):  # past the width of one byte
        cypher("CREATE (:Elsewhere)")
    assert current_version(store.database) == first._replace(number=first.number + 140)


@pytest.mark.parametrize("bookmark", ["", "FB:", "FB:!!", "neo4j:bookmark:v1:tx5", "FB:kcwQ"])
def test_an_unknown_bookmark_gives_no_version(bookmark):
    assert parse(bookmark) is None


def test_routing(server, network):
    login = server.credentials()
    with lt.connect(login.uri.replace("bolt", "neo4j"), password=login.password) as routed:
        routed.load(LIBRARY, network=network)
        pulled = routed.pull(network)
        routed.write(lt.find_community(pulled, ["Ada Lund", "Gus Bell"], name="x"), network)
        assert routed.result("x", network).size > 2
        assert routed.pull(network) is pulled


def test_a_selection_does_not_bring_a_deleted_tie_back(store, cypher, loaded):
    cypher("MATCH (:Person {network: $n, id: 'jo park'})-[t:COAUTHOR]-() DELETE t", n=loaded)
    assert not [pair for pair in pairs(store.pull(loaded, since=2022)) if "Jo Park" in pair]


@pytest.mark.parametrize("setting", ["name_property", "skills_property", "strength_property"])
def test_a_property_that_nothing_has_is_refused(store, cypher, network, setting):
    own_graph(cypher, escaped(network), "COAUTHOR", "id")
    with pytest.raises(lt.InputError, match=f"property 'nope'.*Check --{setting[:4]}"):
        store.pull(label=network, **{setting: "nope"})


@pytest.mark.parametrize("strength", [0, -2, float("nan"), "many"])
def test_doubtful_strengths_are_named_at_every_pull(store, cypher, network, caplog, strength):
    label = escaped(network)
    cypher(
        f"""CREATE (a:{label} {{id: 'a'}}), (b:{label} {{id: 'b'}}), (c:{label} {{id: 'c'}}),
            (a)-[:COAUTHOR {{papers: $strength}}]->(b)-[:COAUTHOR]->(c)-[:COAUTHOR]->(b)""",
        strength=strength,
    )
    store.pull(label=network)
    caplog.clear()
    with lt.connect() as next_command:
        next_command.pull(label=network)
    unusable, two_way = caplog.messages
    assert "no positive number on 1 tie, such as that of 'a' and 'b'" in unusable
    assert "Both directions are stored for 1 tie" in two_way


def test_papers_may_be_edited_into_anything(store, cypher, loaded):
    edit = (
        "SET n.title = 7, n.year = 'soon', n.keywords = 'zebras', n.venue = [1], n.abstract = [2]"
    )
    cypher(f"MATCH (n:Paper {{network: $n, year: 2015}}) {edit}", n=loaded)
    assert lt.find_team(store.pull(loaded), "zebra").members[0].evidence[0].titles == ("7",)


def test_lists_of_texts_are_properties_everywhere(store, cypher, network, tmp_path):
    cypher(
        f"""CREATE (a:{escaped(network)} {{id: 'a', profile: 0, sites: ['X', 'Y'], vector: [0.5]}}),
        (b:{escaped(network)} {{id: 'b', profile: 1, sites: 'y'}}),
        (c:{escaped(network)} {{id: 'c', profile: 1, sites: []}}), (a)-[:KNOWS]->(b)"""
    )
    pulled = store.pull(network, label=network, relationship="KNOWS")
    np.savez(tmp_path / "snapshot.npz", **packed(pulled))
    for each in (pulled, unpacked(np.load(tmp_path / "snapshot.npz"))):
        assert each.properties == {"sites": [("X", "Y"), "y", None]}
        assert np.array(each.value_pairs("sites")).tolist() == [[0, 0, 1], [0, 1, 1]]
    group = lt.find_community(pulled, ["a", "b"])
    assert {each.id: each.properties["sites"] for each in group.members}["a"] == ["X", "Y"]
    for suffix in (".csv", ".graphml", ".html"):
        export(group, tmp_path / f"group{suffix}")
        assert "X; Y" in (tmp_path / f"group{suffix}").read_text()
