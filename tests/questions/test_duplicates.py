import csv
import json
import random
from dataclasses import replace

import networkx as nx
import pytest

import lowtension_neo4j as lt
from lowtension_neo4j.core.network import Network
from lowtension_neo4j.core.papers import Paper
from lowtension_neo4j.core.ties import Ties
from lowtension_neo4j.questions.duplicates import likely_merges, suggest_duplicates


def library(*papers, ids=None, **properties):
    """Each paper as its authors, or with a title and a year. No two share a word by default."""
    papers = [
        (each, f"Word{n}", 2010) if isinstance(each, str) else each for n, each in enumerate(papers)
    ]
    names = list(dict.fromkeys(name for authors, *_ in papers for name in authors.split("; ")))
    written = [
        Paper(title, title, None, year, tuple(sorted(map(names.index, authors.split("; ")))))
        for authors, title, year in papers
    ]
    return Network.build(
        [(ids or {}).get(name, name) for name in names],
        [name.partition(" #")[0] for name in names],
        None,
        {},
        Ties.of_papers(paper.authors for paper in written),
        written,
        {key: [values.get(name) for name in names] for key, values in properties.items()},
    )


def merged(network):
    return {each.label_id: each.replace_by_id for each in likely_merges(network)}


def test_coauthors_count_under_their_initials_too():
    network = library("J. Smith; B. Okafor", "John Smith; Bola Okafor")
    assert merged(network) == {"J. Smith": "John Smith", "B. Okafor": "Bola Okafor"}
    assert {each.evidence for each in likely_merges(network)} == {
        ("1 shared co-author", "a rare surname")
    }


def test_a_name_alone_is_suggested_but_not_merged():
    (only,) = suggest_duplicates(library("J. Smith; Bo Li", "John Smith; Cy Day"))
    assert (only.label, only.replace_by, only.likely) == ("J. Smith", "John Smith", False)


def test_topics_decide_between_rivals_and_a_tie_is_left_alone():
    rivals = ("John Voss", "Lemur diet", 2011), ("Jane Voss", "Bone screws", 2011), "Bo Li"
    assert merged(library(("J. Voss", "Diet of lemurs", 2010), *rivals)) == {"J. Voss": "John Voss"}
    assert merged(library("J. Voss; Bo Li", "John Voss; Bo Li", "Jane Voss; Bo Li")) == {}


def test_a_common_name_or_a_long_break_needs_more():
    pair = [("J. Wang", "Lemur diet in winter", 2010), ("Jun Wang", "Lemur teeth", 2011), "Bo Li"]
    assert merged(library(*pair)) == {"J. Wang": "Jun Wang"}
    assert (
        merged(library(*pair, *(f"K{letter * 2} Wang" for letter in "abcdefghijklmnopqrst"))) == {}
    )
    (late,) = suggest_duplicates(library(("J. Wang", "Lemur diet in winter", 1960), *pair[1:]))
    assert (late.likely, late.evidence[-1]) == (False, "51 years apart")


def test_an_institution_is_evidence():
    places = {"J. Smith": "Duke Univ", "John Smith": "Duke Univ", "Jane Smith": "Univ Bern"}
    (only,) = likely_merges(library(*places, institution=places))
    assert (only.replace_by, only.evidence[0]) == ("John Smith", "both at Duke Univ")


def test_all_spellings_go_to_the_fullest_where_they_share_a_country():
    names = "P. Wright", "P. C. Wright", "Patricia Wright", "Patricia C. Wright"
    papers = [f"{name}; Bo Li; Cy Day" for name in names]
    network = library(*papers, country=dict.fromkeys(names, "Peru"))
    assert merged(network) == dict.fromkeys(names[:3], names[3])
    assert merged(library(*papers[2:])) == {}


@pytest.mark.parametrize(
    "papers",
    [
        ("A. Lee; Ann Lee; Bo Li",),
        ("Wei Wang 0001; Bo Li", "Wei Wang 0002; Bo Li"),
        ("Xiao Tan; Bo Li; Cy Day", "Xiao Dong Tan; Bo Li; Cy Day"),
        ("Ann Lee #1; Bo Li", "Ann Lee #2; Bo Li"),
    ],
)
def test_these_are_two_people(papers):
    network = library(*papers)
    assert merged(replace(network, properties={"country": ["Peru"] * len(network)})) == {}


def test_authors_of_one_paper_are_two_even_without_a_tie():
    network = library("A. Lee; Ann Lee")
    untied = replace(network, indptr=network.indptr * 0, indices=network.indices[:0])
    assert suggest_duplicates(untied) == []


def test_two_orcids_are_two_people():
    papers = "J. Smith; Bo Li", "John Smith; Bo Li"
    assert merged(library(*papers, ids={"J. Smith": "orcid:1", "John Smith": "orcid:2"})) == {}


def test_two_ids_of_one_database_need_a_coauthor():
    ids = {"J. Voss": "scopus:1", "John Voss": "scopus:2"}
    on_lemurs = ("J. Voss", "Lemur diet", 2010), ("John Voss", "Lemur teeth", 2010), "Bo Li"
    assert merged(library(*on_lemurs, ids=ids)) == {}
    assert merged(library("J. Voss; Bo Li", "John Voss; Bo Li", ids=ids)) == {
        "scopus:1": "scopus:2"
    }


def test_nobody_takes_in_two_who_cannot_be_one():
    papers = [f"{name} Wright; Bo Li; Cy Day; Di Fox" for name in ("P. A.", "P. C.", "Pat")]
    assert len(merged(library(*papers))) == 1


def test_a_namesake_is_labelled_by_id():
    (only,) = suggest_duplicates(library("C. Day; Bo Li", "Cy Day #1; Bo Li", "Cy Day #2"))
    assert only[:3] == ("C. Day", "Cy Day #1", 1)


def test_a_network_needs_no_papers():
    assert suggest_duplicates(lt.from_networkx(nx.path_graph(2))) == []
    graph = nx.path_graph(["J. Smith", "Bo Li", "John Smith"])
    assert merged(lt.from_networkx(graph)) == {"J. Smith": "John Smith"}


@pytest.mark.parametrize("seed", range(10))
def test_merges_have_no_chains_and_never_join_coauthors(seed):
    draw = random.Random(seed)
    given = "A.", "A. B.", "Ann", "Ann B.", "Ann C."
    names = [f"{first} {last}" for first in given for last in ("Voss", "Kahn", "Ruiz", "Diop")]
    papers = ["; ".join(draw.sample(names, 3)) for _ in range(12)]
    country = dict.fromkeys(names, "Peru")
    heirs = merged(library(*papers, country=country))
    assert heirs
    assert not set(heirs) & set(heirs.values())
    assert all(len({heirs.get(name, name) for name in each.split("; ")}) == 3 for each in papers)
    assert merged(library(*reversed(papers), country=country)) == heirs


def test_the_listing_has_evidence_and_is_still_a_thesaurus(cli, write):
    rows = (
        "J. Smith; Bo Li,One,1990",
        "John Smith; Bo Li,Two,1991",
        "A. Voss,Six,1990",
        "Al Voss,Ten,2020",
    )
    papers = write("papers.csv", "\n".join(["authors,title,year", *rows]))
    listing = cli("people", "--duplicates", "--from", papers).out
    assert list(csv.reader(listing.splitlines(), delimiter="\t")) == [
        ["label", "replace by", "likely", "evidence"],
        ["J. Smith", "John Smith", "yes", "1 shared co-author, a rare surname"],
        ["A. Voss", "Al Voss", "no", "a rare surname, 30 years apart"],
    ]
    network = lt.read(papers, aliases=write("thesaurus.txt", listing))
    assert sorted(network.names) == ["Al Voss", "Bo Li", "John Smith"]
    first, _ = json.loads(cli("people", "--duplicates", "--from", papers, "--json").out)
    assert (
        first.items() >= {"replaceBy": "John Smith", "sharedCoauthors": 1, "likely": True}.items()
    )
