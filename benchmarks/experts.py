"""Whether the experts are those who say so themselves: by their ratings, and by their keywords."""

import json
from collections import Counter, defaultdict
from dataclasses import replace
from itertools import combinations

import numpy as np
from common import data_folder, print_machine, print_table

import lowtension_neo4j as lt
from lowtension_neo4j.changes.loading import read_dataset
from lowtension_neo4j.changes.rebuilding import network_of
from lowtension_neo4j.ingest.records import ReadOptions
from lowtension_neo4j.text.meaning.vectors import with_vectors

LIBRARIES = ("lemurs", "fractures", "buildings", "fhir")
LEAST_PAPERS = 6
FIRST = 5


def hidden_keywords(name, no_model=False):
    """A library without its keywords, and for each frequent one the ids of those who chose it."""
    files = sorted((data_folder() / "data" / "libraries" / name).iterdir())
    dataset = read_dataset(files, ReadOptions(no_model=True))
    papers = [paper for paper in dataset.papers if paper.keywords]
    uses, chose = Counter(), defaultdict(set)
    for paper in papers:
        for keyword in {each.lower() for each in paper.keywords}:
            uses[keyword] += 1
            chose[keyword].update(dataset.ids[author] for author in paper.authors)
    bare = [paper._replace(keywords=(), index_terms=(), venue=None) for paper in papers]
    hidden = replace(dataset, papers=with_vectors(bare, None, no_model))
    authors = sorted({dataset.ids[author] for paper in papers for author in paper.authors})
    network = network_of(replace(hidden, ties=hidden.joint_papers()))
    kept = np.array(sorted(map(network.position, authors)))
    rank = np.full(len(network), -1, np.int32)
    rank[kept] = np.arange(len(kept))
    network = replace(network.induced(kept), library=network.library.renumbered(rank))
    return network, {each: chose[each] for each in sorted(uses) if uses[each] >= LEAST_PAPERS}


def share_who_chose(network, chose):
    """A refused keyword and an empty place count as wrong."""
    right = 0
    for keyword, people in chose.items():
        try:
            right += sum(row["id"] in people for row in lt.experts(network, keyword, limit=FIRST))
        except lt.InputError:
            continue
    return right / FIRST / len(chose)


def reviewers(no_model=False):
    folder = data_folder() / "data" / "reviewers"
    network = lt.read(folder / "papers.jsonl", exact_names=True, no_model=no_model)
    return network, list(map(json.loads, (folder / "ratings.jsonl").read_text().splitlines()))


def loss(network, ratings):
    """The share of the differences in one reviewer's ratings that the scores order wrongly."""
    rated = defaultdict(list)
    for row in ratings:
        try:
            ranked = lt.experts(network, f"{row['title']}. {row['abstract']}", limit=None)
        except lt.InputError:
            ranked = []
        score = next((each["score"] for each in ranked if each["name"] == row["reviewer"]), 0)
        rated[row["reviewer"]].append((row["expertise"], score))
    steps = np.array(
        [np.subtract(*pair) for own in rated.values() for pair in combinations(own, 2)]
    )
    wrong = (1 - np.sign(steps.prod(axis=1))) / 2
    return np.average(wrong, weights=np.abs(steps[:, 0]))


def main():
    print_machine()
    rows = []
    for label, no_model in (("words and meaning", False), ("words alone", True)):
        shares = [share_who_chose(*hidden_keywords(name, no_model)) for name in LIBRARIES]
        figures = loss(*reviewers(no_model)), *shares, np.mean(shares)
        rows.append([label, *(f"{each:.3f}" for each in figures)])
    print_table(["Ranked by", "Reviewers' loss", *LIBRARIES, "Mean"], rows)


if __name__ == "__main__":
    main()
