"""The request bodies. Their options come from the command line's, so the two cannot drift."""

import re
from dataclasses import fields
from typing import Annotated, Any, get_type_hints

from pydantic import BaseModel, ConfigDict, Field, create_model, model_validator

from lowtension_neo4j.core.assignment import PanelOptions
from lowtension_neo4j.core.options import Options, Scope, Settings
from lowtension_neo4j.core.result import Kind
from lowtension_neo4j.core.text import camel_case
from lowtension_neo4j.questions.request import Request

Names = list[str | int]

_STRICT = ConfigDict(extra="forbid", strict=True, alias_generator=camel_case)
_FLAG = re.compile(r"(?<![\w'-])--([a-z][a-z-]+)")


def _fields(settings: type[Settings]) -> dict[str, Any]:
    hints = get_type_hints(settings) | {"ego": str | int}
    return {
        field.name: ((Names | str | int if field.default == () else hints[field.name]) | None, None)
        for field in fields(settings)
        # Callers would run it with the service's rights.
        if field.name != "match"
    }


RequestOptions: Any = create_model(
    "Options",
    __config__=_STRICT,
    name=(str | None, None),
    size=(int | None, None),
    brief=(str | None, None),
    **_fields(Options),
    **_fields(Scope),
)


class Body(BaseModel):
    model_config = _STRICT

    @model_validator(mode="before")
    @classmethod
    def _take_whole_numbers(cls, value: Any) -> Any:
        return with_whole_numbers(value)


def with_whole_numbers(value: Any, depth: int = 4) -> Any:
    """5 for 5.0, which is how JavaScript's clients send it."""
    if isinstance(value, dict) and depth:
        return {key: with_whole_numbers(each, depth - 1) for key, each in value.items()}
    if isinstance(value, list) and depth:
        return [with_whole_numbers(each, depth - 1) for each in value]
    is_whole = isinstance(value, float) and value.is_integer() and abs(value) <= 2**53
    return int(value) if is_whole else value


class Question(Body):
    options: RequestOptions = RequestOptions()

    def parsed(self, kind: Kind, people: Names, skills: Names) -> tuple[Request, Scope]:
        given = _given(self.options)
        names = tuple(map(str, people)), tuple(map(str, skills))
        size, name, brief = given.get("size"), given.get("name"), given.get("brief", "")
        return Request(kind, *names, size, name, Options.among(given), brief), Scope.among(given)


class CommunityQuestion(Question):
    seeds: Names = []


class TeamQuestion(Question):
    skills: Names = []


class ConveneQuestion(Question):
    topics: Names = []

    def to_convene(self) -> tuple[Request, Scope]:
        given = _given(self.options)
        asked = {key: given[key] for key in ("brief", "size", "name") if key in given}
        topics = tuple(map(str, self.topics))
        return Request.to_convene(topics, Options.among(given), **asked), Scope.among(given)


class ScoreQuestion(Question):
    people: Names


TopicsOptions: Any = create_model(
    "TopicsOptions",
    __config__=_STRICT,
    limit=(int | None, None),
    brief=(str | None, None),
    **_fields(Scope),
)
ExpertsOptions: Any = create_model("ExpertsOptions", __base__=TopicsOptions)


class TextQuestion(Body):
    words: list[str] = []
    options: Any

    def parsed(self) -> tuple[Scope, dict[str, Any]]:
        given = _given(self.options)
        return Scope.among(given), {key: given[key] for key in ("limit", "brief") if key in given}


class TopicsQuestion(TextQuestion):
    options: TopicsOptions = TopicsOptions()


class ExpertsQuestion(TextQuestion):
    options: ExpertsOptions = ExpertsOptions()

    def parsed(self) -> tuple[Scope, dict[str, Any]]:
        """A limit of null gives everyone, as None does in Python."""
        scope, options = super().parsed()
        if "limit" in self.options.model_fields_set:
            options.setdefault("limit", None)
        return scope, options


Rows = list[dict[str, Any] | list[Any] | str | int]
AssignOptions: Any = create_model(
    "AssignOptions",
    __config__=_STRICT,
    pool=(Rows | dict[str, int | None] | None, None),
    conflicts=(Rows | None, None),
    scores=(Rows | None, None),
    **_fields(PanelOptions),
    **_fields(Scope),
)


class AssignQuestion(Body):
    proposals: list[dict[str, Any]] = []
    options: AssignOptions = AssignOptions()

    def parsed(self) -> tuple[Scope | None, dict[str, Any]]:
        """With scores, a network is used only if one is named."""
        given = _given(self.options)
        place = {key: given.pop(key) for key in _fields(Scope) if key in given}
        return Scope.of(place) if place or "scores" not in given else None, given


class ReplacementsOptions(BaseModel):
    model_config = _STRICT

    network: str | None = None
    limit: int | None = None


class ReplacementsQuestion(Body):
    name: str
    people: Annotated[Names, Field(min_length=1, max_length=1)]
    options: ReplacementsOptions = ReplacementsOptions()


def _given(options: BaseModel) -> dict[str, Any]:
    given = options.model_dump(exclude_none=True)
    return given | ({"ego": str(given["ego"])} if "ego" in given else {})


def explain_invalid(problem: dict[str, Any], route: str) -> str:
    place = [part for part in problem["loc"][1:] if isinstance(part, str)]
    if problem["type"] == "extra_forbidden" and place[0] == "options" and len(place) > 1:
        own = {
            "/topics": TopicsOptions,
            "/experts": ExpertsOptions,
            "/assign": AssignOptions,
            "/replacements": ReplacementsOptions,
        }
        options = own.get(route, RequestOptions)
        known = ", ".join(map(camel_case, options.model_fields))
        return f"Unknown option {place[1][:80]!r}. Known options: {known}."
    name = place[1] if len(place) > 1 and place[0] == "options" else "".join(place[:1])
    return f"Bad {name[:80] or 'request body'}: {problem['msg']}."


def in_cypher_terms(message: str) -> str:
    """`--max-size` becomes `maxSize`, except in a command that the message quotes."""
    parts = message.split("`")
    parts[::2] = [
        _FLAG.sub(lambda flag: camel_case(flag[1].replace("-", "_")), part) for part in parts[::2]
    ]
    return "`".join(parts)
