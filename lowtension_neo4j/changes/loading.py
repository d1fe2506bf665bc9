"""Files into a network, in Neo4j or in memory, and out of it again."""

import os
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from lowtension_neo4j.changes.rebuilding import (
    Consent,
    Loaded,
    change,
    matched,
    network_of,
    unless_own_things_go,
)
from lowtension_neo4j.core.dataset import Dataset
from lowtension_neo4j.core.errors import InputError, UsageError
from lowtension_neo4j.core.network import Network
from lowtension_neo4j.core.progress import log
from lowtension_neo4j.core.sources import Source
from lowtension_neo4j.core.text import listed, quoted
from lowtension_neo4j.ingest import sources
from lowtension_neo4j.ingest.batch import Batch, fingerprint
from lowtension_neo4j.ingest.merge import Edits
from lowtension_neo4j.ingest.records import ReadOptions

if TYPE_CHECKING:
    from lowtension_neo4j.store.database import Database


def load(
    database: "Database",
    network: str,
    batch: Batch,
    dry_run: bool,
    replace: bool = False,
    consent: Consent = unless_own_things_go,
    meanwhile: Callable[[Loaded], object] = lambda _: None,
) -> Loaded:
    """`meanwhile` may run while the server is busy, such as to work out the `overview` ahead."""
    from lowtension_neo4j.store.loading import marks, steps

    if not batch.paths:
        raise UsageError("Name at least one file.")
    words = ["load", *sorted({path.name for path in batch.paths}), *["--replace"] * replace]
    exact_names, with_tables = batch.options.exact_names, replace or bool(batch.rows)
    with steps.opened(database, network, exact_names, dry_run, True, with_tables) as stored:
        known = stored.dataset.sources
        work = batch.fingerprint("replace" if replace else None)
        for begun in marks.unfinished(stored.state):
            if begun.fingerprint == work:
                batch.continue_with([known[each] for each in begun.loading])
        withdrawal = None
        if replace:
            old = sources.earlier_versions(batch.sources.values(), known)
            withdrawal = marks.withdrawal(stored, old, batch, but_for=work)
        else:
            batch.report.note_changed_files(batch.sources.values(), known.values())
        loading = [source.id for source in batch.sources.values()]
        removing = sorted(withdrawal.sources.difference(loading)) if withdrawal else []
        command = marks.Command(words, work, batch.settings(), loading, removing)
        edits, written = Edits(withdrawal=withdrawal), None if dry_run else command
        return change(database, network, stored, batch, edits, written, consent, meanwhile)


def unload(
    database: "Database",
    network: str,
    files: Sequence[str],
    options: ReadOptions,
    dry_run: bool,
    consent: Consent = unless_own_things_go,
) -> Loaded:
    """`files` are files, or the names or ids of sources. `options` read an earlier release's."""
    from lowtension_neo4j.store import catalog
    from lowtension_neo4j.store.loading import marks, steps

    if not files:
        raise UsageError("Name at least one file. `lowtension sources` lists them.")
    chosen, earlier = _chosen(database, network, files, options)
    contents = [each.digest for each in earlier.sources.values()]
    own = fingerprint(["unload", *(source.id for source in chosen)], contents)
    if (
        earlier.paths
        and not dry_run
        and catalog.is_marked(database, network, earlier.fingerprint())
    ):
        # An earlier release left no note of what it had written, so first all of it is written.
        load(database, network, earlier, dry_run=False)
        chosen += earlier.sources.values()

    with steps.opened(database, network, False, dry_run, False, with_tables=True) as stored:
        withdrawal = marks.withdrawal(stored, chosen, earlier)
        names = sorted({source.name for source in (*chosen, *earlier.sources.values())})
        command = marks.Command(["unload", *names], own, removing=sorted(withdrawal.sources))
        is_resumed = bool(stored.state and stored.state.is_marked(own))

        def check(loaded: Loaded) -> Loaded:
            if earlier.paths and not (loaded.report.earlier_records or chosen or is_resumed):
                shown = listed(map(quoted, earlier.sources))
                raise InputError(f"The network {quoted(network)} has no record of {shown}.")
            return loaded

        edits, batch = Edits(withdrawal=withdrawal), Batch([], ReadOptions())
        written = None if dry_run else command
        return check(
            change(database, network, stored, batch, edits, written, lambda it: consent(check(it)))
        )


def read(*files: str | os.PathLike[str], **options: Any) -> Network:
    """The network that `lowtension load` would make of these files, in memory.

    The options are that command's: `format`, `encoding`, `column`, `author_separator`,
    `exact_names`, `aliases`, `max_authors`, `model` and `no_model`.
    Raises `InputError` for a file that cannot be read.
    """
    return network_of(read_dataset([Path(file) for file in files], ReadOptions.of(options)))


def read_dataset(paths: list[Path], options: ReadOptions) -> Dataset:
    if not paths:
        raise UsageError("Name at least one file.")
    batch = Batch(paths, options)
    dataset = matched(batch)
    for remark in batch.report.summary():
        log.warning("%s", remark)
    return dataset


def _chosen(
    database: "Database", network: str, files: Sequence[str], options: ReadOptions
) -> tuple[list[Source], Batch]:
    """The sources that are meant, and the files that only an earlier release can have loaded."""
    from lowtension_neo4j.store import catalog

    known, has_earlier = catalog.sources(database, network)
    chosen, earlier = [], []
    for text in files:
        if found := sources.named(text, known, by_contents_alone=has_earlier):
            chosen += found
        elif has_earlier and Path(text).is_file():
            earlier.append(Path(text))
        else:
            raise sources.unknown(text, network, known, has_earlier)
    return list(dict.fromkeys(chosen)), Batch(earlier, options if earlier else ReadOptions())
