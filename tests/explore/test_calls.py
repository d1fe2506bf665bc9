"""The page's calls give what the commands give."""

import csv
import io
import shlex

import pytest

from tests.explore.conftest import exploring
from tests.support import works

TOPICS = ["glacier melt", "coral bleaching", "wildfire smoke"]
ASKED = {"network": "default", "topics": TOPICS}


def members(group):
    return {member["id"] for member in group["members"]}


@pytest.mark.parametrize(
    "question",
    [
        ASKED,
        ASKED | {"size": 3, "options": {"maxPer": {"country": 1}, "activeSince": 2020}},
        ASKED | {"topics": TOPICS[:2], "options": {"introduce": False, "holders": 2}},
        ASKED | {"topics": [], "options": {"include": ["Ada Frostada", "Bao Emberbao"]}},
    ],
)
def test_the_copied_command_finds_the_same_group(from_files, cli, question):
    group = from_files.call("group", **question)
    printed = cli(*shlex.split(group["command"])[1:], "--json").json
    assert (members(group), group["tension"]) == (members(printed), printed["tension"])


def test_an_answer_says_what_it_rests_on(from_files):
    group = from_files.call("group", **ASKED)
    expertise = [each for member in group["members"] for each in member["expertise"]]
    assert {each["topic"] for each in expertise} == set(TOPICS)
    for each in expertise:
        assert " of " in each["standing"]
        assert each["papers"][0]["title"].lower().startswith(each["topic"])
        assert each["papers"][0]["url"].startswith("https://doi.org/10.5555/")
    assert all(member["about"][0].startswith("Univ") for member in group["members"])
    assert [tie["introduction"] for tie in group["ties"]].count(True) == 2
    for tie in group["ties"]:
        assert tie["basis"]
        assert bool(tie["papers"]) != tie["introduction"]

    table = from_files.http.post("api/download", json={"key": group["key"], "kind": "csv"})
    assert {row["id"] for row in csv.DictReader(io.StringIO(table.text))} == members(group)


def test_a_point_of_the_curve_and_a_replacement_give_what_they_promise(from_files, cli):
    for point in from_files.call("sizes", **ASKED):
        chosen = from_files.call("group", **ASKED, size=point["size"])
        assert {key: chosen[key] for key in point} == pytest.approx(point)
        assert members(cli(*shlex.split(chosen["command"])[1:], "--json").json) == members(chosen)

    group = from_files.call("group", **ASKED)
    leaving = group["members"][0]["id"]
    offers = from_files.call("replacements", key=group["key"], member=leaving)
    assert len(offers) > 1
    for offer in offers:
        swapped = {"exclude": [leaving], "include": [each["id"] for each in offer["people"]]}
        staying = sorted(members(group) - {leaving})
        chosen = from_files.call("group", **ASKED, options=swapped, staying=staying)
        assert chosen["tension"] == pytest.approx(offer["tension"])
        assert offer["people"][0]["id"] in members(chosen) - members(group)
        assert leaving not in members(chosen)


def test_what_is_offered_works(from_files):
    starters = from_files.call("starters", network="default")
    assert {bool(each["topics"]) for each in starters} == {True, False}
    for each in starters:
        from_files.call("group", network="default", topics=each["topics"], options=each["options"])
    topics = from_files.call("topics", network="default", text="coral ble")
    assert topics[0] == "coral bleaching"
    people = from_files.call("people", network="default", text="reefch")
    assert [each["name"] for each in people] == ["Chidi Reefchidi"]


def test_from_files_all_but_saving_works(from_files):
    text = "@article{a, title={On %s}, author={Ann Lee and %s}}\n@article{b, title={Preface}}\n"
    files = [
        ("files", ("my.bib", text % each)) for each in [("ice", "Bo Ray"), ("snow", "Cy Dunn")]
    ]
    loaded = from_files.http.post("api/load", files=files, data={"network": "other"}).json()
    report = loaded["report"]
    assert (report["papers"], report["people"]) == (2, 3)
    assert "): my.bib, line 2; my.bib, line 2." in " ".join(report["notes"])
    assert from_files.call("networks")["canSave"] is False
    group = from_files.call("group", network="other", options={"include": ["Bo Ray", "Cy Dunn"]})
    assert group["size"] == 3
    assert "--from" in from_files.call("save", 400, key=group["key"], name="ours")["error"]


def test_on_ones_own_graph_a_group_is_saved_and_opened_again(cypher, network):
    label = network.replace("-", "")
    cypher(
        f"""CREATE (:{label} {{id: 'a', name: 'Ann', profile: [0.1], skills: ['law'], site: 'X'}})
        -[:KNOWS]->(:{label} {{id: 'b', name: 'Bo', profile: [0.2], site: 'Y'}})
        -[:KNOWS]->(:{label} {{id: 'c', name: 'Cy', profile: [0.3], skills: ['art'], site: 'Y'}})"""
    )
    with exploring("--network", network, "--label", label, "--relationship", "KNOWS") as page:
        assert page.call("networks")["network"] == network
        assert page.call("overview", network=network)["properties"] == ["site"]
        question = {"network": network, "topics": ["law", "art"], "options": {"connectors": 1}}
        group = page.call("group", **question)
        assert {row[0]["id"] for row in cypher(group["cypher"])} == members(group) == set("abc")

        page.call("save", key=group["key"], name="trio")
        assert [each["name"] for each in page.call("results", network=network)] == ["trio"]
        stored = page.call("result", network=network, name="trio")
        assert (stored["question"], stored["members"]) == (question, group["members"])


def test_only_the_merges_that_were_agreed_to_are_made(from_files):
    rows = [
        f"On {word} {number} | {name}; Bo Ray; Cy Dunn | Polar Notes | {year}"
        for word, names in {
            "ice": ("Z. Quill", "Zora Quill"),
            "snow": ("Y. Okri", "Yuna Okri"),
        }.items()
        for name, year in zip(names, (2010, 2012), strict=True)
        for number in (year, year + 1)
    ]
    files = {"files": ("twins.tsv", works(*rows))}
    assert from_files.http.post("api/load", files=files, data={"network": "twins"}).is_success
    one, other = from_files.call("likely", network="twins")
    agreed = {one["id"]: one["into"], "bo ray": "cy dunn"}
    assert "1 " in from_files.call("merge", network="twins", agreed=agreed)["title"]
    assert [each["id"] for each in from_files.call("likely", network="twins")] == [other["id"]]


def test_a_dropped_call_becomes_the_topics_that_are_not_yet_wanted(from_files):
    call = "We fund work on glacier melt and on coral bleaching. The deadline is 1 March."
    text = from_files.http.post("api/document", files={"files": ("call", call)}).json()["text"]
    found = from_files.call("brief", network="default", text=text, besides=["glacier melt"])
    assert found["topics"] == ["coral bleaching"]
    broken = from_files.http.post("api/document", files={"files": ("call.pdf", b"%PDF-1.7")})
    assert broken.json()["error"].startswith("call.pdf is a damaged")
