import pytest

import lowtension_neo4j as lt
from tests.support import LIBRARY, ids, works

CROWD = [f"P{letter} Mo" for letter in "abcdef"]


def papers(title, authors, count, venue=""):
    return [f"{title} {'i' * n} | {authors} | {venue} | {2000 + n}" for n in range(1, count + 1)]


@pytest.fixture
def read(write):
    return lambda *rows: lt.read(write("w.tsv", works(*rows)), no_model=True)


def wanted(result):
    return [(each.name, each.kind, each.holders, each.min_papers) for each in result.wanted]


@pytest.mark.parametrize(("count", "holders"), [(5, 7), (2, 2)])
def test_holders_are_near_the_top_unless_papers_are_asked_for(read, count, holders):
    network = read(
        *papers("Privacy", ";".join(CROWD[:5]), count),
        *papers("Privacy y", "B Wu", 6),
        *papers("Privacy x", "A Li", 7),
    )
    assert lt.find_team(network, "privacy").wanted[0].holders == holders
    assert wanted(lt.find_team(network, "privacy", min_papers=1)) == [("privacy", "topic", 7, 1)]
    assert ids(lt.find_team(network, "privacy", min_papers=7)) == {"a li"}
    with pytest.raises(lt.InputError, match=r"the most is 7. Lower --min-papers"):
        lt.find_team(network, "privacy", min_papers=8)


@pytest.fixture
def islands(read):
    """The experts on privacy stand apart, and only a novice is near those on streams."""
    return read(
        *papers("Privacy", ";".join(CROWD), 4),
        *papers("Streams", ";".join(name.replace("Mo", "Su") for name in CROWD), 4),
        *papers("Private privacy", "A Li", 1),
        "Editorial | A Li;Pa Su",
    )


def test_only_the_scarce_topic_asks_for_fewer_papers(islands):
    team = lt.find_team(islands, ["stream", "privacy"])
    assert wanted(team) == [("stream", "topic", 6, 4), ("privacy", "topic", 7, 1)]
    assert [each.widened_from for each in team.wanted] == [None, 6]
    assert ids(team) == {"a li", "pa su"}
    with pytest.raises(lt.NoSolutionError):
        lt.find_team(islands, ["stream", "privacy"], min_papers=4)
    with pytest.raises(lt.NoSolutionError, match="--max-size"):
        lt.find_team(islands, ["stream", "privacy"], max_size=1)


def test_an_expert_comes_with_their_standing(islands):
    (evidence,) = lt.find_team(islands, "streams").members[0].evidence
    assert (evidence.skill, evidence.papers) == ("streams", 4)
    assert (evidence.rank, evidence.among, evidence.latest_year) == (1, 6, 2004)
    assert evidence.titles == ("Streams iiii", "Streams iii", "Streams ii")


def test_who_is_left_out_gives_way_to_the_next_best(read):
    network = read(*papers("Mice", "A Li;B Wu", 6), *papers("Mice x", "C Ng", 1))
    assert ids(lt.find_team(network, "mice", exclude=["A Li", "B Wu"])) == {"c ng"}


def test_an_expert_is_active_only_with_a_recent_paper_on_the_topic(read):
    network = read(*papers("Mice", "A Li", 6), "Owls | A Li | | 2020", "Mice x | B Wu | | 2019")
    team = lt.find_team(network, "mice", active_since=2015)
    assert ids(team) == {"b wu"}
    assert [(each.name, each.reason) for each in team.left_out] == [
        ("A Li", "last wrote on it in 2006")
    ]


def test_a_stored_skill_hides_nobody_who_is_needed(read):
    network = read(*papers("KDD", "A Li", 4, "KDD"), "KDD x | A Li;B Wu | SDM")
    assert wanted(lt.find_team(network, "kdd")) == [("KDD", "skill", 1, None)]
    assert ids(lt.find_team(network, "kdd", holders=2)) == {"a li", "b wu"}


def test_a_stored_skill_comes_before_a_venue_and_that_before_a_topic(read):
    network = read(
        *papers("Graphs", "A Li;B Wu", 4, "KDD"),
        *papers("KDD and SDM in review", "B Wu;C Ng", 2, "SDM"),
        *papers("Cancer", "C Ng;D Ho", 6),
        "Mice | D Ho | Cancer",
    )
    assert wanted(lt.find_team(network, ["kdd", "sdm", "cancer"])) == [
        ("KDD", "skill", 2, None),
        ("SDM", "venue", 2, 1),
        ("cancer", "topic", 2, 1),
    ]


@pytest.mark.parametrize(
    ("topic", "nearest"), [("qeury engnes", "query engines"), ("climat chang", "climate")]
)
def test_an_unknown_topic_gets_the_nearest(topic, nearest):
    with pytest.raises(lt.InputError, match=f"Unknown skill '{topic}'.* Nearest: '{nearest}'"):
        lt.find_team(lt.read(LIBRARY), [topic])


def test_the_list_of_topics_agrees_with_the_teams():
    network = lt.read(LIBRARY)
    rows = lt.topics(network)
    assert {"dense graphs", "query engines", "images"} <= {row["topic"] for row in rows}
    for row in lt.topics(network, "quer"):
        (topic,) = lt.find_team(network, [row["topic"]]).wanted
        assert (row["topic"], row["papers"]) == ("query engines", 2)
        assert (row["holders"], row["minPapers"]) == (topic.holders, topic.min_papers) == (3, 1)
    assert lt.topics(network, "astrology") == []


def test_a_result_in_words():
    network = lt.read(LIBRARY)
    result = lt.explain(network, lt.score(network, ["Cy Okafor", "Dee Marin", "Eli Stern"]))
    assert {each.id: each.topics[0] for each in result.members}["dee marin"] == "query engines"
    (tie,) = (each for each in result.ties if each.source == "cy okafor")
    assert (tie.papers, tie.target_topics) == (("Graphs in query engines",), ("indexes",))
    assert "dense graphs" in tie.source_topics
    assert "images" in {word for each in result.dimensions for word in each.low + each.high}


def test_every_way_in_gives_the_same_team(cli, store, cypher, network):
    store.load(LIBRARY, network=network)
    topics = ["dense graph", "Indexing"]
    expected = lt.find_team(lt.read(LIBRARY), topics)
    assert lt.find_team(store.pull(network), topics) == expected
    for place in (["--network", network], ["--from", LIBRARY]):
        printed = cli("team", *topics, *place, "--json").json
        assert printed["members"] == expected.to_dict()["members"]
    assert store.result(expected.name, network).members == expected.members
    assert store.result(expected.name, network).wanted == expected.wanted

    call = """CALL lowtension.team.stream($topics, {network: $n})
        YIELD person, evidence, wanted, topics
        RETURN person.id, evidence, wanted, size(topics) > 0"""
    assert cypher(call, topics=topics, n=network) == [
        [each["id"], each["evidence"], printed["wanted"], True] for each in printed["members"]
    ]
    listing = "CALL lowtension.topics('', {network: $n, limit: 4})"
    listed = cli("topics", "--limit", 4, "--network", network, "--json").json
    assert cypher(listing, n=network) == [list(row.values()) for row in listed]


def test_the_terminal_says_how_a_topic_was_taken(cli, loaded):
    printed = cli("team", "images", "storage", "--name", "t", "--network", loaded).out
    assert "'images' is taken as a topic, held by its best " in printed
    assert "Indexes for images" in printed
    assert "What they work on" in cli("show", "t", "--network", loaded).out
    experts = cli("people", "--skill", "image", "--min-papers", 2, "--network", loaded, "--json")
    assert {each["id"] for each in experts.json} == {"gus bell", "hal roy", "ivy nash", "jo park"}


def test_a_selection_limits_the_papers_that_count(store, loaded):
    team = lt.find_team(store.pull(loaded, since=2017), "dense")
    assert team.members[0].evidence[0].titles == ("Dense graphs at scale",)
    with pytest.raises(lt.InputError, match="no paper is on it"):
        lt.find_team(store.pull(loaded, since=2018), "dense")


def test_a_stored_skill_may_be_longer_than_a_topic(write):
    skill = "x" * 2000
    people = write("people.csv", f"id,name,profile,skills\n1,A Li,0.5,{skill}\n")
    assert ids(lt.find_team(lt.read(people), skill)) == {"1"}
