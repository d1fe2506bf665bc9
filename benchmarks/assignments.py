"""Assigning reviewers, beside a plain integer program that seeks only the best total."""

import csv
import gzip

import numpy as np
from common import data_folder, print_machine, print_table, timed
from scipy import sparse
from scipy.optimize import LinearConstraint, milp

import lowtension_neo4j as lt

REVIEWERS = 3
REAL = (("midl", 4), ("aamas2016", 9))
SIZES = (250, 500, 1000, 2000)
PROPOSALS, PANEL = 100, 40


def real_scores(name):
    with gzip.open(data_folder() / "data" / "assignments" / f"{name}.csv.gz", "rt") as file:
        return [(e["proposal"], e["reviewer"], float(e["score"])) for e in csv.DictReader(file)]


def random_scores(proposals):
    """Half as many reviewers as proposals, each with a few of 40 subjects."""
    chance = np.random.default_rng(proposals)
    ends = [chance.dirichlet([0.1] * 40, count) for count in (proposals, proposals // 2)]
    ends = [each / np.linalg.norm(each, axis=1, keepdims=True) for each in ends]
    matrix = (ends[0] @ ends[1].T).round(4)
    return [(f"P{i}", f"R{j}", float(score)) for (i, j), score in np.ndenumerate(matrix)]


def best_total(rows, load):
    """The worst proposal's sum, and the total."""
    *ends, scores = map(np.array, zip(*rows, strict=True))
    of_proposal, of_reviewer = (
        sparse.csr_array(
            (np.ones(len(rows)), (np.unique(each, return_inverse=True)[1], np.arange(len(rows))))
        )
        for each in ends
    )
    rules = (
        LinearConstraint(of_proposal, REVIEWERS, REVIEWERS),
        LinearConstraint(of_reviewer, 0, load),
    )
    # Its relaxation has whole solutions, so nothing need be declared an integer.
    sums = of_proposal @ (milp(-scores, constraints=rules, bounds=(0, 1)).x * scores)
    return sums.min(), sums.sum()


def figures(found):
    proof = "yes" if found.proven else f"no: {found.worst_bound:.3f}, {found.total_bound:.1f}"
    return f"{found.worst:.3f}", f"{found.total:.2f}", proof


def compared(name, rows, load):
    seconds, found = timed(lt.assign, scores=rows, reviewers=REVIEWERS, load=load)
    peer, (worst, total) = timed(best_total, rows, load)
    times = f"{seconds:.1f} s", f"{seconds / peer:.1f}"
    return name, load, *figures(found), f"{worst:.3f}", f"{total:.2f}", *times


def from_a_library():
    """The library's latest papers stand for proposals, and their authors for applicants."""
    network = lt.read(*sorted((data_folder() / "data" / "libraries" / "lemurs").iterdir()))
    library = network.library
    latest = [each for each in np.argsort(-np.array(library.years)) if library.abstracts[each]][
        :PROPOSALS
    ]
    proposals = [
        {
            "id": str(paper),
            "title": library.titles[paper],
            "abstract": library.abstracts[paper],
            "applicants": [network.ids[each] for each in library.authors[library.written == paper]],
        }
        for paper in latest
    ]
    seconds, found = timed(lt.assign, network, proposals, load=8, max_size=PANEL)
    return (
        f"{PROPOSALS} on lemurs, a panel of {PANEL}",
        8,
        *figures(found),
        "",
        "",
        f"{seconds:.0f} s",
        "",
    )


def main():
    print_machine()
    rows = [compared(name, real_scores(name), load) for name, load in REAL]
    rows += [compared(f"{size} by {size // 2}", random_scores(size), 7) for size in SIZES]
    header = "Scores", "Load", "Worst", "Total", "Proven, or the bounds"
    peer = "Peer's worst", "Peer's total", "Time", "Over the peer"
    print_table((*header, *peer), [*rows, from_a_library()])


if __name__ == "__main__":
    main()
