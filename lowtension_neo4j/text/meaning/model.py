"""The sentence model, which turns a text into a vector on this machine."""

import hashlib
import os
import threading
import time
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from functools import cache, cached_property
from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from lowtension_neo4j.core import paths, progress
from lowtension_neo4j.core.checksum import checksum
from lowtension_neo4j.core.errors import InputError
from lowtension_neo4j.core.replacing import replacing
from lowtension_neo4j.text.meaning import download, fitness
from lowtension_neo4j.text.words.languages import is_foreign

Vectors = NDArray[np.float32]

TAG_BYTES = 4
_TOKENS = 256
_CHUNK = 200
_NETWORKS = ("model_quantized.onnx", "model.onnx")
_NO_RUNTIME = "The package onnxruntime, which runs the sentence model, is not installed"
_REST = 20
"""After a failure, the next try waits so many times as long as that one took."""
_opening = threading.Lock()


class Model:
    def __init__(self, folder: Path, tag: bytes) -> None:
        os.environ["ORT_DISABLE_TELEMETRY"] = "1"
        import onnxruntime
        from tokenizers import Tokenizer

        onnxruntime.disable_telemetry_events()
        self.tag = tag
        """Tells its vectors from another model's."""
        tokenizer, network = _files(folder)
        self._pooling = fitness.pooling_of(folder)
        settings = onnxruntime.SessionOptions()
        settings.intra_op_num_threads, settings.log_severity_level = 1, 4
        try:
            self._tokenizer = Tokenizer.from_file(str(tokenizer))
            self._tokenizer.no_padding()
            self._tokenizer.enable_truncation(_TOKENS)
            self._session = onnxruntime.InferenceSession(
                str(network), settings, providers=["CPUExecutionProvider"]
            )
            self._inputs = [each.name for each in self._session.get_inputs()]
            self.dimensions = len(self.vector("a"))
        except Exception as error:  # neither library has an error class of its own to catch
            cause = str(error).partition("\n")[0][:200]
            raise InputError(f"{folder} holds no usable sentence model ({cause}).") from error
        if tag != _DEFAULT:
            fitness.check_scale(folder, self.vector)

    @cached_property
    def is_multilingual(self) -> bool:
        return self.tag != _DEFAULT and fitness.is_multilingual(self.vector)

    def reads(self, text: str) -> bool:
        """Whether it knows the text's language."""
        return self.is_multilingual or not is_foreign(text)

    def vector(self, text: str) -> Vectors:
        """Of length 1."""
        text = text[: 20 * _TOKENS].encode(errors="replace").decode()
        ids = np.array([self._tokenizer.encode(text).ids], np.int64)
        given = {"input_ids": ids, "attention_mask": np.ones_like(ids)}
        inputs = {name: given.get(name, np.zeros_like(ids)) for name in self._inputs}
        tokens = np.atleast_2d(self._session.run(None, inputs)[0][0])
        pooled = tokens[0] if self._pooling == "cls" else tokens.mean(axis=0)
        unit: Vectors = pooled / max(np.sqrt(np.square(pooled).sum()), 1e-12)
        return unit

    def knows(self, word: str) -> bool:
        """Whether it takes the word whole, as it does no misspelt one."""
        return len(self._tokenizer.encode(word, add_special_tokens=False).ids) == 1

    def vectors(self, texts: Sequence[str], advance: progress.Advance) -> Vectors:
        """One at a time, since a quantised model's vector would depend on the rest of a batch."""
        found = np.empty((len(texts), self.dimensions), np.float32)
        with ThreadPoolExecutor(os.cpu_count()) as pool:
            for start in range(0, len(texts), _CHUNK):
                progress.checkpoint()
                chunk = texts[start : start + _CHUNK]
                found[start : start + _CHUNK] = list(pool.map(self.vector, chunk))
                advance(len(chunk))
        return found


def tag_for(folder: str | os.PathLike[str] | None) -> bytes:
    """The tag of the default model, or of the one in a folder, which `tagged` finds from now on."""
    if folder is None:
        return _DEFAULT
    if not find_spec("onnxruntime"):
        raise InputError(f"--model: {_NO_RUNTIME}. Install it, or use --no-model.")
    place = Path(folder).expanduser().resolve()
    tag = _tag_of(place)
    with _opening:
        _models[tag] = _opened(place, tag)
    with suppress(OSError):
        _pointer(tag).parent.mkdir(parents=True, exist_ok=True)
        with replacing(_pointer(tag)) as file:
            file.write(os.fsencode(place))
    return tag


def prefer(folder: str | os.PathLike[str]) -> None:
    """Say where the model is that a stored network was loaded with."""
    tag_for(folder)


class _Failure(NamedTuple):
    cause: str = ""
    next_try: float = 0


def tagged(tag: bytes) -> Model | None:
    """The model that made a vector. If it cannot be had, the user is told once."""
    with _opening:
        last, start = _failures.get(tag, _Failure()), time.monotonic()
        if tag not in _models and start >= last.next_try:
            try:
                _models[tag] = _opened(_located(tag), tag)
            except (download.DownloadError, InputError) as error:
                cause, now = str(error).rstrip("."), time.monotonic()
                _failures[tag] = _Failure(cause, now + _REST * (now - start))
                if cause != last.cause:
                    progress.log.warning("%s. Papers are found by their words alone.", cause)
        return _models.get(tag)


def _located(tag: bytes) -> Path:
    if not find_spec("onnxruntime"):
        raise InputError(_NO_RUNTIME)
    with suppress(OSError, InputError):
        folder = Path(os.fsdecode(_pointer(tag).read_bytes()))
        if _tag_of(folder) == tag:
            return folder
    if tag != _DEFAULT:
        raise InputError(
            "The sentence model that this network was loaded with is gone. --model FOLDER names "
            "a copy"
        )
    return download.default_model()


def _files(folder: Path) -> tuple[Path, Path]:
    candidates = (place / name for name in _NETWORKS for place in (folder / "onnx", folder))
    network = next((each for each in candidates if each.is_file()), None)
    if network is None or not (folder / "tokenizer.json").is_file():
        raise InputError(
            f"--model: {folder} lacks tokenizer.json or onnx/model.onnx. Give the folder of a "
            "sentence model in ONNX form, or use --no-model."
        )
    return folder / "tokenizer.json", network


def _tag_of(folder: Path) -> bytes:
    pooling = fitness.pooling_of(folder)
    return _tag([*map(checksum, _files(folder)), "" if pooling == "mean" else pooling])


def _tag(checksums: Sequence[str]) -> bytes:
    return hashlib.sha256("".join(checksums).encode()).digest()[:TAG_BYTES]


def _pointer(tag: bytes) -> Path:
    return paths.cache() / "models" / f"{tag.hex()}.path"


_DEFAULT = _tag(list(download.CHECKSUMS.values()))
_models: dict[bytes, Model] = {}
_failures: dict[bytes, _Failure] = {}
_opened = cache(Model)
