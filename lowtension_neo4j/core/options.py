"""The two groups of settings that the command line, the service and Python all share."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, fields
from numbers import Integral, Real
from typing import Any, Self

from lowtension_neo4j.core import limits
from lowtension_neo4j.core.errors import UsageError
from lowtension_neo4j.core.text import camel_case, listed, quoted, term_key

OTHER_SKILLS = "*"


@dataclass(frozen=True)
class Settings:
    """A group of settings. A field `max_size` is `--max-size` in a shell, `maxSize` in Cypher."""

    @classmethod
    def of(cls, values: Mapping[str, Any]) -> Self:
        known = {field.name: field.default for field in fields(cls)}
        for key in values.keys() - known.keys():
            raise UsageError(f"Unknown option {quoted(key)}. Known: {', '.join(known)}.")
        return cls(**{key: _like(known[key], value) for key, value in values.items()})

    @classmethod
    def among(cls, values: Mapping[str, Any]) -> Self:
        """From those of `values` that belong to this group."""
        return cls.of(
            {field.name: values[field.name] for field in fields(cls) if field.name in values}
        )

    @classmethod
    def remembered(cls, parameters: Mapping[str, Any]) -> Self:
        """From those of a result's `parameters` that belong to this group."""
        names = {camel_case(field.name): field.name for field in fields(cls)}
        return cls.of({names[key]: value for key, value in parameters.items() if key in names})

    def changed(self) -> dict[str, Any]:
        """The settings that differ from their defaults."""
        values = ((field, getattr(self, field.name)) for field in fields(self))
        return {field.name: value for field, value in values if value != field.default}

    def _require(self, name: str, holds: bool, rule: str) -> None:
        if not holds:
            raise UsageError(f"{flag(name)} must be {rule}.")


@dataclass(frozen=True)
class Options(Settings):
    """How to solve."""

    algorithm: str = "best"
    max_size: int | None = None
    include: Sequence[str] = ()
    exclude: Sequence[str] = ()
    top: int = 1
    weighted: bool = False
    effort: float = 1.0
    time_limit: float | None = None
    random_seed: int = 0
    missing_profiles: str = "error"
    min_papers: int | None = None
    sizes: bool = False
    min_size: int | None = None
    holders: int | dict[str, int] | None = None
    """How many people must answer for each skill, or for those named. `*` names all the others."""
    max_skills: int | None = None
    compact: bool = False
    introduce: bool = False
    max_per: dict[str, int] | None = None
    """For a property of people, how many members may share one value."""
    min_distinct: dict[str, int] | None = None
    """For a property of people, how many different values the members must have."""
    active_since: int | None = None
    independent_of: Sequence[str] = ()
    conflict_years: int = 5
    only: Sequence[str] = ()
    """Each as `PROPERTY=VALUE`. A member has one of the values given for each property."""
    without: Sequence[str] = ()
    """Each as `PROPERTY=VALUE`. No member has any of them."""
    leeway: float | None = None
    """A topic's holders have at least 1 - leeway of the best score."""
    connectors: int | None = None
    """At most so many members are neither fixed nor answer for a skill."""
    seat: Sequence[str] = ()
    """Each as `SKILL=PERSON`: a fixed member who answers for that skill, whatever their rank."""
    context: str = ""
    """What the whole call is about, in a few words. A topic's papers must also fit that."""

    def __post_init__(self) -> None:
        for name in ("max_size", "min_size", "max_skills", "min_papers"):
            value = getattr(self, name)
            self._require(
                name, value is None or _is_whole(value, 1, math.inf), "a whole number, at least 1"
            )
        for name, counts in (
            ("min_size", [self.min_size or 1]),
            ("holders", self._holders.values()),
        ):
            are_fine = all(isinstance(each, int) and 1 <= each <= limits.SEEDS for each in counts)
            self._require(name, are_fine, f"a whole number from 1 to {limits.SEEDS:,}")
        if self.min_size and self.max_size:
            self._require("min_size", self.min_size <= self.max_size, "at most --max-size")
        self._require(
            "top", _is_whole(self.top, 1, limits.ALTERNATIVES), f"1 to {limits.ALTERNATIVES}"
        )
        self._require("effort", 0 < self.effort <= 1e6, "above 0 and at most 1,000,000")
        self._require(
            "time_limit", self.time_limit is None or 0 < self.time_limit < math.inf, "above 0"
        )
        self._require("random_seed", 0 <= self.random_seed < 2**63, "from 0 to 2^63 - 1")
        self._require(
            "missing_profiles",
            self.missing_profiles in ("error", "mean", "drop"),
            "error, mean or drop",
        )
        is_share = self.leeway is None or (isinstance(self.leeway, Real) and 0 <= self.leeway <= 1)
        self._require("leeway", is_share, "from 0 to 1, such as 0.25")
        is_count = self.connectors is None or _is_whole(self.connectors, 0, math.inf)
        self._require("connectors", is_count, "a whole number, at least 0")
        is_short = isinstance(self.context, str) and len(self.context) <= limits.TOPIC_CHARACTERS
        self._require("context", is_short, f"at most {limits.TOPIC_CHARACTERS:,} characters")
        self._check_rules()

    def _check_rules(self) -> None:
        for name in ("compact", "introduce"):
            self._require(name, getattr(self, name) in (True, False), "true or false")
        for name in ("max_per", "min_distinct"):
            rule = getattr(self, name)
            is_named = rule is None or (isinstance(rule, Mapping) and all(rule))
            self._require(name, is_named, "a property with a number, such as country and 3")
            are_fine = all(_is_whole(each, 1, limits.SEEDS) for each in (rule or {}).values())
            self._require(name, are_fine, f"a whole number from 1 to {limits.SEEDS:,}")
        for name in ("only", "without"):
            are_pairs = all(all(pair) for pair in map(property_and_value, getattr(self, name)))
            self._require(name, are_pairs, "PROPERTY=VALUE, such as country=Norway")
        self._require("seat", all(map(all, self.seats)), "TOPIC=PERSON")
        is_year = self.active_since is None or _is_whole(self.active_since, 1000, 9999)
        self._require("active_since", is_year, "a year, such as 2015")
        self._require("conflict_years", _is_whole(self.conflict_years, 0, 9999), "from 0 to 9,999")
        is_used = self.conflict_years == Options.conflict_years or bool(self.independent_of)
        self._require("conflict_years", is_used, "used with --independent-of")

    @property
    def ruled_properties(self) -> list[str]:
        """The properties of people that `max_per` and `min_distinct` name."""
        return list({**(self.max_per or {}), **(self.min_distinct or {})})

    def places(self, skill: str) -> int:
        """How many different people must answer for a skill."""
        named = [count for key, count in self._holders.items() if term_key(key) == term_key(skill)]
        return max(named, default=self._holders.get(OTHER_SKILLS, 1))

    @property
    def seats(self) -> list[tuple[str, str]]:
        """The skill and the person of each `seat`."""
        return list(map(subject_and_person, self.seat))

    def seated(self, skill: str) -> list[str]:
        return [person for own, person in self.seats if term_key(own) == term_key(skill)]

    @property
    def _holders(self) -> Mapping[str, int]:
        if self.holders is None:
            return {}
        return self.holders if isinstance(self.holders, Mapping) else {OTHER_SKILLS: self.holders}


@dataclass(frozen=True)
class Scope(Settings):
    """Which graph in Neo4j to solve on, and which part of it."""

    network: str = "default"
    profile: str = "profile"
    # A part of the graph.
    ego: str | None = None
    radius: int = 2
    venue: Sequence[str] = ()
    since: int | None = None
    until: int | None = None
    min_joint_papers: int | None = None
    match: str | None = None
    # A graph that lowtension did not load.
    label: str | None = None
    relationship: str | None = None
    id_property: str = "id"
    name_property: str = "name"
    skills_property: str = "skills"
    strength_property: str = "papers"

    def __post_init__(self) -> None:
        check_name(self.network, "--network")
        self._require("radius", 0 <= self.radius <= 100, "from 0 to 100")
        self._require("radius", self.radius == Scope.radius or bool(self.ego), "used with --ego")
        for name in ("since", "until"):
            self._require(name, abs(getattr(self, name) or 0) <= 9999, "a year, such as 2015")
        self._require("min_joint_papers", abs(self.min_joint_papers or 0) < 2**63, "below 2^63")
        if self.since is not None and self.until is not None:
            self._require("since", self.since <= self.until, "no later than --until")
        for name in ("profile", *_MAPPING):
            self._require(name, getattr(self, name) != "", "a name, not empty")
        if self.is_mapped and self.selects_papers:
            raise UsageError(
                "--venue, --since and --until need papers that lowtension loaded. "
                "On your own graph, select people with --match."
            )
        mapping = [flag(name) for name in self.changed() if name in _MAPPING]
        if mapping and not self.is_mapped:
            raise UsageError(f"Give --label too: {listed(mapping)} describes your own graph.")

    @property
    def is_mapped(self) -> bool:
        return self.label is not None

    @property
    def selects_papers(self) -> bool:
        return bool(self.venue) or self.since is not None or self.until is not None


_MAPPING = (
    "label",
    "relationship",
    "id_property",
    "name_property",
    "skills_property",
    "strength_property",
)


def flag(name: str) -> str:
    return "--" + name.replace("_", "-")


def subject_and_person(text: str) -> tuple[str, str]:
    """The two parts of one of `seat` or `fix`."""
    subject, _, person = text.rpartition("=")
    return subject.strip(), person.strip()


def property_and_value(text: str) -> tuple[str, str]:
    """The two parts of one of `only` or `without`."""
    name, _, value = text.partition("=")
    return name.strip(), value.strip()


def check_name(name: str, option: str) -> None:
    """Refuse a name for a network or a result that Neo4j could not index."""
    if not 0 < len(name) <= limits.NAME_CHARACTERS:
        raise UsageError(
            f"{option} takes 1 to {limits.NAME_CHARACTERS} characters, not {len(name):,}."
        )


def as_texts(values: Any) -> tuple[str, ...]:
    """Ids, names or skills as a tuple. A lone string is one value, not a run of letters."""
    if values is None:
        return ()
    return (str(values),) if isinstance(values, str | int) else tuple(map(str, values))


def _is_whole(value: Any, least: int, most: float) -> bool:
    return type(value) is int and least <= value <= most


def _like(default: Any, value: Any) -> Any:
    """`value` as plain data of our own, which can be stored as JSON."""
    if default == ():
        return as_texts(value)
    if isinstance(value, Mapping):
        return {str(key): _like(None, item) for key, item in value.items()} or default
    is_whole = isinstance(value, Integral) or (isinstance(value, float) and value.is_integer())
    return int(value) if is_whole and not isinstance(value, int) else value
