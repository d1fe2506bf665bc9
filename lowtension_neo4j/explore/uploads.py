"""Files from the browser. Their names are labels, and never lead out of a folder of ours."""

import re
import shutil
import tempfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from starlette.datastructures import UploadFile

from lowtension_neo4j.core.errors import InputError, LowtensionError

_FORBIDDEN = re.compile(r'[\x00-\x1f<>:"|?*]')
_NAME_BYTES = 200
_PREFIX = "lowtension-upload-"
_OUR_FOLDER = re.compile(re.escape(str(Path(tempfile.gettempdir(), _PREFIX))) + r"\w+[/\\]\w+[/\\]")


class Folder(tempfile.TemporaryDirectory[str]):
    def __init__(self) -> None:
        super().__init__(prefix=_PREFIX)

    def place_for(self, name: str) -> Path:
        """Each file has a folder to itself, since two exports often have one name."""
        return Path(tempfile.mkdtemp(dir=self.name), name)

    def take(self, path: Path) -> Path:
        return path.rename(self.place_for(path.name))


@contextmanager
def saved(uploads: Sequence[UploadFile]) -> Iterator[list[Path]]:
    with (folder := Folder()):
        try:
            yield [_save(each, folder) for each in uploads]
        except LowtensionError as error:
            raise type(error)(without_folders(str(error))) from error


def without_folders(message: str) -> str:
    return _OUR_FOLDER.sub("", message)


def name_of(upload: UploadFile) -> str:
    name = _FORBIDDEN.sub("_", re.split(r"[/\\]", upload.filename or "")[-1])
    name = name.encode(errors="replace")[-_NAME_BYTES:].decode(errors="ignore").rstrip(". ")
    return name or "upload"


def _save(upload: UploadFile, folder: Folder) -> Path:
    name = name_of(upload)
    try:
        path = folder.place_for(name)
        with path.open("xb") as file:
            shutil.copyfileobj(upload.file, file)
    except OSError as error:
        raise InputError(f"Cannot take {name} ({error.strerror}). Free some space.") from error
    return path
