"""The text of a brief, from a plain file, Word or PDF."""

from collections.abc import Callable
from pathlib import Path

from lowtension_neo4j.core import limits
from lowtension_neo4j.core.errors import InputError, LowtensionError
from lowtension_neo4j.text.briefs.pdf import TooDenseError, text_of_pdf
from lowtension_neo4j.text.briefs.word import TooLargeError, text_of_word

_FILE_BYTES = 50 << 20
_OTHER_FORMATS = {b"\xd0\xcf\x11\xe0": "an old or locked Word file", b"{\\rtf": "RTF"}
_REMEDY = "Save it as .docx, PDF or plain text."


def read_brief(path: Path) -> str:
    try:
        with path.open("rb") as file:
            data = file.read(_FILE_BYTES + 1)
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}. Check the path.") from error
    return brief_in(data, str(path))


def brief_in(data: bytes, name: str) -> str:
    if len(data) > _FILE_BYTES:
        raise InputError(f"{name} is over the limit of {_FILE_BYTES >> 20} MB for a brief.")
    for start, kind in _OTHER_FORMATS.items():
        if data.startswith(start):
            raise InputError(f"{name} is {kind}. {_REMEDY}")
    if data.lstrip().startswith(b"%PDF-"):
        text = _of_document(text_of_pdf, data, name, "a damaged or locked PDF")
    elif data.startswith(b"PK\3\4"):
        text = _of_document(text_of_word, data, name, "no Word document, or a damaged one")
    else:
        text = _decoded(data, name)
    if not text.strip():
        raise InputError(f"{name} has no text. If it is a scan, paste its words into a text file.")
    if len(text) > limits.BRIEF_CHARACTERS:
        raise InputError(
            f"{name} is over the limit of {limits.BRIEF_CHARACTERS:,} characters for a brief. "
            "Keep the part that describes the subject."
        )
    return text


def _of_document(read: Callable[[bytes], str], data: bytes, name: str, fault: str) -> str:
    try:
        return read(data)
    except (TooDenseError, TooLargeError) as error:
        raise InputError(
            f"{name} holds too much besides its text to be read in good time. "
            "Paste the part that describes the subject into a text file."
        ) from error
    except LowtensionError:
        raise
    except Exception as error:  # a broken file can make these libraries raise nearly anything
        raise InputError(f"{name} is {fault}. {_REMEDY}") from error


def _decoded(data: bytes, name: str) -> str:
    marked = "utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig"
    try:
        text = data.decode(marked)
    except UnicodeError:
        text = data.decode("cp1252", "replace")
        # In a Western text, few letters have accents.
        if 5 * sum(not character.isascii() for character in text) > len(text):
            text = "\0"
    if "\0" in text:
        raise InputError(f"{name} is no text in UTF-8, Word or PDF. {_REMEDY}")
    return text
