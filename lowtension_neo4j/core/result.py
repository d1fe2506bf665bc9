"""What a solver or `score` gives back."""

from collections.abc import Callable
from dataclasses import dataclass, field, is_dataclass, replace
from typing import Any, Literal, get_args

from lowtension_neo4j.core.options import Scope
from lowtension_neo4j.core.text import camel_case

Kind = Literal["community", "team", "score"]
Role = Literal["seed", "expert", "connector", "member"]


Rule = Literal["activeSince", "independentOf", "only", "without"]
Words = tuple[str, ...]


@dataclass(frozen=True)
class Wanted:
    """How one of a team's skills was understood."""

    name: str
    kind: Literal["skill", "venue", "topic"]
    holders: int
    min_papers: int | None = None
    """The papers that make a holder. None for a stored skill."""
    widened_from: int | None = None
    """How many holders there were at first, if more had to count for a team to be found."""
    leeway: float | None = None
    """Where holders were chosen by it: the one asked for, or the wider one that it took."""
    is_venue: bool = False
    """Whether it was taken as a venue, which a stored skill may be too."""
    is_credible: bool = True
    """False if the library has nobody with more than a passing claim to it."""


@dataclass(frozen=True)
class Evidence:
    """A member's papers on something that they cover."""

    skill: str
    papers: int
    titles: Words
    """The most relevant few."""
    dois: Words = ()
    """For each title, its DOI or an empty text."""
    rank: int | None = None
    among: int | None = None
    """They are in place `rank` of so many people who write on it."""
    latest_year: int | None = None
    led: int | None = None
    """How many of those papers they led. None where the authors' order is not known."""
    strength: Literal["strong", "thin"] | None = None


@dataclass(frozen=True)
class Seniority:
    """Over all of a person's papers in the library."""

    papers: int
    led: int | None = None
    """None where the library does not know the order of authors."""
    citations: int | None = None


@dataclass(frozen=True)
class Reserve:
    """Someone to ask next on a skill, if a member declines."""

    id: str
    name: str
    skill: str
    evidence: Evidence | None = None
    properties: dict[str, Any] = field(default_factory=dict, hash=False)
    seniority: Seniority | None = None
    doubts: Words = ()


@dataclass(frozen=True)
class LeftOut:
    """One of the top experts on a skill, whom a rule about people keeps out of the group."""

    id: str
    name: str
    skill: str
    rank: int
    """Their place among all who write on it."""
    rule: Rule
    reason: str
    """It follows the name, such as `wrote with Jiawei Han in 2014`."""
    evidence: str = ""
    """The joint paper, or the shared address."""


@dataclass(frozen=True)
class Dimension:
    """What the people at each end of a dimension of the profiles write on."""

    low: Words
    high: Words


@dataclass(frozen=True)
class Member:
    id: str
    name: str
    role: Role
    tension: float
    inner_tension: float
    """From expressing something other than one's own profile."""
    cross_tension: float
    """From differing from one's neighbours in the group."""
    profile: tuple[float, ...]
    conformed: tuple[float, ...]
    covers: tuple[str, ...] = ()
    """The wanted skills that this member holds, or under `max_skills` answers for."""
    evidence: tuple[Evidence, ...] = ()
    topics: Words = field(default=(), compare=False)
    """Their most telling topics, once the result is explained."""
    properties: dict[str, Any] = field(default_factory=dict, hash=False)
    """What else is known of them, such as `institution`, `country` and `lastYear`."""
    doubts: Words = ()
    """Sentences on what to check before inviting them, such as a conflict that may be unseen."""
    seniority: Seniority | None = None
    other_spellings: Words = ()
    """The ids of those who are likely the same person, and could be merged with them."""
    stray_papers: Words = ()
    """The DOIs or titles of papers that may be a namesake's, as `split` takes them."""

    def listing_order(self) -> tuple[int, float, str]:
        return get_args(Role).index(self.role), -self.tension, self.id


@dataclass(frozen=True)
class Tie:
    source: str
    target: str
    strength: float
    """As the model counted it: 1 unless the request was weighted."""
    tension: float
    """The cross tension at both ends together."""
    papers: tuple[str, ...] = ()
    """The titles of joint papers, where they are known."""
    source_topics: Words = field(default=(), compare=False)
    """What the source writes on and the target hardly does, once the result is explained."""
    target_topics: Words = field(default=(), compare=False)
    introduction: bool = False
    """Whether the two have yet to meet."""
    reason: str = ""
    """For an introduction, who could make it, or else what the two have in common or bring."""
    dois: Words = field(default=(), compare=False)
    """For each of `papers`, its DOI or an empty text, once the result is explained."""


@dataclass(frozen=True)
class Baseline:
    """The plain answer to the same request: the shortest-path group, or `greedy` for a size."""

    algorithm: str
    tension: float
    size: int


@dataclass(frozen=True)
class Result:
    name: str
    kind: Kind
    algorithm: str
    tension: float
    members: tuple[Member, ...]
    ties: tuple[Tie, ...]
    connected: bool = True
    """Only a group given to `score` can be unconnected."""
    proven: bool = False
    """Whether `exact` showed that no group has less tension."""
    baseline: Baseline | None = None
    standardized_weight: float | None = None
    """The mean squared profile difference over the group's ties, over that of the network's."""
    parameters: dict[str, Any] = field(default_factory=dict)
    """The request, with every setting that differs from its default, in camelCase."""
    seconds: float = field(default=0.0, compare=False)
    alternatives: tuple["Result", ...] = ()
    """The runners-up that `top` asked for, least tense first."""
    sizes: tuple["Result", ...] = ()
    """The groups that `sizes` asked for, by rising size, each better than all before it."""
    wanted: tuple[Wanted, ...] = ()
    dimensions: tuple[Dimension, ...] = field(default=(), compare=False)
    """The profiles' first few in words, once the result is explained."""
    uncovered: Words = ()
    """The subjects of a brief that nobody in the network covers."""
    left_out: tuple[LeftOut, ...] = ()
    unknown: dict[str, int] = field(default_factory=dict)
    """For each property in `max_per` and `min_distinct`, how many members have no value."""
    reserves: tuple[Reserve, ...] = ()
    """For each wanted skill in turn, the best first."""
    further_themes: Words = ()
    """The themes that a brief lists, and that were beyond its first eight subjects."""

    @property
    def size(self) -> int:
        return len(self.members)

    @property
    def introductions(self) -> tuple[Tie, ...]:
        return tuple(tie for tie in self.ties if tie.introduction)

    @property
    def knee(self) -> "Result | None":
        """The group of `sizes` after which more members gain little.

        It lies farthest below the straight line from the first group to the last, among those that
        need no more introductions than this one.
        """
        sizes = [each for each in self.sizes if len(each.introductions) <= len(self.introductions)]
        if len(sizes) < 3:
            return sizes[0] if sizes else None
        first, *_, last = sizes
        slope = (first.tension - last.tension) / (last.size - first.size)
        return min(sizes[:-1], key=lambda group: group.tension + slope * group.size)

    def to_dict(self) -> dict[str, Any]:
        """The result as `--json` prints it, with the graph's camelCase names."""
        return _as_dict(self) | {"size": self.size, "knee": self.knee and self.knee.size}

    def throughout(self, change: Callable[["Result"], "Result"]) -> "Result":
        """With a change made to this group, its alternatives and its sizes."""
        return replace(
            change(self),
            alternatives=tuple(map(change, self.alternatives)),
            sizes=tuple(map(change, self.sizes)),
        )


def plain(value: Any) -> Any:
    """A result or any part of one, as JSON has it."""
    if isinstance(value, Result):
        return value.to_dict()
    if isinstance(value, tuple):
        return [plain(item) for item in value]
    return _as_dict(value) if is_dataclass(value) else value


def _as_dict(value: Any) -> dict[str, Any]:
    return {camel_case(key): plain(item) for key, item in vars(value).items()}


def within(result: Result, scope: Scope) -> Result:
    """The result, with the selection and mapping that it was found in among its parameters."""
    selection = as_parameters(scope.changed())
    return result.throughout(lambda each: replace(each, parameters=each.parameters | selection))


def as_parameters(values: dict[str, Any]) -> dict[str, Any]:
    """Settings as they read back from JSON."""
    return {
        camel_case(key): list(value) if isinstance(value, tuple) else value
        for key, value in values.items()
    }
