import pytest
from hypothesis import given
from hypothesis import strategies as st

from lowtension_neo4j.core.library import Library
from lowtension_neo4j.core.papers import Paper
from lowtension_neo4j.text.search.relevance import Relevance
from lowtension_neo4j.text.words.phrases import Phrases

TITLES = [
    "Clustering of Data Streams",
    "Streaming data: clusters and privacy",
    "A stream of consciousness",
    "Templates in C++ and C#",
    "Die Entwicklung der Städte und ihrer Häuser",
    "Entwicklungen in der Stadt für das Haus",
    "Las redes sociales de los jóvenes",
    "Análisis de una red social para el aula",
    "Анализ социальных сетей",
    "Социальные сети и общество",
    "基于深度学习的图像识别",
    "深度学习综述",
    "機械学習による画像の分類",
    "ニューラルネットワークと機械学習",
]


def library(titles):
    return Library.of(Paper("", title, None, None, (0,)) for title in titles)


@pytest.mark.parametrize(
    ("topic", "expected"),
    [
        ("data streams", [0, 1]),
        ("STREAMED Data", [0, 1]),
        ("streams of data", [0, 1]),
        ("stream", [0, 1, 2]),
        ("data consciousness", []),
        ("c++", [3]),
        ("entwicklung stadt", [4, 5]),
        ("redes sociales", [6, 7]),
        ("jovenes", [6]),
        ("социальная сеть", [8, 9]),
        ("深度学习", [10, 11]),
        ("図像", []),
        ("機械学習", [12, 13]),
        ("ネットワーク", [13]),
        ("", []),
        ("?!", []),
    ],
)
def test_a_paper_is_on_a_topic_if_it_has_its_words_in_any_form(topic, expected):
    papers = library(TITLES)
    found = papers.titles_of(Relevance(papers, topic).with_every_word)
    assert sorted(map(TITLES.index, found)) == expected


def test_keywords_and_abstracts_count():
    papers = Library.of(
        [
            Paper("", "One", None, 3, (0,), keywords=("Privacy",)),
            Paper("", "Two", None, 2, (0,), abstract="We keep some privacy."),
            Paper("", "Three", None, 1, (0,)),
        ]
    )
    assert papers.titles_of(Relevance(papers, "privacy").with_every_word) == ("One", "Two")


def test_phrases_are_neither_jargon_nor_modifiers_nor_pieces():
    titles = [
        "A novel approach to large scale support vector machines",
        "Novel approaches: support vector machines for large scale ranking",
        "Large scale parsing with a support vector machine",
        "深度学习综述",
        "深度学习的应用",
    ]
    phrases = Phrases.of(library(titles))
    named = [phrases.spelled(each) for each in phrases.by_frequency()]
    assert named[:2] == ["support vector machines", "深度学习"]
    assert not {"novel approach", "large scale", "vector machines", "support"} & set(named)


@given(st.lists(st.text(max_size=30), max_size=6), st.text(max_size=10))
def test_every_phrase_finds_its_own_papers(titles, topic):
    papers = library(titles * 2)
    phrases, relevance = Phrases.of(papers), Relevance(papers, topic).of_papers
    assert ((relevance >= 0) & (relevance <= 1)).all()
    for phrase in phrases.by_frequency():
        found = Relevance(papers, phrases.spelled(phrase))
        assert found.is_found
        assert len(found.with_every_word) >= phrases.papers[phrase]


def test_a_frequent_phrase_stands_for_the_acronym_of_its_initials():
    titles = [f"Hidden Markov models of {'x' * n}" for n in range(2, 10)]
    titles += ["HMMs for speech", "A small HMM", "HMM training", "Hot molten metal"]
    papers = library(titles)
    for topic in ("HMM", "hidden Markov model"):
        assert set(papers.titles_of(Relevance(papers, topic).with_every_word)) == set(titles[:-1])
