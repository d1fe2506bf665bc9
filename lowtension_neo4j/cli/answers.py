"""Storing and printing an answer, for every command that gives one."""

from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, Any

from lowtension_neo4j.cli.output import without_notes
from lowtension_neo4j.cli.place import Opened, Place
from lowtension_neo4j.core.commands import command_line, option_words
from lowtension_neo4j.core.options import Scope
from lowtension_neo4j.core.result import Result
from lowtension_neo4j.questions.request import Request

if TYPE_CHECKING:
    from lowtension_neo4j.connection import Store


def store_result(store: "Store | None", result: Result, scope: Scope) -> str | None:
    """Write the result back if there is a database, and return its link."""
    if store is None:
        return None
    from lowtension_neo4j.store.results.links import browser_link

    store.write(result, **scope.changed())
    return browser_link(store.database.credentials, scope.network, result.name)


def as_stored(result: Result, link: str | None) -> dict[str, Any]:
    return result.to_dict() | {"stored": link is not None, "browser": link}


def show_stored(result: Result, link: str | None, hints: Iterable[str] = ()) -> None:
    """The hints may take time to work out, so they are asked for once the result is on screen."""
    from lowtension_neo4j.reports import terminal

    terminal.show_wanted(result)
    terminal.show_result(result)
    for hint in hints:
        terminal.say(hint)
    for other in result.alternatives:
        terminal.say()
        terminal.show_result(other)
    if link:
        terminal.say()
        terminal.say(f"Stored as {result.name}. Open it in Neo4j Browser:")
        terminal.say(link)


def smaller_hint(
    opened: Opened, request: Request, result: Result, place: Place, link: str | None
) -> Iterator[str]:
    """A line on how to get a smaller group."""
    from lowtension_neo4j.questions.smaller import smaller_than
    from lowtension_neo4j.reports.explain import offer

    if knee := result.knee:
        if link is not None:
            where = {"network": place.scope.network, **place.server.given}
            keep = command_line("keep", [result.name, str(knee.size)], where)
            yield f"To store one of them: {keep}"
        return
    with without_notes():
        smaller = smaller_than(opened.network, request, result)
    if smaller:
        yield f"With {option_words(smaller.options)}: {offer(smaller.group, result)}."


def identity_hints(result: Result, place: Place, is_stored: bool) -> Iterator[str]:
    """The commands that settle the doubts on who a member is."""
    where = {"network": place.scope.network, **place.server.given}
    for member in result.members if is_stored else ():
        if member.other_spellings:
            merge = command_line("merge", member.other_spellings, {"into": member.id, **where})
            yield f"If the other spellings are {member.name} too: {merge}"
        if member.stray_papers:
            split = command_line("split", [member.id], {"paper": member.stray_papers, **where})
            yield f"If {member.name} is two people: {split}"


def brief_hint(request: Request, result: Result, place: Place) -> Iterator[str]:
    """The same request with the brief's topics spelled out, for the user to edit."""
    from lowtension_neo4j.reports.repeating import as_command

    if request.brief:
        yield ""
        yield "These topics came from the brief. To change them, edit and run:"
        yield f"  {as_command(Request.of(result), place.as_options())}"
