"""What became of a load's records, and of the people in them."""

from collections import Counter
from collections.abc import Collection
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from lowtension_neo4j.core.decisions import Decision
from lowtension_neo4j.core.sources import Source
from lowtension_neo4j.core.text import counted, listed, quoted
from lowtension_neo4j.ingest.records import Line, place

_MOST_LISTED = 10_000


class Remark(NamedTuple):
    file: str
    line: int
    reason: str

    @property
    def place(self) -> str:
        return f"{self.file}, {place(self.line)}"

    def to_dict(self) -> dict[str, Any]:
        record = {"record": self.line.record} if isinstance(self.line, Line) else {}
        return self._asdict() | record


class Merger(NamedTuple):
    """A stored person who is now part of another, or, with no `into`, whom an alias removed."""

    id: str
    name: str
    into: str | None
    into_name: str | None

    def to_dict(self) -> dict[str, str | None]:
        return {"id": self.id, "name": self.name, "into": self.into, "intoName": self.into_name}

    def __str__(self) -> str:
        if self.into is None or self.into_name is None:
            return f"{quoted(self.name)} into nobody"
        has_one_name = self.name == self.into_name
        one, other = (self.id, self.into) if has_one_name else (self.name, self.into_name)
        return f"{quoted(one)} into {quoted(other)}"


@dataclass
class Report:
    records: dict[str, int] = field(default_factory=dict)
    """For each file, the papers, people, ties and other rows in it, skipped ones too."""
    skipped: Counter[str] = field(default_factory=Counter)
    """How many were skipped for each reason."""
    skipped_records: list[Remark] = field(default_factory=list)
    """The first 10,000 of them, and the first for every reason."""
    crowded_papers: list[Remark] = field(default_factory=list)
    """Those that add no ties, since they have too many authors."""
    namesakes: list[Remark] = field(default_factory=list)
    """The papers with two authors whom nothing tells apart."""
    anonymous_papers: int = 0
    duplicate_papers: int = 0
    repeated_records: list[Remark] = field(default_factory=list)
    """The first 10,000 of those duplicates."""
    repeated_edges: int = 0
    doubtful_ids: dict[str, list[str]] = field(default_factory=dict)
    """The ids in these files that stand on unrelated names, with those names."""
    unused_aliases: dict[str, str] = field(default_factory=dict)
    """Each label that changed nothing, with the reason."""
    decided: list[Decision] = field(default_factory=list)
    merged: list[Merger] = field(default_factory=list)
    unmerged: list[Merger] = field(default_factory=list)
    dropped_aliases: list[str] = field(default_factory=list)
    earlier_records: int = 0
    """How many went that were loaded before sources were kept, and how many of those stay."""
    earlier_records_kept: int = 0
    doubts: list[tuple[str, str]] = field(default_factory=list)
    """Each a file, and why its outcome is hard to believe."""

    changed_files: list[str] = field(default_factory=list)
    """Those of which the network has another version."""
    set_aside: list[str] = field(default_factory=list)
    """What the user has on the people whom an alias removes."""
    evidence: dict[str, tuple[str, ...]] = field(default_factory=dict)
    """For `merge --likely`, by the id of each who is merged."""

    def note_changed_files(self, read: Collection[Source], stored: Collection[Source]) -> None:
        known, names = {each.id for each in stored}, {each.name for each in stored}
        self.changed_files = [s.name for s in read if s.name in names and s.id not in known]

    def skip(self, remark: Remark) -> None:
        self.skipped[remark.reason] += 1
        if len(self.skipped_records) < _MOST_LISTED or self.skipped[remark.reason] == 1:
            self.skipped_records.append(remark)

    def repeat(self, remark: Remark) -> None:
        self.duplicate_papers += 1
        if len(self.repeated_records) < _MOST_LISTED:
            self.repeated_records.append(remark)

    def on_records(self) -> dict[str, Any]:
        """For `--json`, as is `on_people`."""
        return {
            "skipped": self.skipped.total(),
            "records": self.records,
            "skippedRecords": [remark.to_dict() for remark in self.skipped_records],
            "crowdedPapers": [remark.to_dict() for remark in self.crowded_papers],
            "namesakes": [remark.to_dict() for remark in self.namesakes],
            "anonymousPapers": self.anonymous_papers,
            "duplicatePapers": self.duplicate_papers,
            "repeatedRecords": [remark.to_dict() for remark in self.repeated_records],
            "repeatedEdges": self.repeated_edges,
            "doubtfulIds": [{"id": i, "names": names} for i, names in self.doubtful_ids.items()],
            "doubts": [{"file": file, "message": message} for file, message in self.doubts],
            "changedFiles": self.changed_files,
        }

    def on_people(self) -> dict[str, Any]:
        unused = self.unused_aliases.items()
        return {
            "merged": [merger.to_dict() | self._evidence(merger) for merger in self.merged],
            "unusedAliases": [{"label": label, "reason": reason} for label, reason in unused],
        }

    def _evidence(self, merger: Merger) -> dict[str, Any]:
        return {"evidence": list(self.evidence[merger.id])} if merger.id in self.evidence else {}

    def summary(self) -> list[str]:
        """A sentence for each kind of record that did not go in as it stood."""
        sentences = []
        for reason, count in self.skipped.most_common():
            places = _places(
                [each for each in self.skipped_records if each.reason == reason], count
            )
            sentences.append(f"Skipped {counted(count, 'record')} ({reason}): {places}.")
        for remarks, sentence in (
            (self.crowded_papers, "No ties from {} over --max-authors: {}."),
            (self.namesakes, "Took a name that stands twice as two people, on {}: {}."),
        ):
            if count := len(remarks):
                sentences.append(sentence.format(counted(count, "paper"), _places(remarks, count)))
        if self.anonymous_papers:
            sentences.append(f"No author is named on {counted(self.anonymous_papers, 'paper')}.")
        if self.duplicate_papers:
            sentences.append(
                f"Recognised {counted(self.duplicate_papers, 'record')} of papers already known."
            )
        if self.repeated_edges:
            sentences.append(f"Passed over {counted(self.repeated_edges, 'repeated edge')}.")
        if self.doubtful_ids:
            ids = (
                f"{quoted(each)} ({listed(map(quoted, names), 3)})"
                for each, names in self.doubtful_ids.items()
            )
            sentences.append(f"Merged nobody by an id on different people: {listed(ids, 3)}.")
        if self.merged:
            sentences.append(f"Merged stored people: {listed(map(str, self.merged), 3)}.")
        if self.changed_files:
            sentences.append(
                f"The network has another version of {listed(self.changed_files, 3)}, and keeps "
                "its records. To swap that for this one, load it with --replace."
            )
        doubts = [f"Check {file}: {message}" for file, message in self.doubts]
        return sentences + self.alias_summary() + doubts

    def alias_summary(self) -> list[str]:
        unused = [f"{quoted(label)} ({reason})" for label, reason in self.unused_aliases.items()]
        sentences = [f"Aliases that were not used: {listed(unused, 5)}."] if unused else []
        if self.set_aside:
            sentences.append(
                f"An alias removes people, and sets aside {listed(self.set_aside, 10)}. "
                "`lowtension unmerge` brings them back with all of that."
            )
        return sentences


def _places(remarks: list[Remark], count: int) -> str:
    shown = [remark.place for remark in remarks[:2]]
    return "; ".join(shown) + (f" and {count - len(shown):,} more" if count > len(shown) else "")
