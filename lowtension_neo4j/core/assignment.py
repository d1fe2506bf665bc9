"""Proposals, the settings for assigning their reviewers, and what comes of it."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, fields
from typing import Any, NamedTuple

from lowtension_neo4j.core.options import Options, Settings, subject_and_person
from lowtension_neo4j.core.result import Evidence, Words, plain
from lowtension_neo4j.core.text import camel_case


class Applicant(NamedTuple):
    name: str
    institutions: Words = ()
    """Each a name or an address."""


class Proposal(NamedTuple):
    id: str
    title: str
    text: str = ""
    applicants: tuple[Applicant, ...] = ()
    institutions: Words = ()
    """Those that are not tied to one applicant."""


@dataclass(frozen=True)
class PanelOptions(Settings):
    reviewers: int = 3
    load: int | None = None
    max_size: int | None = None
    fix: Sequence[str] = ()
    """Each as `PROPOSAL=PERSON`."""
    time_limit: float = 45.0
    # The rules about people, as `Options` has them.
    include: Sequence[str] = ()
    exclude: Sequence[str] = ()
    max_per: dict[str, int] | None = None
    min_distinct: dict[str, int] | None = None
    active_since: int | None = None
    independent_of: Sequence[str] = ()
    conflict_years: int = Options.conflict_years
    only: Sequence[str] = ()
    without: Sequence[str] = ()

    def __post_init__(self) -> None:
        for name, least in (("reviewers", 1), ("load", 1), ("conflict_years", 0)):
            value = getattr(self, name)
            is_fine = (type(value) is int and least <= value < 10_000) or (name, value) == (
                "load",
                None,
            )
            self._require(name, is_fine, f"a whole number, at least {least}")
        self._require("time_limit", 0 < self.time_limit < math.inf, "above 0")
        self._require("fix", all(all(each) for each in self.fixed), "PROPOSAL=PERSON")
        self.rules()

    def rules(self) -> Options:
        given = self.changed()
        if not self.independent_of:
            given.pop("conflict_years", None)
        return Options.among(given)

    @property
    def fixed(self) -> list[tuple[str, str]]:
        return list(map(subject_and_person, self.fix))


@dataclass(frozen=True)
class Reviewer:
    """Someone on one proposal, or in reserve for it."""

    id: str
    name: str
    score: float
    """The user's own, or else from 0 to 1, where 1 is the best who could review it."""
    evidence: Evidence | None = None
    lead: bool = False
    fixed: bool = False
    properties: dict[str, Any] = field(default_factory=dict, hash=False)
    doubts: Words = ()
    """Sentences on what to check, such as a conflict that cannot be ruled out."""
    close_to: Words = ()
    """The ids of its other reviewers who are their recent co-authors or colleagues."""


@dataclass(frozen=True)
class Conflict:
    id: str
    name: str
    reason: str
    """It follows the name, such as `wrote with Jiawei Han in 2014`."""
    evidence: str = ""


@dataclass(frozen=True)
class Reviewed:
    """A proposal with its reviewers."""

    id: str
    title: str
    applicants: Words
    reviewers: tuple[Reviewer, ...]
    """The lead comes first."""
    reserves: tuple[Reviewer, ...]
    left_out: tuple[Conflict, ...]
    score: float
    """The sum of its reviewers' scores."""
    fits: bool = True
    """False if none of its reviewers has written anything near it."""
    not_found: Words = ()
    """Its applicants who are not in the library."""
    unlisted: int = 0
    """How many more have a conflict, but suit it too little to be among the `left_out`."""

    @classmethod
    def from_dict(cls, stored: Mapping[str, Any]) -> "Reviewed":
        return cls(
            *(stored["id"], stored["title"], tuple(stored["applicants"])),
            tuple(map(_reviewer, stored["reviewers"])),
            tuple(map(_reviewer, stored["reserves"])),
            tuple(Conflict(**each) for each in stored["leftOut"]),
            stored["score"],
            stored["fits"],
            tuple(stored["notFound"]),
            stored["unlisted"],
        )


@dataclass(frozen=True)
class Assignment:
    name: str
    proposals: tuple[Reviewed, ...]
    """In the order in which they were given."""
    proven: bool
    """Whether none is better. Otherwise the bounds say what none can beat."""
    worst_bound: float
    total_bound: float
    parameters: dict[str, Any] = field(default_factory=dict)
    warnings: Words = ()
    seconds: float = field(default=0.0, compare=False)

    @property
    def worst(self) -> float:
        return min(each.score for each in self.proposals)

    @property
    def total(self) -> float:
        return round(sum(each.score for each in self.proposals), 6)

    @property
    def panel(self) -> dict[str, list[tuple[Reviewed, Reviewer]]]:
        """By each reviewer's id, in the order of their names, what they review."""
        seats = [(proposal, each) for proposal in self.proposals for each in proposal.reviewers]
        panel: dict[str, list[tuple[Reviewed, Reviewer]]] = {}
        for seat in sorted(seats, key=lambda seat: (seat[1].name, seat[1].id)):
            panel.setdefault(seat[1].id, []).append(seat)
        return panel

    @property
    def not_found(self) -> list[str]:
        """The applicants who are not in the library."""
        return list(dict.fromkeys(name for each in self.proposals for name in each.not_found))

    def to_dict(self) -> dict[str, Any]:
        """As `--json` prints it."""
        panel = [
            {"id": person, "name": seats[0][1].name, "proposals": [each.id for each, _ in seats]}
            | {"leads": [each.id for each, reviewer in seats if reviewer.lead]}
            for person, seats in self.panel.items()
        ]
        figures = {"worst": self.worst, "total": self.total, "size": len(panel)}
        own: dict[str, Any] = plain(self)
        return {"kind": "assignment"} | own | figures | {"panel": panel, "notFound": self.not_found}

    @classmethod
    def from_dict(cls, stored: Mapping[str, Any]) -> "Assignment":
        proposals = tuple(map(Reviewed.from_dict, stored["proposals"]))
        bounds = stored["proven"], stored["worstBound"], stored["totalBound"]
        return cls(stored["name"], proposals, *bounds, stored["parameters"], (*stored["warnings"],))


def _reviewer(stored: Mapping[str, Any]) -> Reviewer:
    evidence = None
    if given := stored["evidence"]:
        values: dict[str, Any] = {
            each.name: given[camel_case(each.name)] for each in fields(Evidence)
        }
        values.update(titles=tuple(given["titles"]), dois=tuple(given["dois"]))
        evidence = Evidence(**values)
    return Reviewer(
        *(stored["id"], stored["name"], stored["score"], evidence, stored["lead"], stored["fixed"]),
        *(stored["properties"], tuple(stored["doubts"]), tuple(stored["closeTo"])),
    )
