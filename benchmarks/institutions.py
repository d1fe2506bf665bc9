"""Who is found to be a colleague, against the unified names of Web of Science."""

import gzip
import re
import tempfile
from collections import Counter, defaultdict
from pathlib import Path

import numpy as np
from common import data_folder, print_machine, print_table

import lowtension_neo4j as lt
from lowtension_neo4j.core.text import fold

UNIFIED = re.compile(r"^C3 .*\n(?:   .*\n)*", re.MULTILINE)


def field(record, tag):
    found = re.search(rf"^{tag} (.*\n(?:   .*\n)*)", record, re.MULTILINE)
    return [line.strip() for line in found[1].splitlines()] if found else []


def labels_by_title(texts):
    """Of the papers that have one address, read from the raw export."""
    labels = {}
    for record in (record for text in texts for record in text.split("\nER\n")):
        names = " ".join(field(record, "C3"))
        if names and len(field(record, "C1")) == 1:
            labels[fold(" ".join(field(record, "TI")))] = frozenset(names.split("; "))
    return labels


def labelled_people(network, labels):
    """For each such paper, one author who has no other, with the label and the institution."""
    library = network.library
    counts = np.bincount(library.authors)
    chosen = {}
    for paper, person in zip(library.written.tolist(), library.authors.tolist(), strict=True):
        if counts[person] == 1 and (label := labels.get(fold(library.titles[paper]))):
            chosen.setdefault(paper, (label, network.properties["institution"][person], person))
    return list(chosen.values())


def recall_and_precision(people):
    by_label, by_institution = defaultdict(list), defaultdict(list)
    for label, institution, _ in people:
        by_label[label].append(institution)
        by_institution[institution].append(label)
    recalls, precisions = [], []
    for label, institution, _ in people:
        if others := len(by_label[label]) - 1:
            recalls.append((by_label[label].count(institution) - 1) / others if institution else 0)
        if institution and (others := len(by_institution[institution]) - 1):
            precisions.append(
                (sum(bool(label & x) for x in by_institution[institution]) - 1) / others
            )
    return np.mean(recalls), np.mean(precisions)


def read(texts):
    with tempfile.TemporaryDirectory() as folder:
        for number, text in enumerate(texts):
            Path(folder, f"{number}.txt").write_text(text)
        return lt.read(*sorted(Path(folder).iterdir()), no_model=True)


def disagreement(folder):
    """The shares of authorships with two main institutions, and with one in one source alone."""
    from lowtension_neo4j.changes.rebuilding import matched
    from lowtension_neo4j.ingest.affiliations import Listing, read_sites
    from lowtension_neo4j.ingest.batch import Batch
    from lowtension_neo4j.ingest.identity.papers.copies import copies_of
    from lowtension_neo4j.ingest.records import ReadOptions

    dataset = matched(Batch(sorted(folder.iterdir()), ReadOptions(no_model=True)))
    listings, given = [], defaultdict(list)
    for paper in dataset.papers:
        people = iter(paper.mentions)
        for copy, *_ in copies_of(paper):
            own = list(zip(copy.affiliations, people, strict=False))
            listed = tuple((person, text) for texts, person in own for text in texts)
            listings.append(Listing(listed, copy.institutions))
            for texts, person in own:
                given[paper.id, person] += [texts] if texts else []
    sites, _ = read_sites(listings, {})
    tally = Counter()
    for both in (each for each in given.values() if len(each) == 2):
        one, other = ([s.institution for t in x for s in sites[t] if s.institution] for x in both)
        tally["same" if one[:1] == other[:1] else "other" if one and other else "none"] += 1
    return tally["other"] / tally.total(), tally["none"] / tally.total()


def main():
    print_machine()
    data, rows = data_folder() / "data", []
    for name in ("fractures", "buildings"):
        files = sorted((data / "libraries" / name).glob("*.txt.gz"))
        texts = [gzip.decompress(file.read_bytes()).decode("utf-8-sig") for file in files]
        texts = [text.replace("\r\n", "\n") for text in texts]
        labels = labels_by_title(texts)
        for form, given in (("given", texts), ("hidden", [UNIFIED.sub("", x) for x in texts])):
            figures = recall_and_precision(labelled_people(read(given), labels))
            rows.append([name, form, *(f"{each:.3f}" for each in figures)])
    print_table(["Library", "Unified names", "Recall", "Precision"], rows)
    other, none = disagreement(data / "two-sources")
    print(f"\nOf the authorships in two sources, {other:.1%} get two different institutions.")
    print(f"For {none:.1%}, one source names none.")


if __name__ == "__main__":
    main()
