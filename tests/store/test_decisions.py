"""Splits, corrections, the history and undo, and decisions that outlive their records."""

import pytest

import lowtension_neo4j as lt
from lowtension_neo4j.changes import deciding
from lowtension_neo4j.questions.duplicates import likely_merges
from tests.ingest.identity.exports import export, work
from tests.store.test_taking_back import interrupted, state  # noqa: F401
from tests.support import pairs

LUND = [work("Ada Lund; Bo Li", "Peat cores", "p"), work("Ada Lund; Cy Day", "Old walls", "w")]
BRASK = [work("Ada Brask; Di Fox", "Kelp forests", "k")]
HEADER = "Authors,Author(s) ID,Title,Year,Authors with affiliations\n"


@pytest.fixture
def library(store, network, write):
    store.load(write("a.json", export(*LUND, *BRASK)), network=network, no_model=True)
    return network


def names(store, network):
    return sorted(store.pull(network).names)


def papers_of(store, network):
    pulled = store.pull(network)
    titles = (pulled.library.titles_of(pulled.library.papers_of(i)) for i in range(len(pulled)))
    return sorted((name, *sorted(each)) for name, each in zip(pulled.names, titles, strict=True))


def test_a_merge_is_taken_back_after_its_heir_is_replaced(store, cypher, library, write):
    cypher("MATCH (p {network: $n, name: 'Ada Lund'}) SET p.room = 7", n=library)
    store.merge("Ada Lund", into="Ada Brask", network=library)
    only = write("a.json", export(*LUND))
    store.load(only, network=library, replace=True)
    assert store.unmerge("Ada Lund", network=library)["unmerged"][0]["intoName"] == "Ada Brask"
    assert pairs(store.pull(library)) == pairs(lt.read(only))
    assert cypher("MATCH (p {network: $n, room: 7}) RETURN p.name", n=library) == [["Ada Lund"]]


def test_a_merge_waits_while_its_files_are_unloaded(store, library, write):
    store.merge("Ada Lund", into="Ada Brask", network=library)
    merged = papers_of(store, library)
    store.unload("a.json", network=library)
    assert [each["kind"] for each in store.history(library)] == ["merge"]
    for number, works in enumerate([LUND, BRASK]):
        store.load(write(f"{number}.json", export(*works)), network=library)
    assert papers_of(store, library) == merged


def test_two_orcids_part_namesakes_after_a_merge(store, network, write):
    bylines = {"Salt": "Wei Wang{}; Bo Li", "Kelp": "Wei Wang{}; Cy Day"}
    first = [work(by.format(""), title, title) for title, by in bylines.items()]
    store.load(write("a.json", export(*first, work("W. Wang; Bo Li", "Dune"))), network=network)
    store.merge("W. Wang", into="Wei Wang", network=network)
    again = [work(by.format(f" #o{len(by)}"), title, title) for title, by in bylines.items()]
    store.load(write("b.json", export(*again)), network=network)
    assert names(store, network) == ["Bo Li", "Cy Day", "Wei Wang", "Wei Wang"]


def test_a_deleted_authorship_takes_its_tie_and_stays_away(store, cypher, library, write):
    cypher(
        "MATCH ({network: $n, name: 'Ada Lund'})-[by:AUTHORED]->({title: 'Old walls'}) DELETE by",
        n=library,
    )
    newer = work("Lund, A.; Cy Day", "Old walls.", "w", venue="Walls")
    store.load(write("a.json", export(LUND[0], newer, *BRASK)), network=library, replace=True)
    assert frozenset({"Ada Lund", "Cy Day"}) not in pairs(store.pull(library))
    assert ("Ada Lund", "Peat cores") in papers_of(store, library)
    assert len(store.pull(library)) == 5
    (noticed,) = (each for each in store.history(library) if each["kind"] == "split")
    store.undo(noticed["id"], network=library)
    assert frozenset({"A. Lund", "Cy Day"}) in pairs(store.pull(library))


@pytest.mark.parametrize("to", [None, "Ada Brask"])
def test_a_split_outlives_a_new_export_and_is_undone(cli, store, state, library, write, to):  # noqa: F811
    before, command = state(library), ["split", "Ada Lund", "--paper", "https://doi.org/10.9999/W"]
    cli(*command, *(["--to", to] if to else []), "--network", library)
    split = papers_of(store, library)
    assert ("Ada Lund", "Peat cores") in split
    assert (
        ("Ada Brask", "Kelp forests", "Old walls") if to else ("Ada Lund", "Old walls")
    ) in split
    assert "ada lund" in store.pull(library).ids
    newer = write("b.json", export(work("Ada Lund #a1; Cy Day", "Old walls", "w")))
    store.load(newer, network=library)
    assert papers_of(store, library) == split
    assert "Loaded b.json" in cli("undo", "--network", library, typed="y\n").out
    assert "Nothing was taken back" in cli("undo", "--network", library, code=1).err
    cli("undo", "--yes", "--network", library)
    assert state(library) == before


@pytest.mark.parametrize(
    ("papers", "message"),
    [(["Kelp forests"], "has no paper"), (["Peat cores", "Old walls"], "all the papers")],
)
def test_a_wrong_split_is_refused(store, library, papers, message):
    with pytest.raises(lt.InputError, match=message):
        store.split("Ada Lund", papers, network=library)


def test_corrections_hold_until_a_later_paper(cli, store, network, write):
    def paper(year, address):
        return write(
            f"{year}.csv", f'{HEADER}Lund A.,11111;,Of {year},{year},"Lund, A., {address}"'
        )

    def known():
        pulled = store.pull(network)
        own = pulled.properties_of(0)
        return pulled.names[0], own["institution"], own["country"], own.get("email")

    store.load(paper(2010, "University of Oslo, Oslo, Norway"), network=network)
    facts = ["--institution", "Lund University", "--country", "SE", "--email", "a@example.org"]
    cli("correct", "A. Lund", "--name", "Ada Lund", *facts, "--as-of", 2015, "--network", network)
    store.load(paper(2012, "Fudan University, Shanghai, China"), network=network)
    assert known() == ("Ada Lund", "Lund University", "Sweden", "a@example.org")
    store.load(paper(2020, "Aalto University, Espoo, Finland"), network=network)
    assert known() == ("Ada Lund", "Aalto University", "Finland", "a@example.org")
    rows = cli("history", "--network", network, "--json").json
    assert [each["kind"] for each in rows] == ["load", "correction", "load", "load"]
    store.undo(rows[1]["id"], network=network)
    assert known() == ("A. Lund", "Aalto University", "Finland", None)


def test_two_institutions_are_one_or_two(store, network, write):
    places = {"Lund": "Duke Univ", "Chen": "Duke Lemur Ctr", "Day": "Quay Inst"}
    rows = (
        f'{who} A.,{i}1111;,Of {who},2020,"{who}, A., {place}, Durham, NC USA"\n'
        for i, (who, place) in enumerate(places.items(), 1)
    )
    store.load(write("a.csv", HEADER + "".join(rows)), network=network)

    def institutions():
        return sorted(store.pull(network).properties["institution"])

    assert institutions() == ["Duke Univ", "Duke Univ", "Quay Inst"]
    store.correct(institution="Duke Lemur Ctr", is_not="Duke Univ", network=network)
    assert institutions() == sorted(places.values())
    store.correct(institution="Quay Institute", same_as="Duke Univ", network=network)
    assert institutions() == ["Duke Lemur Ctr", "Duke Univ", "Duke Univ"]
    with pytest.raises(lt.InputError, match="Nobody is at"):
        store.correct(institution="Nowhere College", same_as="Duke Univ", network=network)


def test_a_refused_pair_is_not_offered_again(store, network, write):
    team = "Femi Oyelar; Nils Aune; Io Pe"
    papers = [work(f"{who} Braskerud; {team}", f"Salt marsh {who}") for who in ("T.", "Tove")]
    store.load(write("a.json", export(*papers)), network=network)
    offered = likely_merges(store.pull(network))
    deciding.apply(store.database, network, deciding.reviewed([], offered))
    assert offered
    assert not likely_merges(store.pull(network))
    store.undo(network=network)
    assert likely_merges(store.pull(network)) == offered


def test_a_likely_merge_keeps_the_best_spelling(store, network, write):
    team = "; ".join(f"Femi Oyelar{each}" for each in "abcdefgh")
    papers = [work(f"Metin {i} Eren; {team}", f"Flint {i}") for i in ("I.", "I. I.")]
    store.load(write("a.json", export(*papers)), network=network)
    assert store.merge(likely=True, network=network)["merged"][0]["intoName"] == "Metin I. Eren"


def test_replace_asks_before_an_unrelated_file_goes(cli, store, library, tmp_path):
    (tmp_path / "2024").mkdir()
    (other := tmp_path / "2024" / "a.json").write_text(export("Ed Gray; Io Pe"))
    with pytest.raises(lt.InputError, match="hardly a record in common"):
        store.load(other, network=library, replace=True)
    command = ["load", other, "--replace", "--network", library]
    assert "hardly a record in common" in cli(*command, code=1).err
    cli(*command, typed="y\n")
    assert names(store, library) == ["Ed Gray", "Io Pe"]


def test_an_interrupted_undo_takes_back_no_more(store, library, monkeypatch):
    for person in ("Ada Lund", "Bo Li"):
        store.merge(person, into="Ada Brask", network=library)
    interrupted(monkeypatch, "write_values", lambda: store.undo(network=library))
    store.undo(network=library)
    assert names(store, library) == ["Ada Brask", "Bo Li", "Cy Day", "Di Fox"]
