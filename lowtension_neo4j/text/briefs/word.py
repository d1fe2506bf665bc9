"""The text of a Word file as its reader sees it: without what is hidden, deleted or struck out."""

import io
import posixpath
import zipfile
from collections.abc import Mapping
from typing import Any

from lowtension_neo4j.core import limits, progress

_MOST_BYTES, _BYTES_AT_ONCE = 12 << 20, 1 << 16
_UNSEEN = {"vanish", "strike", "dstrike"}
_SKIPPED = {"del", "moveFrom", "Fallback", "rPrChange", "pPrChange"}
_MARKS = {"br": "\n", "cr": "\n", "tab": " ", "noBreakHyphen": "-"}


class TooLargeError(Exception):
    pass


def text_of_word(data: bytes) -> str:
    """It stops once it has more than a brief may have."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        main = _related(archive, "", "officeDocument") or "word/document.xml"
        styles = _Styles()
        if name := _related(archive, main, "styles"):
            _read(archive, name, styles)
        _read(archive, main, body := _Body(styles))
    return "".join(body.texts)


class _Reader:
    """Takes elements by their local names, which Strict OOXML shares with the usual kind."""

    is_done = False

    def start(self, tag: str, attributes: Mapping[str, str]) -> None:
        self.opens(_local(tag), {_local(name): value for name, value in attributes.items()})

    def opens(self, name: str, values: Mapping[str, str]) -> None:
        raise NotImplementedError


class _Relations(_Reader):
    def __init__(self) -> None:
        self.targets: dict[str, str] = {}

    def opens(self, name: str, values: Mapping[str, str]) -> None:
        self.targets[values.get("Type", "").rpartition("/")[2]] = values.get("Target", "")


class _Styles(_Reader):
    def __init__(self) -> None:
        self.unseen: set[str] = set()
        self.listed: set[str] = set()
        self._style = ""

    def opens(self, name: str, values: Mapping[str, str]) -> None:
        if name == "style":
            self._style = values.get("styleId", "")
        elif name in _UNSEEN and _is_on(values):
            self.unseen.add(self._style)
        elif name == "numPr" and not self._style.lower().startswith("head"):
            self.listed.add(self._style)


class _Body(_Reader):
    def __init__(self, styles: _Styles) -> None:
        self.texts: list[str] = []
        self._styles, self._length, self._skipped = styles, 0, 0
        self._in_run = self._in_text = self._is_unseen = self._is_unseen_paragraph = False
        self._start = ""

    def opens(self, name: str, values: Mapping[str, str]) -> None:
        self._skipped += name in _SKIPPED
        if self._skipped:
            return
        if name == "p":
            self._start, self._is_unseen_paragraph = "\n\n", False
        elif name == "r":
            self._in_run, self._is_unseen = True, self._is_unseen_paragraph
        elif name == "pStyle":
            self._is_unseen_paragraph = values.get("val") in self._styles.unseen
        elif name == "rStyle":
            self._is_unseen |= values.get("val") in self._styles.unseen
        elif name in _UNSEEN:
            self._is_unseen = _is_on(values) or (self._is_unseen and name != "vanish")
        elif name in _MARKS and self._in_run:
            self._add(_MARKS[name])
        if name == "numPr" or (name == "pStyle" and values.get("val") in self._styles.listed):
            self._start = "\n- "
        self._in_text = name == "t"

    def end(self, tag: str) -> None:
        self._skipped -= _local(tag) in _SKIPPED
        self._in_run &= _local(tag) != "r"
        self._in_text = False

    def data(self, text: str) -> None:
        if self._in_text:
            self._add(text)

    def _add(self, text: str) -> None:
        if not self._is_unseen:
            self.texts.append(self._start + text)
            self._start, self._length = "", self._length + len(text)
            self.is_done = self._length > limits.BRIEF_CHARACTERS


def _related(archive: zipfile.ZipFile, part: str, kind: str) -> str:
    folder, name = posixpath.split(part)
    relations, listing = _Relations(), posixpath.join(folder, "_rels", f"{name}.rels")
    if listing in archive.namelist():
        _read(archive, listing, relations)
    target = posixpath.normpath(posixpath.join("/", folder, relations.targets.get(kind, "")))[1:]
    return target if target in archive.namelist() else ""


def _read(archive: zipfile.ZipFile, name: str, reader: _Reader) -> None:
    from defusedxml.ElementTree import XMLParser

    if archive.getinfo(name).file_size > _MOST_BYTES:
        raise TooLargeError
    parser: Any = XMLParser(target=reader)
    with archive.open(name) as part:
        while not reader.is_done and (some := part.read(_BYTES_AT_ONCE)):
            progress.checkpoint()
            parser.feed(some)
    if not reader.is_done:
        parser.close()


def _local(name: str) -> str:
    return name.rpartition("}")[2]


def _is_on(values: Mapping[str, str]) -> bool:
    return values.get("val") not in ("0", "false", "off")
