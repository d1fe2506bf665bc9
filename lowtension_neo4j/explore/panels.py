"""The calls about an assignment: taking the proposals, solving, and taking it away."""

from dataclasses import replace

from starlette.datastructures import FormData, UploadFile
from starlette.responses import Response

from lowtension_neo4j.core.assignment import Assignment, PanelOptions, Reviewer
from lowtension_neo4j.core.errors import InputError, UsageError
from lowtension_neo4j.core.options import check_name
from lowtension_neo4j.explore import activity, bodies, uploads, views
from lowtension_neo4j.explore.networks import Networks
from lowtension_neo4j.explore.remembered import Remembered
from lowtension_neo4j.explore.views import View
from lowtension_neo4j.questions.assignment.assign import answer, read_batch
from lowtension_neo4j.questions.assignment.candidates import Batch
from lowtension_neo4j.questions.assignment.lists import Declared
from lowtension_neo4j.questions.assignment.previous import continued
from lowtension_neo4j.reports import assignments as words
from lowtension_neo4j.store.results import assignments

_REMEMBERED = 20
_RULES = {"max_per", "min_distinct", "active_since", "conflict_years", "only", "without"}


class Panels:
    def __init__(self, networks: Networks, seconds: float) -> None:
        """`seconds` is how long a call may take. Most of that is kept for the ranking."""
        self._networks, self._seconds = networks, seconds / 4
        self._batches = Remembered[Batch](_REMEMBERED)
        self._shown = Remembered[tuple[str, Assignment]](_REMEMBERED)

    def proposals(self, form: FormData) -> View:
        files, pool = (
            [f for f in form.getlist(key) if isinstance(f, UploadFile)] for key in ("files", "pool")
        )
        if not files:
            raise UsageError("Choose the proposals.")
        with uploads.saved([*files, *pool[:1]]) as paths:
            batch = read_batch(paths[: len(files)], PanelOptions(), paths[-1] if pool else None)
        notes = list(map(uploads.without_folders, activity.notes()))
        return {"batch": self._batches.add(batch), "count": len(batch.proposals), "notes": notes}

    def assign(self, body: bodies.Assigning) -> View:
        if (batch := self._batches.get(body.batch)) is None:
            raise InputError("These proposals were read too long ago. Drop them again.")
        given = body.model_dump(include={"reviewers", "load", "max_size", "fix", "exclude"})
        given |= body.rules.model_dump(include=_RULES) | {"time_limit": self._seconds}
        _, previous = self._shown.get(body.previous or "", ("", None))
        batch = continued(batch._replace(options=PanelOptions.of(given)), previous)
        # The page lists these two, so there they can be taken back.
        options = replace(batch.options, exclude=tuple(body.exclude))
        batch = batch._replace(options=options, conflicts=[Declared(*e) for e in body.conflicts])
        return self._view(
            body.network, answer(self._networks.now(body.network), batch, None, previous)
        )

    def stored(self, body: bodies.Named) -> View:
        return self._view(body.network, self._networks.store.assignment(body.name, body.network))

    def save(self, body: bodies.Saving) -> None:
        (network, assignment), store = self._recall(body), self._networks.store
        check_name(body.name, "A name")
        if not body.replace and assignments.read(store.database, network, body.name):
            raise bodies.NotAgreedError("A stored assignment has this name. Saving replaces it.")
        assignment = replace(assignment, name=body.name)
        store.write(assignment, **self._networks.scope(network).changed())
        self._shown[body.key] = network, assignment

    def download(self, body: bodies.Download) -> Response:
        content = words.as_file(self._recall(body)[1], f".{body.kind}")
        return Response(content, media_type="application/octet-stream")

    def _recall(self, body: bodies.Shown) -> tuple[str, Assignment]:
        if body.key not in self._shown:
            raise InputError("This assignment was made too long ago. Assign again.")
        return self._shown[body.key]

    def _view(self, network: str, assignment: Assignment) -> View:
        asked: View = {
            key: assignment.parameters.get(key) for key in ("reviewers", "load", "maxSize")
        }
        asked |= {
            key: assignment.parameters.get(key, []) for key in ("fix", "exclude", "conflicts")
        }
        people = self._networks.lately(network)
        named = {*asked["exclude"], *(each[1] for each in asked["conflicts"])}
        return {
            "asked": asked,
            "names": {
                e: name for e, name in zip(people.ids, people.names, strict=True) if e in named
            },
            "key": self._shown.add((network, assignment)),
            "name": assignment.name,
            "headline": words.headline(assignment),
            "notes": [*words.notes(assignment), words.quality(assignment)],
            "proposals": [
                {
                    "id": each.id,
                    "title": each.title,
                    "applicants": each.applicants,
                    "warning": None if each.fits else words.NO_FIT,
                    "reviewers": list(map(_reviewer, each.reviewers)),
                    "reserves": list(map(_reviewer, each.reserves)),
                    "conflicts": words.conflicts_of(each),
                    "leftOut": [
                        f"{e.name} {e.reason}. {e.evidence}".strip() for e in each.left_out
                    ],
                }
                for each in words.in_reading_order(assignment)
            ],
        }


def _reviewer(each: Reviewer) -> View:
    evidence = each.evidence
    papers = zip(evidence.titles, evidence.dois, strict=True) if evidence else ()
    own = {name: getattr(each, name) for name in ("id", "name", "score", "lead", "fixed", "doubts")}
    return own | {"about": words.about(each), "papers": views.linked(papers)}
