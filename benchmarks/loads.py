"""Whole commands that change a network, beside release 1.2: `python benchmarks/loads.py`.

Both write to one new server, each to networks of its own. It takes about ten minutes.
"""

import io
import os
import statistics
import subprocess
import sys
import tarfile
import tempfile
from functools import partial
from pathlib import Path

from common import data_folder, print_machine, print_table, timed

from lowtension_neo4j.core import paths
from lowtension_neo4j.server import choice
from lowtension_neo4j.server.local import LocalServer

RELEASE = "7d57ed9"
ROOT = Path(__file__).parent.parent
ROUNDS = 3
PAPER = """@inproceedings{{new{0}, title = {{Mining dense graphs, part {0}}}, booktitle = {{KDD}},
    year = 2016, author = {{Jiawei Han and Philip S. Yu and Ada Newcomer{1}}}}}"""


def seconds(source, environment, *arguments):
    command = [sys.executable, "-m", "lowtension_neo4j", *map(str, arguments)]
    run = partial(subprocess.run, command, cwd=source, env=environment, capture_output=True)
    taken, done = timed(run)
    if done.returncode:
        sys.exit(done.stderr.decode())
    return taken


def small_changes(versions, library, folder):
    rounds = []
    for number in range(ROUNDS):
        paper, name = folder / f"{number}.bib", "Ada Newcomer" + "s" * number
        paper.write_text(PAPER.format(number, "s" * number))
        commands = (
            ["load", paper],
            ["merge", name, "--into", "Jiawei Han"],
            ["unmerge", name],
            ["unload", paper, "--yes"],
        )
        rounds.append([[version(library, *each) for version in versions] for each in commands])
    titles = "`load` of one paper", "`merge`", "`unmerge`", "`unload`"
    for title, pairs in zip(titles, zip(*rounds, strict=True), strict=True):
        yield f"{title}, on {library}", *map(statistics.median, zip(*pairs, strict=True))


def measured(folder, data, credentials):
    archive = subprocess.check_output(["git", "archive", RELEASE], cwd=ROOT)
    with tarfile.open(fileobj=io.BytesIO(archive)) as files:
        files.extractall(folder / "release", filter="data")
    # The release needs a package that we no longer do.
    install = "-m", "pip", "install", "--quiet", "--target", folder / "release", "stopwords"
    subprocess.run([sys.executable, *install], check=True)
    environment = os.environ | {
        "NEO4J_URI": credentials.uri,
        "NEO4J_USERNAME": credentials.username,
        "NEO4J_PASSWORD": credentials.password,
    }

    def run(source, network, *arguments):
        return seconds(source, environment, *arguments, "--network", f"{source.name} {network}")

    release, now = partial(run, folder / "release"), partial(run, ROOT)
    for version in (release, now):  # so that nothing is compiled or downloaded later
        version("warm", "load", ROOT / "tests" / "fixtures" / "library.bib")
        version("warm", "community", "Ada Lund", "Gus Bell")
    for library in (data / "libraries" / "lemurs", data / "dblp-2016"):
        files = sorted(path for path in library.iterdir() if path.suffix != ".md")
        times = (version(library.name, "load", *files) for version in (release, now))
        yield f"first `load` of {library.name}", *times
        yield from small_changes((release, now), library.name, folder)


def main():
    data = data_folder().resolve() / "data"
    print_machine()
    with tempfile.TemporaryDirectory() as home:
        os.environ |= {"LOWTENSION_CACHE": str(paths.cache()), "LOWTENSION_HOME": home}
        server = LocalServer(Path(home))
        server.folder.mkdir()
        (server.folder / "ports.json").write_text("[0, 0, 0]")
        try:
            choice.start(server)
            found = list(measured(Path(home), data, server.credentials()))
        finally:
            server.stop()
    rows = [
        (title, f"{old:.1f} s", f"{new:.1f} s", f"{new / old:.2f}") for title, old, new in found
    ]
    print_table(("Command", "Release 1.2", "Now", "Ratio"), rows)


if __name__ == "__main__":
    main()
