from pathlib import Path

import pytest

import lowtension_neo4j as lt
from lowtension_neo4j.questions.expertise.briefs import read_topics
from lowtension_neo4j.questions.find import answer
from lowtension_neo4j.questions.request import Request
from lowtension_neo4j.reports.people import notes
from tests.support import LIBRARY, works
from tests.text.documents import word_file

CALL = """Call for proposals

We fund research on glacier retreat, and on how sleep loss harms people. Projects on
large language models or on coral reef bleaching are welcome.

The total budget is EUR 2 million. Applications must be submitted by 1 March 2027. Travel costs
and equipment are eligible. Awards are paid in arrears.
"""


@pytest.fixture(scope="module", params=[False, True], ids=["model", "words"])
def tiny(request):
    return lt.read(Path(__file__).parent / "topics" / "papers.csv", no_model=request.param)


def test_a_call_becomes_its_subjects(tiny):
    topics, uncovered, *_ = read_topics(tiny, CALL)
    assert set(topics) == {"glacier retreat", "sleep loss", "large language models"}
    assert uncovered == ("coral reef bleaching",)


def test_a_topic_of_the_users_is_not_repeated(tiny):
    assert "glacier retreat" not in read_topics(tiny, CALL, besides=["glaciers"]).topics


def test_a_team_covers_the_brief_and_names_what_it_cannot(tiny):
    team = lt.find_team(tiny, brief=CALL, introduce=True)
    assert {"Uma Lund", "Sami Lund"} < {member.name for member in team.members}
    assert team.uncovered == ("coral reef bleaching",)
    again = answer(tiny, Request.of(team))
    assert again.members == team.members


def test_a_brief_on_nothing_here_is_refused_with_its_subjects(tiny):
    with pytest.raises(lt.InputError, match="It is on 'coral reef bleaching'"):
        read_topics(tiny, "We study coral reef bleaching. The deadline is 1 May.")
    with pytest.raises(lt.InputError, match="No paper is about"):
        lt.experts(tiny, brief="The deadline is 1 May.")


def test_every_subject_is_listed_with_its_cover(tiny):
    rows = {row["topic"]: row["papers"] for row in lt.topics(tiny, brief=CALL)}
    assert rows.pop("coral reef bleaching") == 0
    assert len(rows) == 3
    assert all(rows.values())


def test_themes_beyond_the_eighth_are_named(tiny):
    themes = "glacier retreat", "ferns", "moss", "kelp", "yews", "oaks", "elms", "figs", "plums"
    team = lt.convene(tiny, brief="We fund work on these themes:\n- " + "\n- ".join(themes))
    assert (len(team.uncovered), team.further_themes) == (7, ("plums",))
    assert "The call also lists 'plums'" in notes(team)[1]


def test_a_subject_that_the_whole_library_is_on_stays(write):
    rows = (f"Clinical decision support, trial {n} | Ada Lund{'e' * n}" for n in range(50))
    network = lt.read(write("w.tsv", works(*rows, "Blockchain | Bo Chen")), no_model=True)
    found = read_topics(network, "We fund research on clinical decision support and on blockchain")
    assert set(found.topics) == {"clinical decision support", "blockchain"}


def test_a_topic_is_taken_in_the_sense_of_its_call(write):
    papers = works(
        "Bank failures and material deprivation in an economic crisis | Ada Lund",
        "Reuse of concrete from demolished buildings | Bo Chen",
        "Recycling cells of batteries from electric cars | Cy Roy",
        "Recycling cells of the liver by autophagy | Dee Marin",
        "Recycling cells and proteins in the immune system | Dee Marin",
    )
    network = lt.read(write("w.tsv", papers))
    call = "We fund work on the reuse of concrete in construction, and on a material bank."
    assert "material bank" in read_topics(network, call).uncovered
    for context, name in (("", "Dee Marin"), ("lithium batteries; electric vehicles", "Cy Roy")):
        assert lt.convene(network, "recycling cells", context=context).members[0].name == name


def test_unreadable_letters_are_reported(tiny, caplog):
    assert read_topics(tiny, "We fund work on \ufffdsh, and on glacier retreat.").uncovered == ()
    assert "letters that cannot be read" in caplog.text


def test_every_way_in_takes_a_brief(cli, cypher, loaded, write):
    text = "We need work on dense graphs and query engines. The deadline is 1 May."
    file, network = write("call.docx", word_file(text)), lt.read(LIBRARY)
    team = lt.find_team(network, brief=text)
    assert {each.name for each in team.wanted} == {"dense graphs", "query engines"}
    printed = cli("team", "--brief", file, "--network", loaded, "--no-write", "--json").json
    assert printed["members"] == team.to_dict()["members"]
    call = "CALL lowtension.team.stream([], {network: $n, brief: $text, maxSize: 5.0}) YIELD person"
    found = cypher(f"{call} RETURN person.id", n=loaded, text=text)
    assert found == [[each.id] for each in team.members]

    best = lt.experts(network, brief=text)
    assert cli("experts", "--brief", file, "--network", loaded, "--json").json == best
    call = "CALL lowtension.experts('', {network: $n, brief: $text}) YIELD id RETURN id"
    assert cypher(call, n=loaded, text=text) == [[row["id"]] for row in best]

    rows = lt.topics(network, brief=text)
    assert cli("topics", "--brief", file, "--network", loaded, "--json").json == rows
    call = "CALL lowtension.topics('', {network: $n, brief: $text}) YIELD topic RETURN topic"
    assert cypher(call, n=loaded, text=text) == [[row["topic"]] for row in rows]


def test_a_member_whose_papers_are_all_far_from_the_call_is_marked(write):
    papers = works(
        "Hemp as a sustainable material for the walls of rural houses | Ada Lund",
        "Redox flow batteries for long-duration storage on the grid | Bo Chen",
    )
    call = "We fund batteries for long-duration storage on the grid, with safe electrolytes."
    topics = ["sustainable material", "flow batteries"]
    group = lt.convene(lt.read(write("w.tsv", papers)), topics, context=call)
    assert [each.name for each in group.members if each.doubts] == ["Ada Lund"]
