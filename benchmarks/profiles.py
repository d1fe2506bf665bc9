"""Whether profiles tell what people work on: `python benchmarks/profiles.py`.

They are judged by two things that titles do not hold: a person's field, and whom they write with
later. Each figure is the chance that a pair that should be near is nearer than one that should not.
"""

from dataclasses import replace
from itertools import combinations

import numpy as np
from common import data_folder, print_machine, print_table, timed
from scipy.sparse import diags_array
from scipy.sparse.linalg import svds
from scipy.stats import mannwhitneyu, spearmanr

import lowtension_neo4j as lt
from lowtension_neo4j.changes.loading import read_dataset
from lowtension_neo4j.core.ties import Ties
from lowtension_neo4j.ingest.records import ReadOptions
from lowtension_neo4j.profiles.derive import count_terms
from lowtension_neo4j.profiles.recipe import ProfileRecipe
from lowtension_neo4j.solvers.hops import components
from lowtension_neo4j.text.meaning.vectors import with_vectors

FIELDS = (
    "focs stoc soda",
    "edbt icde pods sigmod vldb",
    "icdm kdd pakdd pkdd sdm",
    "ecml icml nips",
    "icwsm recsys sigir wsdm www",
)
FIELD_OF = {venue: field for field, venues in enumerate(FIELDS) for venue in venues.split()}
LAST_YEAR, PAIRS, SAMPLES, REQUESTS = 2010, 200_000, 10, 200


def reference(dataset):
    """A plain regularised correspondence analysis of people by title words."""
    lone = [paper._replace(authors=(number,)) for number, paper in enumerate(dataset.papers)]
    by_paper = count_terms(replace(dataset, ids=lone, papers=lone), "keywords").matrix
    counts = count_terms(dataset, "keywords").matrix[:, by_paper.sum(axis=0) >= 3]
    rows, columns = counts.sum(axis=1), counts.sum(axis=0)
    row_scale = diags_array((rows + rows[rows > 0].mean()) ** -0.5)
    scaled = row_scale @ counts @ diags_array((columns + columns.mean()) ** -0.5)
    vectors, values, _ = svds(scaled, 7, random_state=0)
    profiles = (vectors * values)[:, np.argsort(-values)[1:]]
    return profiles / np.maximum(np.linalg.norm(profiles, axis=1, keepdims=True), 1e-12)


RECIPES = {
    "`topics`": lambda dataset: ProfileRecipe("topics").apply(dataset).profiles,
    "`topics`, 6 dimensions": lambda dataset: ProfileRecipe("topics", 6).apply(dataset).profiles,
    "reference": reference,
    "`keywords`": lambda dataset: ProfileRecipe("keywords", 6).apply(dataset).profiles,
}


class Sample:
    """Some papers, with the venues kept from the recipes, so that the field cannot leak."""

    def __init__(self, dataset, papers):
        self.dataset = replace(dataset, papers=[paper._replace(venue=None) for paper in papers])
        self.ties = Ties.of_papers(paper.authors for paper in papers)
        by_field = np.zeros((len(dataset.ids), len(FIELDS) + 1), int)
        for paper in papers:
            by_field[list(paper.authors), FIELD_OF.get(paper.venue, -1)] += 1
        self.papers = by_field.sum(axis=1)
        self.fields = np.where(by_field[:, :-1].any(axis=1), by_field[:, :-1].argmax(axis=1), -1)

    def field_check(self, profiles, least_papers):
        people = np.flatnonzero((self.fields >= 0) & (self.papers >= least_papers))
        pairs = np.random.default_rng(0).choice(people, (PAIRS, 2))
        pairs = pairs[pairs[:, 0] != pairs[:, 1]]
        is_same = self.fields[pairs[:, 0]] == self.fields[pairs[:, 1]]
        return chance_nearer(profiles, pairs[is_same], pairs[~is_same])

    def future_check(self, profiles, later):
        def pairs(papers):
            return {pair for paper in papers for pair in combinations(paper.authors, 2)}

        new = np.array(sorted(pairs(later) - pairs(self.dataset.papers)))
        new = new[(self.papers[new] > 0).all(axis=1)]
        shuffled = np.random.default_rng(0).permutation(np.tile(new.ravel(), 5)).reshape(-1, 2)
        return chance_nearer(profiles, new, shuffled)

    def connector_check(self, profiles, least_papers):
        """The share of connectors who are in the field of the three seeds, and their number."""
        ids = self.dataset.ids
        network = lt.Network.build(ids, ids, np.nan_to_num(profiles), {}, self.ties)
        position = {each: person for person, each in enumerate(ids)}
        order, labels = [position[each] for each in network.ids], components(network)
        joined = np.array(order)[labels == np.bincount(labels).argmax()]
        joined = joined[self.papers[joined] >= least_papers]
        random, hits = np.random.default_rng(0), []
        for number in range(REQUESTS):
            field = number % len(FIELDS)
            seeds = random.choice(joined[self.fields[joined] == field], 3, replace=False)
            members = lt.find_community(network, [ids[seed] for seed in seeds]).members
            hits += [self.fields[position[m.id]] == field for m in members if m.role != "seed"]
        return f"{np.mean(hits):.3f} of {len(hits) / REQUESTS:.1f}"

    def busyness_check(self, profiles):
        """The rank correlation of a tie's weight with the papers of its busier end."""
        ends = np.column_stack(self.ties[:2])
        return spearmanr(distances(profiles, ends), self.papers[ends].max(axis=1)).statistic


def distances(profiles, pairs):
    return np.linalg.norm(profiles[pairs[:, 0]] - profiles[pairs[:, 1]], axis=1)


def chance_nearer(profiles, near, far):
    statistic = mannwhitneyu(distances(profiles, far), distances(profiles, near)).statistic
    return statistic / len(near) / len(far)


def main():
    files = sorted((data_folder() / "data" / "dblp-2016").glob("*.bib.gz"))
    dataset = read_dataset(files, ReadOptions(exact_names=True, no_model=True))
    papers = [paper for paper in dataset.papers if paper.authors and paper.year]
    early = [paper for paper in papers if paper.year <= LAST_YEAR]
    later = [paper for paper in papers if paper.year > LAST_YEAR]
    whole, random = Sample(dataset, early), np.random.default_rng(0)

    def drawn(size):
        return [early[each] for each in random.choice(len(early), size, False)]

    small = [
        [Sample(dataset, with_vectors(drawn(size), None, False)) for _ in range(SAMPLES)]
        for size in (2000, 500)
    ]
    rows = []
    for name, recipe in RECIPES.items():
        seconds, profiles = timed(recipe, whole.dataset)
        figures = [
            whole.field_check(profiles, 2),
            whole.future_check(profiles, later),
            *(np.mean([one.field_check(recipe(one.dataset), 1) for one in each]) for each in small),
            whole.busyness_check(profiles),
        ]
        connectors = [whole.connector_check(profiles, least) for least in (2, 6)]
        rows.append([name, *(f"{each:.3f}" for each in figures), *connectors, f"{seconds:.1f} s"])
    print_machine()
    checks = ["Field", "Future", "2,000 papers", "500 papers", "Busyness"]
    checks += ["Connectors, seeds of 2+ papers", "Of 6+ papers"]
    print_table(["Profiles", *checks, "Time"], rows)


if __name__ == "__main__":
    main()
