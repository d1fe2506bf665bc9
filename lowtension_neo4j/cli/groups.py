"""Options that several commands share, declared once.

A command asks for a whole group with one parameter, such as `options: Annotated[Options, SOLVING]`.
"""

import inspect
from collections.abc import Callable, Iterable, Mapping
from functools import wraps
from pathlib import Path
from typing import Annotated, Any, NamedTuple

import typer

from lowtension_neo4j.cli.help import PurposefulCommand
from lowtension_neo4j.cli.place import Place, Server
from lowtension_neo4j.core.assignment import PanelOptions
from lowtension_neo4j.core.errors import UsageError
from lowtension_neo4j.core.options import OTHER_SKILLS, Options, flag
from lowtension_neo4j.core.text import quoted
from lowtension_neo4j.ingest.records import ReadOptions
from lowtension_neo4j.solvers import ALGORITHMS

Json = Annotated[bool, typer.Option("--json", help="Print JSON.")]
DryRun = Annotated[bool, typer.Option("--dry-run", help="Show the outcome, and write nothing.")]
NetworkName = Annotated[str, typer.Option("--network", metavar="NAME", help="The network.")]


def plain_option(metavar: str | None, about: str, *flags: str) -> Any:
    """One that has no default to show."""
    return typer.Option(*flags, metavar=metavar, help=about, show_default=False)


class Group(NamedTuple):
    build: Callable[[Mapping[str, Any]], Any]
    """Gets the options that were given."""
    options: Mapping[str, tuple[Any, str, str]]
    """By name: the type, the placeholder and the help."""

    def only(self, *names: str) -> "Group":
        return Group(self.build, {name: self.options[name] for name in names})


def _rules(given: Mapping[str, Any]) -> dict[str, dict[str, int]]:
    return {name: _rule(name, given.get(name, ())) for name in ("max_per", "min_distinct")}


def _solving_options(given: Mapping[str, Any]) -> Options:
    holders = {}
    for text in given.get("holders", ()):
        skill, _, count = text.rpartition("=")
        try:
            holders[skill.strip() or OTHER_SKILLS] = int(count)
        except ValueError:
            raise UsageError(f"--holders takes N or SKILL=N, not {quoted(text)}.") from None
    is_one_number = holders.keys() <= {OTHER_SKILLS}
    counts = holders.get(OTHER_SKILLS) if is_one_number else holders
    return Options.of({**given, **_rules(given), "holders": counts})


def _rule(option: str, texts: Iterable[str]) -> dict[str, int]:
    rule: dict[str, int] = {}
    for text in texts:
        name, _, count = map(str.strip, text.rpartition("="))
        if not (name and count.isdecimal()):
            raise UsageError(
                f"{flag(option)} takes PROPERTY=N, such as country=2, not {quoted(text)}."
            )
        if rule.setdefault(name, int(count)) != int(count):
            raise UsageError(f"{flag(option)} gives {quoted(name)} two numbers. Leave one out.")
    return rule


SERVER = Group(
    Server,
    {
        "uri": (str, "URI", "The Neo4j server. [default: NEO4J_URI, else the local one]"),
        "username": (str, "NAME", "[default: NEO4J_USERNAME, else neo4j]"),
        "password": (str, "TEXT", "Other users can see this; prefer NEO4J_PASSWORD."),
        "database": (str, "NAME", "[default: NEO4J_DATABASE, else the login's own]"),
        "env_file": (Path, "FILE", "A file of NEO4J_* settings, such as Aura's credentials."),
    },
)
READING = Group(
    ReadOptions.of,
    {
        "format": (str, "NAME", "The files' format, where it is not recognised."),
        "encoding": (str, "NAME", "The files' encoding, such as cp1250."),
        "column": (
            list[str],
            "ROLE=HEADER",
            "Which column of a table plays a role, such as authors=Cast.",
        ),
        "author_separator": (str, "TEXT", "What stands between the authors in a table's cell."),
        "exact_names": (bool, "", "Keep names apart that differ in case, accents or punctuation."),
        "aliases": (str, "FILE", "A VOSviewer thesaurus of spellings that are one person."),
        "max_authors": (int, "N", "A paper with more authors adds no ties. [default: 100]"),
        "model": (str, "FOLDER", "Another sentence model, in ONNX form."),
        "no_model": (bool, "", "Go by words alone, and download no model."),
    },
)
SOLVING = Group(
    _solving_options,
    {
        "algorithm": (str, "NAME", f"{', '.join(ALGORITHMS)}. [default: best]"),
        "max_size": (int, "N", "At most this many members."),
        "min_size": (int, "N", "At least this many members."),
        "sizes": (bool, "", "Also give the best group of each size at which tension falls."),
        "compact": (bool, "", "Take a further member only for about 5% less tension."),
        "introduce": (bool, "", "Join members by new ties where no chain of co-authors does."),
        "include": (list[str], "PERSON", "A fixed member. Repeatable."),
        "seat": (list[str], "TOPIC=PERSON", "A fixed member who answers for a topic. Repeatable."),
        "exclude": (list[str], "PERSON", "Someone to leave out. Repeatable."),
        "max_per": (
            list[str],
            "PROPERTY=N",
            "At most N members share a value, such as institution=1. Repeatable.",
        ),
        "min_distinct": (
            list[str],
            "PROPERTY=N",
            "The members have at least N values, such as country=3. Repeatable.",
        ),
        "active_since": (int, "YEAR", "Only people, and experts, with a paper since then."),
        "independent_of": (
            list[str],
            "PERSON",
            "Leave out this person, their recent co-authors and their institution. Repeatable.",
        ),
        "conflict_years": (int, "N", "Co-authors of the last N years are recent. [default: 5]"),
        "only": (
            list[str],
            "PROPERTY=VALUE",
            "Only people with this value, such as country=Norway. Repeatable.",
        ),
        "without": (
            list[str],
            "PROPERTY=VALUE",
            "Leave out people with this value, such as an institution. Repeatable.",
        ),
        "leeway": (
            float,
            "X",
            "An expert has at least 1 - X of the best score. [default for convene: 0.25]",
        ),
        "connectors": (
            int,
            "N",
            "At most N members only connect the others. [default for convene: 0]",
        ),
        "context": (str, "TEXT", "What the whole call is about, which topics must also fit."),
        "holders": (
            list[str],
            "[SKILL=]N",
            "So many different people for each skill, or for that one. Repeatable.",
        ),
        "max_skills": (int, "N", "Nobody answers for more than N skills."),
        "min_papers": (int, "N", "The papers on a topic that make an expert. [default: up to 4]"),
        "top": (int, "K", "Find K distinctly different groups."),
        "weighted": (bool, "", "Count joint papers as the strength of a tie."),
        "effort": (float, "X", "Search X times as long. [default: 1]"),
        "time_limit": (float, "SECONDS", "Stop with the best so far. [default: none; exact: 30]"),
        "random_seed": (int, "N", "Another number gives another try. [default: 0]"),
        "missing_profiles": (
            str,
            "HOW",
            "error, mean (fill in the average) or drop. [default: error]",
        ),
    },
)
_PEOPLE_RULES = (
    *("include", "exclude", "max_per", "min_distinct", "active_since"),
    *("independent_of", "conflict_years", "only", "without"),
)
PANEL = Group(
    lambda given: PanelOptions.of({**given, **_rules(given)}),
    {
        "reviewers": (int, "N", "So many for each proposal. [default: 3]"),
        "load": (int, "N", "Nobody reviews more. [default: 5, or what it takes]"),
        "max_size": (int, "N", "At most this many people on the panel."),
        "fix": (list[str], "PROPOSAL=PERSON", "This person reviews this proposal. Repeatable."),
        "time_limit": (float, "SECONDS", "Stop with the best so far. [default: 45]"),
        **SOLVING.only(*_PEOPLE_RULES).options,
    },
)
_SCOPE = {
    "network": (str, "NAME", "The network. [default: default]"),
    "profile": (str, "PROPERTY", "Which profile to use. [default: profile]"),
    "ego": (str, "PERSON", "Only the people around this one."),
    "radius": (int, "HOPS", "How far around --ego. [default: 2]"),
    "venue": (list[str], "VENUE", "Only papers from this venue. Repeatable."),
    "since": (int, "YEAR", "Only papers from this year on."),
    "until": (int, "YEAR", "Only papers up to this year."),
    "min_joint_papers": (int, "N", "Only ties of at least N joint papers."),
    "match": (str, "CYPHER", "Only the people that this read-only query returns."),
    "label": (str, "LABEL", "Use your own graph, whose people have this label."),
    "relationship": (str, "TYPE", "Its ties. [default: COAUTHOR]"),
    "id_property": (str, "PROPERTY", "Its people's unique id. [default: id]"),
    "name_property": (str, "PROPERTY", "Their name. [default: name]"),
    "skills_property": (str, "PROPERTY", "Their skills. [default: skills]"),
    "strength_property": (str, "PROPERTY", "Its ties' strength. [default: papers]"),
    "config": (Path, "FILE", "A TOML file with any of the options from --network to here."),
    "no_cache": (bool, "", "Pull the network even if it has not changed."),
    "from": (list[Path], "FILE", "Use files, with no database. Repeatable."),
}
PLACE = Group(Place.of, _SCOPE | dict(READING.options) | dict(SERVER.options))


def command(app: typer.Typer, name: str | None = None) -> Callable[[Callable[..., None]], None]:
    """Register a command, with each of its groups spread out into Typer options."""

    def register(function: Callable[..., None]) -> None:
        parameters = inspect.signature(function).parameters
        groups = {
            key: marker
            for key, parameter in parameters.items()
            for marker in getattr(parameter.annotation, "__metadata__", ())
            if isinstance(marker, Group)
        }

        @wraps(function)
        def run(**values: Any) -> None:
            for key, group in groups.items():
                given = {option: values.pop(f"{option}_") for option in group.options}
                values[key] = group.build({k: v for k, v in given.items() if _is_given(v)})
            function(**values)

        own = [parameter for key, parameter in parameters.items() if key not in groups]
        spread = [_parameter(*item) for group in groups.values() for item in group.options.items()]
        run.__signature__ = inspect.Signature([*own, *spread])  # type: ignore[attr-defined]
        run.__annotations__ = {each.name: each.annotation for each in [*own, *spread]}
        # Given outright, the summary is wrapped in the list of commands instead of cut off.
        summary = inspect.cleandoc(function.__doc__ or "").partition("\n\n")[0]
        app.command(name, cls=PurposefulCommand, short_help=summary)(run)

    return register


def _is_given(value: Any) -> bool:
    return value is not None and value is not False and value != []


def _parameter(name: str, declaration: tuple[Any, str, str]) -> inspect.Parameter:
    kind, placeholder, text = declaration
    option = plain_option(placeholder or None, text, flag(name))
    annotation = Annotated[kind | None, option]  # type: ignore[valid-type]
    return inspect.Parameter(
        f"{name}_", inspect.Parameter.KEYWORD_ONLY, default=None, annotation=annotation
    )
