"""What each release stored opens in this one. The fixtures must never be edited."""

import json
from datetime import datetime

import pytest

import lowtension_neo4j as lt
from lowtension_neo4j.store.freshness.versions import current_version
from lowtension_neo4j.store.loading import steps
from tests.ingest.identity.exports import export, work
from tests.store.test_taking_back import interrupted
from tests.support import FIXTURES, LIBRARY, ids, pairs

MISREAD = [FIXTURES / "format-1-misread.bib", FIXTURES / "format-1-misread.csv"]


@pytest.fixture
def misread(cypher, network):
    """The name of a network in format 1, with names that its release misread."""
    text = (FIXTURES / "format-1-misread.cypher").read_text()
    cypher(text.replace('"format-1-misread"', "$n"), n=network)
    return network


def test_a_newer_format_is_refused(store, cypher, loaded):
    cypher("MATCH (n:Network {name: $n}) SET n.formatVersion = 5", n=loaded)
    for action in (store.pull, store.drop_network, lambda name: store.load(LIBRARY, network=name)):
        with pytest.raises(lt.DatabaseError, match=r"format 5.*Upgrade"):
            action(loaded)


def test_format_1_opens_whole(store, cypher, loaded, write):
    """The fixture is what release 1.0 stored. It must never be edited."""
    cypher((FIXTURES / "format-1.cypher").read_text())
    network, stored = store.pull("format-1"), store.result("kept", "format-1")
    assert pairs(network) == {
        frozenset({"Ana Núñez", "Bo Li"}): 1,
        frozenset({"Bo Li", "Cy Day"}): 1,
    }
    assert (stored.kind, stored.size, stored.baseline.size) == ("team", 3, 3)
    assert stored.tension == pytest.approx(lt.score(network, ids(stored)).tension)
    assert sorted(tie.papers for tie in stored.ties) == [("First steps",), ("Second thoughts",)]
    again = "@book{x, title = {First steps}, year = 2020, author = {Ana Nunez and Bo Li}}"
    report = store.load(write("again.bib", again), network="format-1")
    assert (report["people"], report["papers"]) == (3, 2)


def test_loading_its_files_again_adds_nobody_but_fills_in_abstracts(store, cypher, misread):
    before = store.pull(misread)
    assert store.load(*MISREAD, network=misread)["papers"] == 5
    after, version = store.pull(misread), current_version(store.database)
    assert (after.ids, after.names, pairs(after)) == (before.ids, before.names, pairs(before))
    query = """MATCH (p:Paper {network: $n, year: 2015}), (n:Network {name: $n})
        RETURN p.abstract, p.keywords, n.formatVersion"""
    assert cypher(query, n=misread) == [["Where the water goes.", ["marshes"], 4]]
    store.load(*MISREAD, network=misread)
    assert current_version(store.database) == version


def test_format_1_learns_from_a_fuller_record(store, misread, write):
    fuller = work("Ada Lund #o1; Bo Chen; Cy Okafor", "Small harbours")
    report = store.load(write("a.json", export(fuller, "A. Lund-Ek #o1")), network=misread)
    assert (report["papers"], report["people"]) == (6, 10)
    assert frozenset({"Ada Lund", "Cy Okafor"}) in pairs(store.pull(misread))


def test_what_format_1_misread_can_be_mended(store, misread, write):
    aliases = write("t.txt", "label\treplace by\n...\t\nTIDE Study Group\t\n")
    assert store.merge("Chen B", into="B. Chen", aliases=aliases, network=misread)["people"] == 6
    assert store.load(*MISREAD, network=misread)["people"] == 6
    assert pairs(store.pull(misread))[frozenset({"Lund A", "B. Chen"})] == 2


def test_the_migration_can_be_interrupted(store, misread, monkeypatch):
    def interrupt(*_):
        raise KeyboardInterrupt

    before = pairs(store.pull(misread))
    monkeypatch.setattr(steps, "write_papers", interrupt)
    with pytest.raises(KeyboardInterrupt):
        store.load(*MISREAD, network=misread)
    monkeypatch.undo()
    assert store.load(*MISREAD, network=misread)["people"] == 9
    assert pairs(store.pull(misread)) == before


def test_a_load_that_was_interrupted_in_format_1_is_finished(store, cypher, misread):
    before = pairs(store.pull(misread))
    cypher("MATCH ({network: $n})-[tie:COAUTHOR]->() DELETE tie", n=misread)
    mark = "load format-1-misread.bib format-1-misread.csv"
    cypher("MATCH (n:Network {name: $n}) SET n.unfinished = [$mark]", n=misread, mark=mark)
    store.load(*MISREAD, network=misread)
    assert pairs(store.pull(misread)) == before


def test_format_2_opens_whole(store, cypher, write):
    cypher((FIXTURES / "format-2.cypher").read_text())
    network, stored = store.pull("format-2"), store.result("kept", "format-2")
    ties = {frozenset({"Ana Núñez", "Bo Li"}): 1, frozenset({"Bo Li", "Cy Day"}): 1}
    assert pairs(network) == ties
    assert stored.tension == pytest.approx(lt.score(network, ids(stored)).tension)
    later = write("a.json", export(work("C. Night", venue="Nets")))
    files = FIXTURES / "format-2.csv", FIXTURES / "format-2.ris", later
    report = store.load(*files, network="format-2")
    assert (report["people"], report["papers"], report["merged"]) == (3, 4, [])
    assert pairs(store.pull("format-2", venue="Networks")) == ties


@pytest.fixture
def format_2(cypher, network):
    cypher((FIXTURES / "format-2.cypher").read_text().replace('"format-2"', "$n"), n=network)
    return network


def test_format_2_is_filled_in(store, cypher, format_2):
    files = FIXTURES / "format-2.csv", FIXTURES / "format-2.ris"
    assert store.sources(format_2) == []
    store.load(*files, network=format_2, replace=True)
    assert store.pull(format_2).properties["lastYear"] == [2022, 2020, 2021]
    assert store.unload("format-2.ris", network=format_2)["removed"] == {"people": 0, "papers": 1}
    query = "MATCH (p:Paper {network: $n, year: 2020}) RETURN p.keywords, p.abstract"
    assert cypher(query, n=format_2) == [[None, "Steps on graphs."]]


def test_unloading_from_format_2_needs_the_file(store, format_2, write):
    with pytest.raises(lt.InputError, match="needs the file itself"):
        store.unload("format-2.ris", network=format_2)
    with pytest.raises(lt.InputError, match="has no record of"):
        store.unload(LIBRARY, network=format_2)
    more = "TY  - JOUR\nAU  - Fox, Di\nTI  - Fourth steps\nER  -\n"
    overlapping = write("b.ris", (FIXTURES / "format-2.ris").read_text() + "\n" + more)
    assert store.load(overlapping, network=format_2)["papers"] == 4
    assert store.unload(overlapping, network=format_2)["papers"] == 3
    assert store.unload(FIXTURES / "format-2.ris", network=format_2)["papers"] == 2
    assert store.result("kept", format_2).size == 3


def test_a_merge_of_format_2_is_taken_back(store, format_2):
    assert store.unmerge("C. Night", network=format_2)["people"] == 4
    assert frozenset({"Bo Li", "C. Night"}) in pairs(store.pull(format_2))


def test_format_1_is_unloaded_or_read_anew(store, misread):
    store.unload(MISREAD[1], network=misread, yes=True)
    assert pairs(store.pull(misread)).keys() != pairs(lt.read(MISREAD[0])).keys()
    store.load(MISREAD[0], network=misread, replace=True, yes=True)
    assert pairs(store.pull(misread)) == pairs(lt.read(MISREAD[0]))


def revived(cypher, fixture, name=None):
    """From format 3 on, a network has bytes, which Cypher's text cannot hold."""

    def as_stored(value):
        if value.keys() == {"hex"}:
            return bytes.fromhex(value["hex"])
        return datetime.fromisoformat(value["datetime"]) if "datetime" in value else value

    text = (FIXTURES / fixture).read_text()
    for own in ('"chained"', '"format-3"') if name else ():
        text = text.replace(own, json.dumps(name))
    graph = json.loads(text, object_hook=as_stored)
    nodes = [f"(n{i}:{':'.join(labels)} $n{i})" for i, (labels, _) in enumerate(graph["nodes"])]
    links = [
        f"(n{a})-[:{kind} $r{i}]->(n{b})"
        for i, (a, kind, b, _) in enumerate(graph["relationships"])
    ]
    values = {f"n{i}": node[1] for i, node in enumerate(graph["nodes"])}
    values |= {f"r{i}": link[3] for i, link in enumerate(graph["relationships"])}
    cypher(f"CREATE {', '.join(nodes + links)}", **values)


def test_format_3_opens_whole(store, cypher):
    revived(cypher, "format-3.json")
    name = "format-3"
    assert store.pull(name).properties["country"] == [None, None, "Norway", "China"]
    assert store.result("kept", name).size == 3
    assert store.unmerge("C. Night", "D. Gone", network=name)["people"] == 6
    assert cypher("MATCH (p {network: $n, mail: 'night'}) RETURN p.name", n=name) == [["C. Night"]]
    gone = store.unload("format-3-people.csv", "format-3-ties.csv", "format-2.ris", network=name)
    assert gone["removed"] == {"people": 2, "papers": 1}
    assert pairs(store.pull(name)) == pairs(lt.read(FIXTURES / "format-3.csv"))


def test_rules_on_colleagues_warn_until_every_affiliation_is_stored(store, cypher, network, caplog):
    def is_warned(**rules):
        caplog.clear()
        pulled = store.pull(network)
        lt.find_community(pulled, pulled.ids[-1:], **rules)
        return "at most one institution" in caplog.text

    revived(cypher, "format-3.json", network)
    assert not is_warned()
    assert is_warned(max_per={"institution": 1})
    store.load(FIXTURES / "format-3.csv", network=network)
    assert not is_warned(max_per={"institution": 1})


@pytest.mark.parametrize("fixture", ["format-3-chained.json", "format-4.json"])
@pytest.mark.parametrize("order", [("A. Lund", "Ada Lund"), ("Ada Lund", "A. Lund")])
def test_chained_merges_are_still_undone(store, cypher, network, write, fixture, order):
    """A. Lund went into Ada Lund, and she into Ada Brask. Then came aliases, and one more file."""
    revived(cypher, fixture, network)
    before = pairs(store.pull(network))
    kinds = [each["kind"] for each in store.history(network)]
    assert [kinds.count(kind) for kind in ("load", "merge", "alias")] == [2, 2, 1]
    store.load(write("more.json", export("Io Pe")), network=network)
    assert pairs(store.pull(network)) == before
    assert store.result("kept", network).size == 2
    for each in (each for each in store.history(network) if each["kind"] == "split"):
        store.undo(each["id"], network=network)
    for person in (*order, "Ed Gray", "Et Cetera"):
        assert len(store.unmerge(person, network=network)["unmerged"]) == 1
    later = write("later.bib", "@book{e, title={Dune beetles}, author={A. Lund and Ed Gray}}")
    fresh = lt.read(FIXTURES / "chained.bib", FIXTURES / "chained-ties.csv", later)
    assert pairs(store.pull(network)) == pairs(fresh)
    assert cypher("MATCH (p {network: $n, room: 7}) RETURN p.name", n=network) == [["A. Lund"]]


@pytest.mark.parametrize("step", ["write_people", "write_papers"])
def test_the_migration_of_merges_can_be_interrupted(
    store, cypher, network, write, monkeypatch, step
):
    revived(cypher, "format-3-chained.json", network)
    before, more = pairs(store.pull(network)), write("more.json", export("Io Pe"))
    interrupted(monkeypatch, step, lambda: store.load(more, network=network))
    store.load(more, network=network)
    assert pairs(store.pull(network)) == before
    assert store.unmerge("Ada Lund", network=network)["people"] == 7


def test_format_4_keeps_its_splits_and_corrections(store, cypher, network):
    revived(cypher, "format-4.json", network)
    store.correct("Di Fox", email="di@example.org", network=network)
    pulled = store.pull(network)
    assert pulled.names.count("Bo Chen") == 2
    assert pulled.values_of(pulled.position("di fox"), "country") == ("Norway",)
