"""What a topic costs on 50,000 papers with abstracts: `python benchmarks/abstracts.py`.

No library here is so large, so dblp's papers borrow the abstracts of those that there are.
"""

import csv
import tempfile
from itertools import cycle
from pathlib import Path
from statistics import median

from common import data_folder, print_machine, print_table
from processes import COMMAND, new_server, run

from lowtension_neo4j.changes.loading import read_dataset
from lowtension_neo4j.ingest.records import ReadOptions

PAPERS, REPEATS = 50_000, 5
TOPICS = ("query optimization", "reinforcement learning", "crowdsourcing")
SEEDS = ("Jiawei Han", "Christos Faloutsos", "Surajit Chaudhuri")


def write_library(file):
    data, options = data_folder() / "data", ReadOptions(no_model=True)
    lenders = read_dataset(sorted((data / "libraries").glob("*/*")), options).papers
    abstracts = cycle(paper.abstract for paper in lenders if paper.abstract)
    dblp = read_dataset(sorted((data / "dblp-2016").glob("*.bib.gz")), options)
    with file.open("w", newline="", encoding="utf-8") as out:
        rows = csv.writer(out)
        rows.writerow(["title", "authors", "year", "abstract"])
        for paper in [each for each in dblp.papers if each.authors][-PAPERS:]:
            authors = "; ".join(dblp.names[author] for author in paper.authors)
            rows.writerow([paper.title, authors, paper.year, next(abstracts)])


def main():
    print_machine()
    with new_server() as store, tempfile.TemporaryDirectory() as folder:
        write_library(file := Path(folder) / "papers.csv")
        store.load(file)
        commands = {
            "`community`": ["community", *SEEDS],
            "`team`, one topic": ["team", TOPICS[0]],
            "`team`, three topics": ["team", *TOPICS],
            "`experts`": ["experts", TOPICS[0]],
        }
        # The first round pulls the network, and indexes its words.
        rounds = [
            [run(*COMMAND, *each)[0] for each in commands.values()] for _ in range(REPEATS + 1)
        ]
    times = list(map(median, zip(*rounds[1:], strict=True)))
    rows = [
        [name, f"{each:.2f} s", f"{each / times[0]:.2f}"]
        for name, each in zip(commands, times, strict=True)
    ]
    print_table(["Whole command", "Time", "Over `community`"], rows)


if __name__ == "__main__":
    main()
