"""Loading: write just what the files change, so that a second run finishes an interrupted one."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager, nullcontext

from lowtension_neo4j.core.dataset import Dataset
from lowtension_neo4j.core.errors import DatabaseError, UsageError
from lowtension_neo4j.core.text import quoted
from lowtension_neo4j.store import schema
from lowtension_neo4j.store.catalog import drop_command
from lowtension_neo4j.store.database import Database, Transaction
from lowtension_neo4j.store.loading import marks
from lowtension_neo4j.store.loading.decisions import write_decisions
from lowtension_neo4j.store.loading.marks import Command
from lowtension_neo4j.store.loading.merging import merge_people, restore_people, sweep_former
from lowtension_neo4j.store.loading.papers import write_papers
from lowtension_neo4j.store.loading.people import write_people, write_values
from lowtension_neo4j.store.loading.plan import Plan
from lowtension_neo4j.store.loading.removing import remove_papers, remove_people
from lowtension_neo4j.store.loading.sources import keep_only, write_sources
from lowtension_neo4j.store.loading.space import require_space
from lowtension_neo4j.store.loading.stored import Stored, read_stored
from lowtension_neo4j.store.loading.ties import write_ties
from lowtension_neo4j.store.loading.writer import Writer
from lowtension_neo4j.store.lock import exclusively

_DELETE_IF_EMPTY = f"""
    {schema.MATCH_NETWORK} AND network.unfinished IS NULL AND NOT EXISTS {{ (network)--() }}
        AND NOT EXISTS {{ {schema.MATCH_RESULTS} }} AND NOT EXISTS {{ {schema.MATCH_FORMER} }}
    DELETE network
"""


@contextmanager
def opened(
    database: Database,
    network: str,
    exact_names: bool,
    dry_run: bool,
    may_be_new: bool,
    with_tables: bool = False,
) -> Iterator[Stored]:
    """What a load adds to. Unless it is a dry run, no other writer comes until the block ends."""
    if not may_be_new:
        database.read(lambda transaction: schema.existing_state(transaction, network))
    if not dry_run:
        schema.prepare(database, schema.FOR_NETWORKS)
    with nullcontext() if dry_run else exclusively(database, network):
        yield _read(database, network, exact_names, with_tables)


def write(
    database: Database, network: str, plan: Plan, command: Command, meanwhile: Callable[[], None]
) -> None:
    """Papers go last, since a second run tells from them which ties it still has to change.

    `meanwhile` is work that may be done while the server is busy.
    """
    if not plan.changes_anything() and not (plan.stored.state and plan.stored.state.unfinished):
        return
    _require_space(database, plan)
    writer = Writer(database, network, command.mark)

    def change(with_values: bool) -> None:
        remove_people(writer, plan)
        people = write_people(writer, plan)
        merge_people(writer, plan, people)
        if with_values:
            write_values(writer, plan, meanwhile)
        write_ties(writer, plan, people)
        write_papers(writer, plan, people)
        remove_papers(writer, plan)
        restore_people(writer, plan, people)

    def begin_and_change() -> None:
        _begin(writer, plan, command)
        change(with_values=False)

    if command.loading or command.words[0] == "unload":
        writer.together(lambda: _begin(writer, plan, command))
        change(with_values=True)
    else:  # no file tells a second run what a merge was to be, so it is made whole or not at all
        writer.together(begin_and_change)
        write_values(writer, plan, meanwhile)
    writer.together(lambda: _finish(writer, plan, command))


def _begin(writer: Writer, plan: Plan, command: Command) -> None:
    stored, dataset = plan.stored.dataset, plan.dataset
    tables = {k: table for k, table in dataset.tables.items() if table is not stored.tables.get(k)}
    commands = marks.unfinished(plan.stored.state)
    if not any(each.fingerprint == command.fingerprint for each in commands):
        if command.loading:
            tables[command.fingerprint] = marks.state_before(plan)
            command = command._replace(before=[command.fingerprint])
        commands.append(command)
    writer.begin(**plan.settings, unfinishedSources=marks.as_texts(commands))
    changed = [each for each in dataset.sources.values() if each != stored.sources.get(each.id)]
    write_sources(writer, changed, tables)
    write_decisions(writer, plan.stored.decisions, dataset.decisions)


def _finish(writer: Writer, plan: Plan, command: Command) -> None:
    dataset, state = plan.dataset, plan.stored.state
    commands = marks.unfinished(state)
    left = marks.left_by(command, commands, dataset.sources)
    # A load of an earlier release has only its mark, and format 1's knew only the command.
    known = {each.fingerprint for each in (command, *commands)}
    others = [
        mark
        for mark in (state.unfinished if state else ())
        if schema.fingerprint_of(mark) not in known and mark != schema.command_of(command.mark)
    ]
    keep_only(writer, [*dataset.sources, *(table for each in left for table in each.before)])
    sweep_former(writer, plan)
    writer.finish(others + [each.mark for each in left], unfinishedSources=marks.as_texts(left))
    if not (dataset.ids or dataset.papers or dataset.sources or dataset.decisions):
        writer.run(_DELETE_IF_EMPTY)


def _require_space(database: Database, plan: Plan) -> None:
    papers = [*plan.new_papers, *plan.changed_papers]
    ties = (plan.new_ties, plan.changed_ties, plan.lost_ties, plan.ties_of_heirs())
    people = {*plan.changed_people}.union(*plan.changed_values.values())
    texts = (each for p in papers for each in (p.abstract, p.vector, *p.records, *p.copies))
    require_space(
        database,
        nodes=len(plan.new_people) + len(people) + len(papers),
        relationships=sum(len(each.source) for each in ties) + sum(len(p.authors) for p in papers),
        value_bytes=sum(map(len, texts)),
    )


def _read(database: Database, network: str, exact_names: bool, with_tables: bool) -> Stored:
    state = database.read(lambda transaction: _loadable_state(transaction, network))
    if state is None:
        return Stored(Dataset(exact_names=exact_names))
    stored = read_stored(database, network, state, with_tables=with_tables)
    if exact_names and not stored.dataset.exact_names:
        if stored.dataset.papers:
            raise UsageError(
                f"The network {quoted(network)} evens out spellings. Leave out --exact-names, "
                "or choose another --network."
            )
        stored.dataset.exact_names = True
    return stored


def _loadable_state(transaction: Transaction, network: str) -> schema.State | None:
    state = schema.state_of(transaction, network)
    if state and drop_command(network) in state.unfinished:
        raise schema.half_written(network, drop_command(network))
    for match in () if state else (schema.MATCH_ALL_PEOPLE, schema.MATCH_PAPERS):
        if transaction.run(f"{match} RETURN 1 LIMIT 1", network=network).value():
            raise DatabaseError(
                f"Nodes that lowtension did not load have network = {quoted(network)}. "
                "Choose another --network."
            )
    return state
