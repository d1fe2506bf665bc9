"""The progress and the notes that a command would print, kept for the call that caused them."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field

from lowtension_neo4j.core import progress


@dataclass(eq=False)
class Task:
    description: str
    total: int | None
    done: int = 0


@dataclass(frozen=True)
class Change:
    network: str
    title: str
    """Such as `Loading savedrecs.txt`."""


@dataclass(eq=False)
class _Call:
    name: str
    tasks: list[Task] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    change: Change | None = None


_current: ContextVar[_Call | None] = ContextVar("call", default=None)
_running: list[_Call] = []


@contextmanager
def listening() -> Iterator[None]:
    progress.show_with(_task)
    progress.log.addFilter(_is_for_the_terminal)
    try:
        yield
    finally:
        progress.log.removeFilter(_is_for_the_terminal)
        progress.show_with(progress.silent)


@contextmanager
def recorded(name: str) -> Iterator[None]:
    call = _Call(name)
    token = _current.set(call)
    _running.append(call)
    try:
        yield
    finally:
        _running.remove(call)
        _current.reset(token)


def announce(network: str, title: str) -> None:
    """Let every open page know that this call changes a network, for as long as it runs."""
    if call := _current.get():
        call.change = Change(network, title)


def running_change() -> Change | None:
    return next((call.change for call in list(_running) if call.change), None)


def notes() -> list[str]:
    """What has been logged so far in this call."""
    call = _current.get()
    return list(dict.fromkeys(call.notes)) if call else []


def latest_task(name: str) -> Task | None:
    """What the newest call of this name is at."""
    tasks = [task for call in list(_running) if call.name == name for task in list(call.tasks)]
    return tasks[-1] if tasks else None


@contextmanager
def _task(description: str, total: int | None) -> Iterator[progress.Advance]:
    task, call = Task(description, total), _current.get() or _Call("")

    def advance(steps: int) -> None:
        task.done += steps

    call.tasks.append(task)
    try:
        yield advance
    finally:
        call.tasks.remove(task)


def _is_for_the_terminal(record: logging.LogRecord) -> bool:
    if call := _current.get():
        call.notes.append(record.getMessage())
    return call is None
