import numpy as np
import pytest

import lowtension_neo4j as lt
from lowtension_neo4j.store.freshness.versions import current_version
from tests.ingest.identity.exports import export
from tests.support import AWKWARD, LIBRARY, dump, pairs, stored_graph

MORE = """@book{m, title = {Rain on graphs}, booktitle = {climate},
    author = {Ada Lund and Bo Chen and Max New}}"""


def test_cypher_counts_what_the_load_reports(store, cypher, network):
    report = store.load(LIBRARY, network=network)
    assert [report[key] for key in ("people", "coauthorships", "papers", "skipped")] == [
        12,
        12,
        13,
        0,
    ]
    counts = """RETURN COUNT { (:Person {network: $n}) }, COUNT { ({network: $n})-[:COAUTHOR]->() },
        COUNT { (:Paper {network: $n}) }, COUNT { ({network: $n})-[:AUTHORED]->() }"""
    assert cypher(counts, n=network) == [[12, 12, 13, 27]]
    assert stored_graph(cypher, network).edges["ada lund", "bo chen"]["weight"] == 3


def test_a_pull_equals_reading_the_files(store, network):
    store.load(LIBRARY, network=network)
    pulled, read = store.pull(network), lt.read(LIBRARY)
    assert (pulled.ids, pulled.names, pairs(pulled)) == (read.ids, read.names, pairs(read))
    assert np.array_equal(pulled.profiles, read.profiles)
    assert list(pulled.holders) == list(read.holders) == ["graphs"]


def test_loading_again_a_dry_run_and_a_bad_file_write_nothing(store, loaded, write):
    before = current_version(store.database)
    store.load(LIBRARY, network=loaded)
    assert store.load(write("more.bib", MORE), network=loaded, dry_run=True)["people"] == 13
    with pytest.raises(lt.InputError, match=r"bad\.csv"):
        store.load(write("more.bib", MORE), write("bad.csv", "what,ever\nx,y\n"), network=loaded)
    assert current_version(store.database) == before


def test_two_loads_give_the_graph_of_one(store, cypher, network, write):
    more = write("more.bib", MORE)
    store.load(LIBRARY, more, network=network)
    for path in (more, LIBRARY):
        store.load(path, network=f"{network}-2")
    cypher("MATCH (n:Network {name: $n}) SET n.revision = 1", n=f"{network}-2")
    assert dump(cypher, f"{network}-2") == dump(cypher, network)


def test_a_later_load_keeps_what_the_user_set(cli, store, cypher, loaded, write):
    cli(
        "skills",
        "--network",
        loaded,
        "--table",
        write("s.csv", "name,skills\nAda Lund,chess\nBo Chen,\n"),
    )
    edit = "MATCH (p:Person {network: $n, id: 'cy okafor'}) SET p.profile = $x, p.skills = ['go']"
    cypher(edit, n=loaded, x=[0.5] * 6)
    before = stored_graph(cypher, loaded).nodes
    store.load(write("more.bib", MORE), network=loaded)
    after = stored_graph(cypher, loaded).nodes
    assert [after[who]["skills"] for who in ("ada lund", "bo chen", "cy okafor")] == [
        ["chess"],
        [],
        ["go"],
    ]
    assert after["cy okafor"]["profile"] == [0.5] * 6
    assert after["max new"]["skills"] == ["climate"]
    assert after["ada lund"]["profile"] != before["ada lund"]["profile"]


def test_newcomers_get_no_derived_profile_among_drawn_ones(cli, store, cypher, loaded, write):
    cli("profiles", "--network", loaded, "--random", "uniform")
    before = stored_graph(cypher, loaded).nodes["ada lund"]["profile"]
    assert store.load(write("more.bib", MORE), network=loaded)["withoutProfile"] == 1
    assert stored_graph(cypher, loaded).nodes["ada lund"]["profile"] == before


@pytest.mark.parametrize("text", AWKWARD)
def test_awkward_names_stay_text(store, cypher, network, write, text):
    def cell(value):
        return '"' + value.replace('"', '""') + '"'

    long = "é" * 10_000
    people = f"id,name,skills,profile\n{cell(text)},{cell(text)},{cell(text + ';')},0\n"
    people += f"{long},{long},{long},1\n"
    files = write("p.csv", people), write("e.csv", f"source,target\n{cell(text)},{long}\n")
    network += text
    assert (
        store.load(*files, network=network)["people"]
        == store.load(*files, network=network)["people"]
        == 2
    )
    result = lt.find_team(store.pull(network), [text, long], include=[text, long], name=text)
    store.write(result, network)
    assert {member.name for member in store.result(text, network).members} == {text, long}
    store.drop_network(network)
    assert dump(cypher, network) == []


def test_a_name_too_long_to_index_is_refused(store):
    with pytest.raises(lt.UsageError, match="--network takes 1 to 500"):
        store.load(LIBRARY, network="n" * 10_000)


def test_first_and_last_authors_lead_unless_the_list_is_alphabetical(store, network, write):
    bylines = ["Cy Day; Al Aho; Bo Li", "Ed Eke; Flo Fry; Gil Gee; Hy Ho", "Jo Jay; Io Ide; et al."]
    path = write("a.json", export(*bylines))
    store.load(path, network=network)
    for found in (store.pull(network), lt.read(path)):
        leads = found.library.authors[found.library.led]
        assert sorted(found.names[each] for each in leads) == ["Bo Li", "Cy Day", "Jo Jay"]
