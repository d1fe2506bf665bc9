"""Fetching the default sentence model, once."""

import hashlib
import os
import re
from pathlib import Path

from lowtension_neo4j.core import paths, progress
from lowtension_neo4j.core.checksum import checksum
from lowtension_neo4j.core.replacing import replacing

NAME = "Xenova/all-MiniLM-L6-v2"
REVISION = "751bff37182d3f1213fa05d7196b954e230abad9"
CHECKSUMS = {
    "tokenizer.json": "da0e79933b9ed51798a3ae27893d3c5fa4a201126cef75586296df9b4d2c62a0",
    "onnx/model_quantized.onnx": "afdb6f1a0e45b715d0bb9b11772f032c399babd23bfc31fed1c170afc848bdb1",
}
_MEGABYTES = 23
_PATIENCE = 30


class DownloadError(Exception):
    def __init__(self, cause: str) -> None:
        super().__init__(
            f"The sentence model could not be downloaded ({cause}). --model FOLDER names a copy"
        )


def default_model() -> Path:
    """Its folder. A file that is missing there, or damaged, is fetched."""
    folder = paths.cache() / "models" / NAME.partition("/")[2]
    if _lacking(folder):
        if os.environ.get("HF_HUB_OFFLINE", "").lower() in ("1", "true", "yes", "on"):
            raise DownloadError("HF_HUB_OFFLINE is set")
        _fetch_into(folder)
    return folder


def _lacking(folder: Path) -> list[str]:
    return [
        name
        for name, expected in CHECKSUMS.items()
        if not (folder / name).is_file() or checksum(folder / name) != expected
    ]


def _fetch_into(folder: Path) -> None:
    from filelock import FileLock

    try:
        (folder / "onnx").mkdir(parents=True, exist_ok=True)
        with FileLock(f"{folder}.lock"):
            if not (names := _lacking(folder)):
                return
            progress.log.info("Downloading a sentence model to %s. This happens once.", folder)
            with progress.task("Downloading the model", _MEGABYTES) as advance:
                for name in names:
                    _fetch(name, folder / name, advance)
    except (OSError, ValueError) as error:
        # An object's address would make each failure look like a new one.
        raise DownloadError(re.sub(r"<[^<>]* at 0x\w+>\W*", "", str(error))[:300]) from error


def _fetch(name: str, file: Path, advance: progress.Advance) -> None:
    import requests  # as for Neo4j, so that one setting of certificates and proxy serves both

    hub = os.environ.get("HF_ENDPOINT", "https://huggingface.co").rstrip("/")
    patience = float(os.environ.get("HF_HUB_DOWNLOAD_TIMEOUT", _PATIENCE))
    digest = hashlib.sha256()
    address = f"{hub}/{NAME}/resolve/{REVISION}/{name}"
    with (
        requests.get(address, stream=True, timeout=patience) as response,
        replacing(file) as target,
    ):
        response.raise_for_status()
        for piece in response.iter_content(2**20):
            before = target.tell()
            if before > 2 * _MEGABYTES << 20:
                break
            digest.update(piece)
            target.write(piece)
            advance((target.tell() >> 20) - (before >> 20))
        if digest.hexdigest() != CHECKSUMS[name]:
            raise DownloadError(f"{name} has the wrong checksum")
