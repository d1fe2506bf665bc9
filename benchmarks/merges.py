"""Whether `merge --likely` joins the right people: `python benchmarks/merges.py`.

dblp knows who is who. Its numbers for namesakes are dropped, and the given names on the older half
of the papers are cut to initials. A merge is right if one real author has papers on both sides of
it. Recall is over the real authors with papers in both halves.
"""

import csv
import re
import tempfile
from collections import defaultdict
from pathlib import Path

from common import data_folder, print_table

import lowtension_neo4j as lt
from lowtension_neo4j.changes.loading import read_dataset
from lowtension_neo4j.core.text import fold
from lowtension_neo4j.ingest.records import ReadOptions
from lowtension_neo4j.questions.duplicates import likely_merges, suggest_duplicates

FITTED = ("edbt icde pods sigmod vldb", "ecml icml nips", "cikm sigir", "pakdd pkdd recsys")
HELD_OUT = ("focs stoc soda", "kdd icdm sdm", "icwsm wsdm www")


def abbreviated(name):
    *given, family = name.split()
    return " ".join([*(f"{word[0]}." for word in given), family])


def blurred(venues):
    """The network, the real authors behind each of its people, and those who are in both halves."""
    files = [data_folder() / f"data/dblp-2016/{venue}.bib.gz" for venue in venues.split()]
    real = read_dataset(files, ReadOptions(exact_names=True, no_model=True))
    papers = sorted(real.papers, key=lambda paper: (paper.year or 0, paper.title))
    behind, halves, rows = defaultdict(set), (set(), set()), []
    for number, paper in enumerate(papers):
        is_new, written = number >= len(papers) // 2, []
        for author in paper.authors:
            name = re.sub(r" \d{4}$", "", real.names[author])
            written.append(name if is_new else abbreviated(name))
            behind[fold(written[-1])].add(fold(real.names[author]))
            halves[is_new].add(fold(real.names[author]))
        rows.append(("; ".join(written), paper.title, paper.year, paper.venue))
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "papers.csv")
        with path.open("w", newline="", encoding="utf-8") as file:
            csv.writer(file).writerows([("authors", "title", "year", "venue"), *rows])
        network = lt.read(path, no_model=True)
    authors = {id: behind[fold(name)] for id, name in zip(network.ids, network.names, strict=True)}
    return network, authors, halves[0] & halves[1]


def judged(merges, authors, in_both):
    joined = [authors[each.label_id] & authors[each.replace_by_id] for each in merges]
    precision = sum(map(bool, joined)) / len(joined)
    return f"{precision:.3f}, {len(in_both & set().union(*joined)) / len(in_both):.2f}"


def main():
    rows = []
    for venues in (*HELD_OUT, *FITTED):
        network, *truth = blurred(venues)
        figures = [judged(rule(network), *truth) for rule in (likely_merges, suggest_duplicates)]
        rows.append((venues, "no" if venues in FITTED else "yes", f"{len(network):,}", *figures))
    print("Precision and recall:")
    rules = "`--likely`", "All of `--duplicates`"
    print_table(("Venues", "Held out", "People", *rules), rows)


if __name__ == "__main__":
    main()
