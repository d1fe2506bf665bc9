from concurrent.futures import ThreadPoolExecutor
from datetime import date

import neo4j
import pytest
from neo4j.exceptions import Neo4jError

import lowtension_neo4j as lt
from lowtension_neo4j.store.cypher import escaped
from tests.support import AWKWARD, dump, ids

STREAM = """CALL lowtension.community.stream($seeds, $options)
    YIELD person, role, tension RETURN person.id, role, tension"""
WRITE = """CALL lowtension.community.write($seeds, $options)
    YIELD community, tension RETURN community.name, tension"""
SEEDS = ["Ada Lund", "gus bell"]


def rows(result):
    return [[member.id, member.role, member.tension] for member in result.members]


def test_streaming_gives_what_python_gives(store, cypher, loaded):
    expected = lt.find_community(store.pull(loaded), SEEDS, algorithm="ctree-s", exclude="Jo Park")
    options = {"network": loaded, "algorithm": "ctree-s", "exclude": ["Jo Park"]}
    assert cypher(STREAM, seeds=SEEDS, options=options) == rows(expected)


def test_nodes_stand_for_people_and_name_their_network(store, cypher, loaded):
    scored = """MATCH (p:Person {network: $n}) WHERE p.id < 'd' WITH collect(p) AS people
        CALL lowtension.score(people) YIELD tension, groupTension
        RETURN sum(tension), groupTension"""
    expected = lt.score(store.pull(loaded), ["Ada Lund", "Bo Chen", "Cy Okafor"]).tension
    assert cypher(scored, n=loaded) == [[pytest.approx(expected), expected]]
    with pytest.raises(Neo4jError, match="not in the network asked for"):
        cypher(scored.replace("score(people)", "score(people, {network: 'other'})"), n=loaded)


def test_teams_with_alternatives(store, cypher, loaded):
    call = """CALL lowtension.team.{}(['storage', 'vision'],
        {{network: $n, top: 2, maxSize: 4, name: 't'}})"""
    streamed = cypher(
        call.format("stream") + " YIELD rank, groupTension RETURN DISTINCT rank, groupTension",
        n=loaded,
    )
    assert (
        cypher(call.format("write") + " YIELD rank, tension RETURN rank, tension", n=loaded)
        == streamed
    )
    assert [store.result(name, loaded).kind for name in ("t", "t#2")] == ["team", "team"]


@pytest.mark.parametrize("name", ["x", *AWKWARD])
def test_a_procedure_stores_what_the_command_line_stores(store, cypher, loaded, name):
    store.write(lt.find_community(store.pull(loaded), SEEDS, name=name), loaded)
    expected = store.result(name, loaded)
    store.drop_result(name, loaded)
    assert cypher(WRITE, seeds=SEEDS, options={"network": loaded, "name": name}) == [
        [name, expected.tension]
    ]
    assert store.result(name, loaded) == expected


def test_a_rollback_leaves_nothing_and_the_callers_own_locks_do_not_block(store, cypher, loaded):
    before = dump(cypher, loaded)
    with store.database.driver.session() as session, session.begin_transaction() as transaction:
        transaction.run("MATCH (p:Person {network: $n}) SET p.touched = true", n=loaded)
        assert transaction.run(
            WRITE, seeds=SEEDS, options={"network": loaded, "name": "x"}
        ).values()
        transaction.rollback()
    assert dump(cypher, loaded) == before


def test_an_edit_shows_in_the_very_next_answer(cypher, loaded):
    seeds, options = ["Ada Lund", "Bo Chen"], {"network": loaded}
    assert cypher(STREAM, seeds=seeds, options=options)[0][2] > 0
    cypher("MATCH (p:Person {network: $n}) SET p.profile = [0.5]", n=loaded)
    assert cypher(STREAM, seeds=seeds, options=options)[0][2] == 0


def test_a_graph_of_the_users_own(cypher, network):
    label = escaped(network)
    cypher(f"CREATE (:{label} {{nr: 1, profile: 0}})-[:KNOWS]->(:{label} {{nr: 2, profile: 1}})")
    options = {
        "network": network,
        "label": network,
        "relationship": "KNOWS",
        "idProperty": "nr",
        "name": "x",
    }
    assert cypher(WRITE, seeds=[1, 2], options=options) == [["x", pytest.approx(4 / 9)]]


def test_eight_clients_at_once(store, cypher, loaded):
    network = store.pull(loaded)

    def ask(other):
        seeds = ["ada lund", other]
        expected = lt.find_community(network, seeds)
        assert cypher(STREAM, seeds=seeds, options={"network": loaded}) == rows(expected)
        for name in (other, "shared"):
            assert cypher(WRITE, seeds=seeds, options={"network": loaded, "name": name}) == [
                [name, expected.tension]
            ]
        return ids(store.result(other, loaded)) == ids(expected)

    with ThreadPoolExecutor(8) as pool:
        assert all(pool.map(ask, network.ids[2:10]))


@pytest.mark.parametrize(
    ("seeds", "options", "message"),
    [
        (SEEDS, {"max_size": 3}, "Unknown option 'max_size'. Known options: .*maxSize"),
        (SEEDS, {"match": "MATCH (p) RETURN p"}, "Unknown option 'match'"),
        (SEEDS, {"maxSize": "three"}, "Bad maxSize"),
        (SEEDS, {"maxSize": 2}, "Raise maxSize to"),
        (SEEDS, {"top": {"a": 1}}, "Bad top"),
        (SEEDS, {"top": date(2020, 1, 1)}, "must be text, numbers"),
        (["Ada Lnd"], {}, "Nearest: 'Ada Lund'"),
        ([None], {}, "Bad seeds"),
        (None, {}, "at least one seed"),
    ],
)
def test_errors_are_readable(cypher, loaded, seeds, options, message):
    with pytest.raises(Neo4jError, match=message):
        cypher(STREAM, seeds=seeds, options={"network": loaded} | options)


def test_a_terminated_query_stops_waiting(store, loaded):
    with store.database.driver.session() as session, pytest.raises(Neo4jError, match="terminated"):
        session.run(
            neo4j.Query(STREAM, timeout=1), seeds=SEEDS, options={"network": loaded, "effort": 1e6}
        ).consume()


def test_a_stopped_service_says_how_to_start_it(server, cypher, loaded):
    server.service.stop()
    try:
        with pytest.raises(Neo4jError, match="Start it with `lowtension db start`"):
            cypher(STREAM, seeds=SEEDS, options={"network": loaded})
    finally:
        server.start()
    assert cypher(STREAM, seeds=SEEDS, options={"network": loaded})


def test_a_doubtful_strength_is_named_to_the_caller(cypher, loaded):
    cypher(
        "MATCH (:Person {network: $n, id: 'kim voss'})-[t:COAUTHOR]-() SET t.papers = 0", n=loaded
    )
    for mode in ("stream", "write"):
        call = f"CALL lowtension.community.{mode}(['Kim Voss'], {{network: $n}}) YIELD warnings"
        (((warning,),),) = cypher(f"{call} RETURN warnings", n=loaded)
        assert "'Kim Voss' and 'Lee Abara'" in warning


def test_convening_gives_what_python_gives(store, cypher, loaded):
    expected = lt.convene(store.pull(loaded), ["storage", "vision"], name="few")
    call = "CALL lowtension.convene.{}(['storage', 'vision'], {{network: $n, name: 'few'}}) YIELD "
    streamed = cypher(
        call.format("stream") + "person, role, tension RETURN person.id, role, tension", n=loaded
    )
    assert streamed == rows(expected)
    cypher(call.format("write") + "size RETURN size", n=loaded)
    stored = store.result("few", loaded)
    assert (rows(stored), stored.reserves) == (rows(expected), expected.reserves)


def test_assigning_gives_what_python_gives(store, cypher, loaded):
    proposals = [{"id": "S", "title": "Storage", "applicants": ["Ada Lund"]}, {"title": "Images"}]
    expected = lt.assign(store.pull(loaded), proposals, reviewers=2, load=1)
    call = """CALL lowtension.assign.stream($proposals, $options)
        YIELD proposal, id, score, lead RETURN proposal, id, score, lead"""
    options = {"network": loaded, "reviewers": 2, "load": 1}
    assert cypher(call, proposals=proposals, options=options) == [
        [proposal.id, each.id, each.score, each.lead]
        for proposal in expected.proposals
        for each in proposal.reviewers
    ]
    bids = {"scores": [["a", "Ann", 1], ["a", "Bo", 0.5]], "reviewers": 1}
    assert cypher(call, proposals=[], options=bids) == [["a", "Ann", 1.0, True]]
