"""Which of a network's sources a user means, by a file or by a name."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path

from lowtension_neo4j.core.checksum import checksum
from lowtension_neo4j.core.dataset import Dataset
from lowtension_neo4j.core.errors import InputError
from lowtension_neo4j.core.sources import Source
from lowtension_neo4j.core.text import did_you_mean, listed, quoted
from lowtension_neo4j.ingest.identity.papers.copies import sources_of

_HARDLY = 10
"""One record in so many."""


def named(text: str, sources: Sequence[Source], by_contents_alone: bool) -> list[Source]:
    """By a file's contents, else by its place or name, or by an id. Empty if none fits."""
    path = Path(text)
    by_name = [source for source in sources if source.name == path.name]
    if path.is_file():
        contents = checksum(path)
        same = [source for source in sources if source.digest == contents]
        if found := [source for source in same if source in by_name] or same:
            return _of_one_file(text, found) if len({each.name for each in found}) > 1 else found
        if by_contents_alone:  # it may be an earlier release's file of the same name
            by_name = [source for source in by_name if source.path == str(path.resolve())]
    return [source for source in sources if source.id == text] or _of_one_file(text, by_name)


def earlier_versions(read: Iterable[Source], sources: Mapping[str, Source]) -> list[Source]:
    """What `load --replace` takes out."""
    found: list[Source] = []
    for new in read:
        namesakes = [source for source in sources.values() if source.name == new.name]
        # An interrupted run has stored the new version, which must not hide the old one.
        others = [source for source in namesakes if source.id != new.id]
        found += _of_one_file(new.path, others, "Unload the one that it replaces by its id")
        found += (source for source in namesakes if source.id == new.id)
    return list(dict.fromkeys(found))


def unrelated(before: Dataset, after: Dataset, read: Iterable[Source]) -> Iterator[Source]:
    """The sources that a file of their name has replaced, though it is hardly the same file."""
    for new in read:
        for old in before.sources.values():
            if old.name == new.name and old.id not in after.sources:
                had = {after.renamed_papers.get(each, each) for each in _given_by(before, old)}
                has = _given_by(after, new)
                if had and _HARDLY * len(had & has) < min(len(had), len(has) or 1):
                    yield old


def _given_by(dataset: Dataset, source: Source) -> set[str]:
    """The ids of its papers, and of the people in its tables."""
    papers = {paper.id for paper in dataset.papers if source.id in sources_of(paper)}
    return papers.union(dataset.tables[source.id].ids if source.id in dataset.tables else ())


def unknown(text: str, network: str, sources: Sequence[Source], has_earlier: bool) -> InputError:
    hint = did_you_mean(Path(text).name, [source.name for source in sources])
    earlier = " What an earlier release loaded needs the file itself." if has_earlier else ""
    return InputError(
        f"{quoted(text)} is no source of the network {quoted(network)}.{hint} "
        f"`lowtension sources` lists them.{earlier}"
    )


def _of_one_file(text: str, found: list[Source], remedy: str = "Give one's id") -> list[Source]:
    """Exports often have one name, such as savedrecs.txt, so the folder decides."""
    here = [source for source in found if source.path == str(Path(text).resolve())]
    if not here and len({source.path for source in found}) > 1:
        options = (f"{quoted(source.path)} (id {source.id})" for source in found)
        raise InputError(f"{quoted(text)} could be {listed(options)}. {remedy}.")
    return here or found
