"""What the page sends. `page/scripts/types.d.ts` is the other side. Nothing here is a path."""

from dataclasses import replace
from typing import Any, Literal

from pydantic import BaseModel, ConfigDict

from lowtension_neo4j.core.assignment import PanelOptions
from lowtension_neo4j.core.errors import LowtensionError
from lowtension_neo4j.core.options import Options, Scope
from lowtension_neo4j.core.text import camel_case
from lowtension_neo4j.questions.request import Request, convening


class NotAgreedError(LowtensionError):
    """The call would do more than the user was told. The page asks, and may then repeat it."""


class Body(BaseModel):
    model_config = ConfigDict(extra="forbid", strict=True, alias_generator=camel_case)


class Rules(Body):
    """The options that the page has a control for, with the defaults of `convene`."""

    include: list[str] = []
    exclude: list[str] = []
    independent_of: list[str] = []
    only: list[str] = []
    without: list[str] = []
    seat: list[str] = []
    leeway: float | None = None
    connectors: int | None = None
    holders: int | dict[str, int] | None = None
    max_skills: int | None = None
    min_papers: int | None = None
    min_size: int | None = None
    max_size: int | None = None
    active_since: int | None = None
    conflict_years: int = Options.conflict_years
    max_per: dict[str, int] | None = None
    min_distinct: dict[str, int] | None = None
    introduce: bool = True
    compact: bool = True
    weighted: bool = False
    missing_profiles: str = Options.missing_profiles
    # These have no control, and come with a group that a command stored.
    context: str = ""
    as_team: bool = False
    """Without the rule of `convene`, as `team` and `community` ask."""
    algorithm: str = Options.algorithm
    effort: float = Options.effort
    time_limit: float | None = None
    random_seed: int = Options.random_seed


class Selection(Body):
    """A part of a network. There is no query among these, since a stored one is never run."""

    since: int | None = None
    until: int | None = None
    venue: list[str] = []
    ego: str | None = None
    radius: int = Scope.radius
    min_joint_papers: int | None = None
    profile: str = Scope.profile


class InNetwork(Body):
    network: str


class Looking(Body):
    network: str = ""


class Question(InNetwork):
    topics: list[str] = []
    size: int | None = None
    """The point of the curve that was chosen."""
    options: Rules = Rules()
    staying: list[str] = []
    """Those who hold their places after a swap, though the user has not chosen to keep them."""
    selection: Selection | None = None
    """In place of the command's."""

    def request(self) -> Request:
        """A control that nothing depends on just now may stay set, and is passed over."""
        given = self.options.model_dump(exclude={"as_team"})
        given["include"] = list(dict.fromkeys([*self.options.include, *self.staying]))
        if not self.topics:
            given |= dict.fromkeys(("holders", "max_skills", "min_papers", "leeway"))
            given |= {"seat": [], "context": ""}
        elif isinstance(given["holders"], dict):
            asked = {*self.topics, "*"}
            given["holders"] = {key: n for key, n in given["holders"].items() if key in asked}
        if not self.options.independent_of:
            del given["conflict_years"]
        if self.size is not None:
            given |= {"compact": False, "max_size": min(self.size, given["max_size"] or self.size)}
        options = Options.of(given)
        if not self.options.as_team:
            own: dict[str, Any] = {"introduce": options.introduce, "compact": options.compact}
            # A point of the curve, or a group of co-authors, has as many connectors as it needs.
            if self.size or not options.introduce:
                own["connectors"] = options.connectors
            options = replace(convening(options, bool(self.topics)), **own)
        if self.topics:
            return Request("team", skills=tuple(self.topics), options=options)
        return Request("community", tuple(options.include), options=replace(options, include=()))


class Text(InNetwork):
    text: str


class Brief(Text):
    besides: list[str] = []
    """The topics that are wanted already."""


class Ids(InNetwork):
    ids: list[str]


class Named(InNetwork):
    name: str


class Topic(Body):
    question: Question
    topic: str
    start: int = 0


class Person(InNetwork):
    person: str


class Merging(InNetwork):
    agreed: dict[str, str]
    """Who is to be merged into whom, by id."""
    refused: dict[str, str] = {}
    """The pairs that the user has unticked."""


class Splitting(Person):
    papers: list[str]
    to: str | None = None


class Correcting(InNetwork):
    person: str | None = None
    name: str | None = None
    institution: str | None = None
    country: str | None = None
    email: str | None = None
    as_of: int | None = None
    same_as: str | None = None
    is_not: str | None = None


class Undoing(InNetwork):
    entry: str | None = None
    """Of the history."""
    source: str | None = None
    """One file's id, in place of an entry."""
    agreed: str = ""
    """What the user was told would happen, if they have agreed to that."""


class Assigning(InNetwork):
    batch: str
    """The key of the proposals that were uploaded."""
    previous: str | None = None
    """The key of the assignment that is to change as little as can be."""
    reviewers: int = PanelOptions.reviewers
    load: int | None = None
    max_size: int | None = None
    fix: list[str] = []
    exclude: list[str] = []
    conflicts: list[tuple[str, str, str]] = []
    """Each a proposal, a person and a reason."""
    rules: Rules = Rules()


class Shown(Body):
    key: str
    """Of a group that the page was given."""


class Replacing(Shown):
    member: str


class Saving(Shown):
    name: str
    replace: bool = False
    """Whether the user has agreed that a group of this name goes."""


class Download(Shown):
    kind: Literal["html", "csv", "xlsx"]


class Waiting(Body):
    call: str
