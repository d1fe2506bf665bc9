"""What the page sends. `page/scripts/types.d.ts` is the other side. Nothing here is a path."""

from dataclasses import replace
from typing import Literal

from pydantic import BaseModel, ConfigDict

from lowtension_neo4j.core.options import Options
from lowtension_neo4j.core.text import camel_case
from lowtension_neo4j.questions.request import Request


class Body(BaseModel):
    model_config = ConfigDict(extra="forbid", strict=True, alias_generator=camel_case)


class Rules(Body):
    """The options that the page has a control for, with the defaults of `convene`."""

    include: list[str] = []
    exclude: list[str] = []
    independent_of: list[str] = []
    only: list[str] = []
    without: list[str] = []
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


class InNetwork(Body):
    network: str


class Question(InNetwork):
    topics: list[str] = []
    brief: str = ""
    """The call that the topics were taken from, which tells in what sense they are meant."""
    size: int | None = None
    """The point of the curve that was chosen."""
    options: Rules = Rules()

    def request(self) -> Request:
        """A control that nothing depends on just now may stay set, and is passed over."""
        given = self.options.model_dump()
        if not self.topics:
            given |= dict.fromkeys(("holders", "max_skills", "min_papers"))
        elif isinstance(given["holders"], dict):
            asked = {*self.topics, "*"}
            given["holders"] = {key: n for key, n in given["holders"].items() if key in asked}
        if not self.options.independent_of:
            del given["conflict_years"]
        if self.size is not None:
            given |= {"compact": False, "max_size": min(self.size, given["max_size"] or self.size)}
        options = Options.of(given)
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


class Merging(InNetwork):
    agreed: dict[str, str]
    """Who is to be merged into whom, by id."""


class Shown(Body):
    key: str
    """Of a group that the page was given."""


class Replacing(Shown):
    member: str


class Saving(Shown):
    name: str


class Download(Shown):
    kind: Literal["html", "csv", "xlsx"]


class Waiting(Body):
    call: str
