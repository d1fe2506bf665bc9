"""A question as a user asks it, checked before any data is read."""

from dataclasses import dataclass, field, replace
from typing import Any

from lowtension_neo4j.core import limits
from lowtension_neo4j.core.errors import UsageError
from lowtension_neo4j.core.options import OTHER_SKILLS, Options, check_name, flag
from lowtension_neo4j.core.result import Kind, Result, as_parameters
from lowtension_neo4j.core.text import listed, quoted, term_key
from lowtension_neo4j.solvers import ALGORITHMS

_SCORE_HONOURS = {"weighted", "missing_profiles", "introduce"}
_LEEWAY = 0.25


@dataclass(frozen=True)
class Request:
    kind: Kind
    people: tuple[str, ...] = ()
    """The seeds of a community, or the group to score."""
    skills: tuple[str, ...] = ()
    size: int | None = None
    name: str | None = None
    options: Options = field(default_factory=Options)
    brief: str = ""
    """A call or a project's description, whose topics a team covers besides `skills`."""

    def __post_init__(self) -> None:
        if self.name is not None:
            check_name(self.name, "--name")
        if self.kind == "score":
            self._check_score()
        else:
            self._check_amounts()
            self._check_requirements()
            self._check_algorithm()

    @classmethod
    def to_convene(
        cls,
        skills: tuple[str, ...],
        options: Options,
        *,
        brief: str = "",
        size: int | None = None,
        name: str | None = None,
    ) -> "Request":
        """A team of people who are nearly the best, or a community of those included."""
        options = convening(options, bool(skills or brief))
        if skills or brief:
            if size is not None:
                raise UsageError("--size is for a group without topics. Use --max-size.")
            return cls("team", (), skills, None, name, options, brief)
        if not (options.include or size is not None or options.min_size):
            raise UsageError(
                "Name some topics, give a --brief, or --include some people. "
                "`lowtension topics` lists topics."
            )
        seeds = tuple(options.include)
        return cls("community", seeds, (), size, name, replace(options, include=()))

    @classmethod
    def of(cls, result: Result) -> "Request":
        """The request that a result remembers. A brief has become its topics."""
        given = result.parameters
        options = Options.remembered(given)
        skills = given.get("skills", ())
        people = given.get("seeds") or given.get("people", ())
        return cls(result.kind, tuple(people), tuple(skills), given.get("size"), None, options)

    def without_convening_defaults(self) -> Options | None:
        """The options with which `to_convene` gives this request, if there are any."""
        has_topics, given = self.kind == "team", self.options
        given = replace(given, include=(*self.people, *given.include))
        bare = replace(given, compact=False, introduce=False)
        for name in ("leeway", "connectors"):
            if convening(fewer := replace(bare, **{name: None}), has_topics) == given:  # type: ignore[arg-type]
                bare = fewer
        return bare if self.kind != "score" and convening(bare, has_topics) == given else None

    def parameters(self) -> dict[str, Any]:
        """What a stored result remembers of its request."""
        people = "people" if self.kind == "score" else "seeds"
        asked = {people: self.people, "skills": self.skills, "size": self.size}
        given = {key: value for key, value in asked.items() if value} | self.options.changed()
        return as_parameters(given)

    def _check_score(self) -> None:
        if not self.people:
            raise UsageError("Name at least one person to score.")
        for option in self.options.changed().keys() - _SCORE_HONOURS:
            raise UsageError(f"{flag(option)} does not apply to scoring a group. Leave it out.")

    def _check_amounts(self) -> None:
        if self.kind == "team" and not (self.skills or self.brief):
            raise UsageError("Name at least one skill. `lowtension skills` lists them.")
        if (
            self.kind == "community"
            and not self.people
            and not (self.size is not None or self.options.min_size)
        ):
            raise UsageError("Name at least one seed, or give --size or --min-size.")
        if len(self.people) + len(self.options.include) > limits.SEEDS:
            raise UsageError(f"Too many seeds: the limit is {limits.SEEDS:,}.")
        if len(self.skills) > limits.SKILLS:
            raise UsageError(f"Too many skills: the limit is {limits.SKILLS:,}.")
        if self.size is not None and not 1 <= self.size <= limits.SEEDS:
            raise UsageError(f"--size must be from 1 to {limits.SEEDS:,}.")

    def _check_requirements(self) -> None:
        given = self.options.changed()
        for option in ("min_size", "max_size"):
            if self.size is not None and option in given:
                raise UsageError(f"Give --size or {flag(option)}, not both.")
        for option in ("min_papers", "holders", "max_skills", "seat", "context"):
            if self.kind == "community" and option in given:
                raise UsageError(f"{flag(option)} is about the skills of a team. Leave it out.")
        asked = {*map(term_key, self.skills), OTHER_SKILLS}
        counted_for = given["holders"] if isinstance(given.get("holders"), dict) else ()
        for option, skills in (("holders", counted_for), ("seat", dict(self.options.seats))):
            for skill in skills:
                if term_key(skill) not in asked:
                    raise UsageError(
                        f"{flag(option)} names {quoted(skill)}, which is not among the team's "
                        f"skills: {listed(map(quoted, self.skills))}."
                    )

    def _check_algorithm(self) -> None:
        algorithm = self.options.algorithm
        if algorithm not in ALGORITHMS:
            raise UsageError(f"Unknown algorithm {quoted(algorithm)}. Use {', '.join(ALGORITHMS)}.")
        parts = {"seeds": self.people, "skills": self.skills or self.brief, "size": self.size}
        for part in [*(part for part in parts if parts[part]), *self.options.changed()]:
            if part not in ALGORITHMS[algorithm].honours:
                able = [name for name, other in ALGORITHMS.items() if part in other.honours]
                what = part if part in ("seeds", "skills") else flag(part)
                raise UsageError(
                    f"{algorithm} cannot honour {what}. Use --algorithm {' or '.join(able[:2])}."
                )


def convening(options: Options, has_topics: bool) -> Options:
    """With the defaults of `convene`. `min_papers` is another way to say who is an expert."""
    leeway = _LEEWAY if has_topics and not options.min_papers else None
    connectors = 0 if has_topics else len(options.include)
    return replace(
        options,
        compact=True,
        introduce=True,
        leeway=leeway if options.leeway is None else options.leeway,
        connectors=connectors if options.connectors is None else options.connectors,
    )
