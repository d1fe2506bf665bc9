"""What a user has after a load, and what to ask first."""

from collections.abc import Mapping
from typing import Any

from lowtension_neo4j.core.commands import command_line
from lowtension_neo4j.core.network import Network
from lowtension_neo4j.core.progress import log
from lowtension_neo4j.questions.duplicates import suggest_duplicates
from lowtension_neo4j.questions.starters import Starters, largest_part


def overview(network: Network, place: Mapping[str, Any] | None) -> dict[str, Any]:
    """`place` has the options that reach the network, and is None if it is not stored."""
    if len(network) and not len(network.indices):
        log.warning("The network has no ties, so no two people can be joined. %s", _why(network))
    starters = Starters(network)
    part = largest_part(network) if starters.drops_some else starters.part
    duplicates = suggest_duplicates(network)
    likely = sum(each.likely for each in duplicates)
    return {
        "largestPartShare": len(part) / max(len(network), 1),
        "likelyDuplicates": likely,
        "possibleDuplicates": len(duplicates) - likely,
        "nextCommands": _commands(starters, place) if place is not None and len(network) else [],
    }


def _commands(starters: Starters, place: Mapping[str, Any]) -> list[str]:
    seeds = [starters.called(seed) for seed in starters.seeds]
    options = {**starters.options(), **place}
    commands = [command_line("community", seeds, options)]
    if skills := starters.topics() or starters.stored_skills():
        asked = [skill.wanted.name for skill in skills], {**starters.options(skills), **place}
        commands = [command_line("convene", *asked), *commands, command_line("team", *asked)]
    else:
        commands.insert(0, command_line("convene", [], {"include": seeds, **options}))
    if starters.network.lacks_profile.all():
        commands.insert(0, command_line("profiles", [], {"random": "uniform", **place}))
    return commands


def _why(network: Network) -> str:
    library = network.library
    if not len(library):
        return "The files list only people. Load a table of their ties too, or their papers."
    if len(library.authors) > len(library):
        return "Every joint paper has too many authors to add ties. Raise --max-authors."
    return (
        "Each paper has one author, which is likely if the names in a cell were not told apart, "
        "or only first authors were exported. Look at `lowtension people`, and load afresh with "
        "--author-separator or --column authors=HEADER."
    )
