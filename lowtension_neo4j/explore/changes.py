"""Loading, deciding and taking back. Once begun they go on, even if the page is closed."""

from dataclasses import replace

from starlette.datastructures import FormData, UploadFile

from lowtension_neo4j.changes import deciding, loading
from lowtension_neo4j.changes.rebuilding import Loaded
from lowtension_neo4j.core.errors import UsageError
from lowtension_neo4j.core.options import check_name
from lowtension_neo4j.core.text import counted, listed, quoted
from lowtension_neo4j.explore import activity, bodies, uploads
from lowtension_neo4j.explore.networks import Networks
from lowtension_neo4j.explore.views import View
from lowtension_neo4j.ingest.batch import Batch
from lowtension_neo4j.ingest.records import ReadOptions

_READING = ("column", "authorSeparator", "encoding", "format", "maxAuthors", "exactNames")
_FIELDS = ("files", "network", "isNew", "replace", "agreed", *_READING)


def load(networks: Networks, form: FormData) -> View:
    for key in form.keys() - set(_FIELDS):
        raise UsageError(f"Unknown field {quoted(key)}. Known: {', '.join(_FIELDS)}.")
    files = [each for each in form.getlist("files") if isinstance(each, UploadFile)]
    if not files:
        raise UsageError("Choose at least one file.")
    texts = {key: value for key, value in form.items() if isinstance(value, str) and value}
    name = texts.get("network", networks.chosen.network)
    check_name(name, "A network's name")
    if "isNew" in texts and name in networks.names():
        raise bodies.NotAgreedError(f"A network {quoted(name)} has been made in the meantime.")
    title = counted(len(files), "file") if len(files) > 1 else uploads.name_of(files[0])
    activity.announce(name, f"Loading {title}")
    is_library = name in networks.names() and not networks.status(name).unfinished
    is_library = is_library and bool(len(networks.now(name).library))
    with uploads.saved(files) as paths:
        batch = Batch(paths, _reading(networks.reading, texts))
        lists = [s.name for s in batch.sources.values() if s.people and not (s.papers or s.ties)]

        def consent(loaded: Loaded) -> None:
            said = list(loaded.warnings())
            if is_library and lists and loaded.added["people"]:
                said.append(
                    f"{listed(lists, 3)} has neither papers nor ties. Its rows would be taken for "
                    f"people, and this load would add {counted(loaded.added['people'])}."
                )
            _require_agreement(said, texts.get("agreed", ""))

        loaded = networks.load(name, batch, "replace" in texts, consent)
    read = f"Read {counted(sum(loaded.report.records.values()), 'record')}."
    notes = map(uploads.without_folders, [read, *loaded.notes(), *activity.notes()])
    report = loaded.totals() | loaded.overview(None) | {"added": loaded.added, "notes": list(notes)}
    return _outcome(loaded, f"Loaded {title}") | {"report": report}


def _require_agreement(warnings: list[str], agreed: str) -> None:
    if (said := uploads.without_folders(" ".join(warnings))) and said != agreed:
        raise bodies.NotAgreedError(said)


def _outcome(loaded: Loaded, title: str) -> View:
    return {"network": loaded.network, "title": title, "entry": loaded.entry}


def likely(networks: Networks, body: bodies.InNetwork) -> list[View]:
    return [
        {
            "id": each.label_id,
            "into": each.replace_by_id,
            "name": each.label,
            "intoName": each.replace_by,
            "evidence": ", ".join(each.evidence),
        }
        for each in networks.likely(body.network)
    ]


def merge(networks: Networks, body: bodies.Merging) -> View:
    """Only pairs that the user saw and agreed to, and that the evidence still bears out."""
    activity.announce(body.network, "Merging")
    offered = networks.likely(body.network)
    agreed, refused = (
        [each for each in offered if chosen.get(each.label_id) == each.replace_by_id]
        for chosen in (body.agreed, body.refused)
    )
    done = networks.decide(body.network, deciding.reviewed(agreed, refused))
    apart = f", and noted {len(refused):,} as two people" if refused else ""
    return _outcome(done, f"Merged {counted(len(agreed), 'pair')}{apart}")


def split(networks: Networks, body: bodies.Splitting) -> View:
    return _decided(networks, body.network, deciding.splitting(body.person, body.papers, body.to))


def correct(networks: Networks, body: bodies.Correcting) -> View:
    asked = deciding.correcting(**body.model_dump(exclude={"network"}))
    return _decided(networks, body.network, asked)


def _decided(networks: Networks, name: str, asked: deciding.Change) -> View:
    activity.announce(name, "Correcting")
    done = networks.decide(name, asked)
    return _outcome(done, " ".join(done.decided()).removesuffix(".") or "That holds already")


def undo(networks: Networks, body: bodies.Undoing) -> View:
    def consent(loaded: Loaded) -> None:
        _require_agreement(list(loaded.warnings()), body.agreed)

    activity.announce(body.network, "Taking back")
    if body.source is None:
        done = networks.undo(body.network, body.entry or "", consent)
    else:
        database, reading = networks.store.database, ReadOptions()
        done = loading.unload(database, body.network, [body.source], reading, False, consent)
    return {"network": done.network, "title": "That is taken back"}


def remove(networks: Networks, body: bodies.InNetwork) -> View:
    activity.announce(body.network, "Removing the network")
    networks.store.drop_network(body.network)
    return {"network": "", "title": f"Removed the network {quoted(body.network)}"}


def _reading(given: ReadOptions, texts: dict[str, str]) -> ReadOptions:
    """The command's options for reading, with those that were typed on the page."""
    columns = tuple(filter(None, map(str.strip, texts.get("column", "").split(";"))))
    most = texts.get("maxAuthors", str(given.max_authors))
    if not (most.isdecimal() and len(most) < 10):
        raise UsageError("--max-authors must be a whole number.")
    return replace(
        given,
        format=texts.get("format", "").strip() or given.format,
        max_authors=int(most),
        exact_names="exactNames" in texts or given.exact_names,
        column=columns or given.column,
        author_separator=texts.get("authorSeparator", given.author_separator),
        encoding=texts.get("encoding", "").strip() or given.encoding,
    )
