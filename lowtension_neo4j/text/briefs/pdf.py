"""The text of a PDF, without its running headers and footers."""

import io
import logging
import re
import time
from collections import Counter
from collections.abc import Iterator
from typing import Any

from lowtension_neo4j.core import limits, progress
from lowtension_neo4j.text.briefs.lines import UNREADABLE

_SECONDS = 8
_DENSE_BYTES, _MOST_BYTES = 50_000, 2_000_000
"""Of one page's instructions: from where its drawing is dropped, and how much may then be left."""
_TEXT_OR_FORM = re.compile(rb"BT\s|Do\s")
_TEXT_END = re.compile(rb"ET(?<=[\s)\]jJ]ET)(?:\s|$)")
_NO_LETTER = re.compile(r"[\x00-\x08\x0e-\x1f\ue000-\uefff]|\(cid:\d+\)")
_EDGE_LINES = 3


class TooDenseError(Exception):
    pass


def text_of_pdf(data: bytes) -> str:
    """It stops once it has more than a brief may have."""
    from pypdf import PdfReader

    logging.getLogger("pypdf").setLevel(logging.CRITICAL)
    deadline = time.monotonic() + _SECONDS

    def check(*_: object) -> None:
        progress.checkpoint()
        if time.monotonic() > deadline:
            raise TooDenseError

    pages, length = [], 0
    for page in PdfReader(io.BytesIO(data)).pages:
        check()
        _drop_drawings(page)
        pages.append(page.extract_text(visitor_operand_before=check))
        if (length := length + len(pages[-1])) > 2 * limits.BRIEF_CHARACTERS:
            break
    check()  # pypdf swallows what is raised inside a form
    return _NO_LETTER.sub(UNREADABLE, "\n".join(_without_running_lines(pages)))


def _drop_drawings(page: Any) -> None:
    """pypdf would parse every line and curve, and take a second for each dense page."""
    from pypdf.generic import ContentStream, NameObject

    if (contents := page.get_contents()) is not None and len(
        data := contents.get_data()
    ) > _DENSE_BYTES:
        page[NameObject("/Contents")] = thinned = ContentStream(None, page.pdf)
        thinned.set_data(_text_instructions(data))
    for form in _forms(page, set()):
        if len(data := form.get_data()) > _DENSE_BYTES:
            (form.decoded_self or form).set_data(_text_instructions(data))


def _forms(holder: Any, seen: set[int]) -> Iterator[Any]:
    resources = holder["/Resources"] if "/Resources" in holder else {}  # noqa: SIM401
    for each in resources["/XObject"].values() if "/XObject" in resources else ():
        form = each.get_object()
        if form.get("/Subtype") == "/Form" and id(form) not in seen:
            seen.add(id(form))
            yield form
            yield from _forms(form, seen)


def _text_instructions(data: bytes) -> bytes:
    kept, at = [], 0
    while found := _TEXT_OR_FORM.search(data, at):
        if found[0].startswith(b"Do"):
            at = found.end()
            kept.append(b"/" + data[max(at - 200, 0) : at].rpartition(b"/")[2])
        else:
            end = _TEXT_END.search(data, found.end())
            at = end.end() if end else len(data)
            kept.append(data[found.start() : at])
    if sum(map(len, kept)) > _MOST_BYTES:
        raise TooDenseError
    return b"\n".join(kept)


def _without_running_lines(texts: list[str]) -> Iterator[str]:
    """Those that stand at the top or the foot of most pages, whatever the page's number."""
    pages = [text.strip().splitlines() for text in texts]

    def shape(line: str) -> str:
        return re.sub(r"\d+", "0", "".join(line.split()))

    edges = ({*map(shape, lines[:_EDGE_LINES] + lines[-_EDGE_LINES:])} for lines in pages)
    uses = Counter(line for edge in edges for line in edge)
    for lines in pages:
        for at, line in enumerate(lines):
            is_at_edge = min(at, len(lines) - 1 - at) < _EDGE_LINES
            if not (is_at_edge and uses[shape(line)] >= max(2, 0.4 * len(pages))):
                yield line
