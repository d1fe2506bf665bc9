"""The topics of real calls, against their model-labelled subjects."""

import json
import runpy

import numpy as np
from common import data_folder, print_machine, print_table, timed

from lowtension_neo4j.text.briefs.subjects import read_call
from lowtension_neo4j.text.meaning import model


def main():
    print_machine()
    folder = data_folder() / "data" / "calls"
    score = runpy.run_path(str(folder / "score.py"))["score"]
    calls = list(map(json.loads, (folder / "calls.jsonl").read_text().splitlines()))
    rows = []
    for label, reader in (
        ("words and meaning", model.tagged(model.tag_for(None))),
        ("words alone", None),
    ):
        figures = []
        for call in calls:
            seconds, read = timed(read_call, call["text"], reader)
            figures.append([*score([each.topic for each in read.subjects], call), seconds])
        rows.append([label, *(f"{each:.2f}" for each in np.mean(figures, axis=0))])
    print_table(["Read by", "Precision", "Recall", "Seconds"], rows)


if __name__ == "__main__":
    main()
