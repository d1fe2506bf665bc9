"""`--help`, with the commands and their options grouped by purpose, and the examples first."""

import inspect
from collections.abc import Mapping
from typing import Any

from typer.core import TyperCommand, TyperGroup

_COMMANDS = {
    "Start here": "demo explore",
    "Find people": "convene assign experts topics people replacements",
    "Ask the paper's questions": "team community score experiment",
    "Build a library": "load unload sources profiles skills",
    "Say who is who": "merge unmerge split correct history undo",
    "Work with results": "list show export keep drop queries",
}
_OPTIONS = {
    "Who counts as an expert": "leeway holders seat min-papers max-skills context",
    "The size of the group": "size max-size min-size sizes compact connectors introduce",
    "Rules about people": (
        "include exclude independent-of conflict-years max-per min-distinct only without "
        "active-since"
    ),
    "The answer": "no-write output json",
    "The search": "algorithm top effort time-limit random-seed weighted missing-profiles",
    "The network, or a part of it": (
        "network from profile ego radius venue since until min-joint-papers match no-cache"
    ),
    "Your own graph": (
        "label relationship id-property name-property skills-property strength-property config"
    ),
    "Reading files": (
        "format encoding column author-separator exact-names aliases max-authors model no-model"
    ),
    "The server": "uri username password database env-file",
}
_EXAMPLE = "Example: "

_Sections = list[tuple[str, list[Any]]]


class PurposefulGroup(TyperGroup):
    def format_commands(self, ctx: Any, formatter: Any) -> None:
        rows = {name: each.get_short_help_str(200) for name, each in self.commands.items()}
        sections, others = _grouped(rows, _COMMANDS)
        for title, own in (*sections, ("Run the servers", others)):
            _write(formatter, title, own)


class PurposefulCommand(TyperCommand):
    def format_help_text(self, ctx: Any, formatter: Any) -> None:
        summary, *rest = inspect.cleandoc(self.help or "").split("\n\n")
        formatter.write_paragraph()
        with formatter.indentation():
            formatter.write_text(summary)
            formatter.write_paragraph()
            for example in (each for each in rest if each.startswith(_EXAMPLE)):
                # It is never wrapped, so that it can be copied.
                formatter.write(f"  {' '.join(example.split())}\n")
            for paragraph in (each for each in rest if not each.startswith(_EXAMPLE)):
                formatter.write_paragraph()
                formatter.write_text(paragraph)

    def format_options(self, ctx: Any, formatter: Any) -> None:
        arguments, options = [], {}
        for each in self.get_params(ctx):
            if (row := each.get_help_record(ctx)) and each.param_type_name == "argument":
                arguments.append(row)
            elif row:
                options[each.opts[0].lstrip("-")] = row
        sections, own = _grouped(options, _OPTIONS)
        # A heading over one or two options would only be in the way.
        own += (row for _, rows in sections if len(rows) < 3 for row in rows)
        _write(formatter, "Arguments", arguments)
        _write(formatter, "Options", [row for _, row in own])
        for title, rows in (each for each in sections if len(each[1]) >= 3):
            _write(formatter, title, [row for _, row in rows])


def _grouped(rows: Mapping[str, Any], purposes: Mapping[str, str]) -> tuple[_Sections, list[Any]]:
    """Under each purpose its names with their rows, and then those that have none."""
    left = dict(rows)
    sections = [
        (title, [(name, left.pop(name)) for name in names.split() if name in left])
        for title, names in purposes.items()
    ]
    return sections, list(left.items())


def _write(formatter: Any, title: str, rows: list[Any]) -> None:
    if rows:
        with formatter.section(title):
            formatter.write_dl(rows)
