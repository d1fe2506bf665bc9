"""How a user's own sentence model is to be run, and whether our thresholds hold for it."""

import json
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from lowtension_neo4j.core.errors import InputError

Reader = Callable[[str], NDArray[np.float32]]

_MODULES = ("Transformer", "Pooling", "Normalize")
_POOLINGS = {"pooling_mode_mean_tokens": "mean", "pooling_mode_cls_token": "cls"}
_MOST_FOR_UNRELATED, _LEAST_FOR_SAME = 0.25, 0.55
_PROBES = (
    ("Sleep in bats", "How bats sleep", "Der Schlaf der Fledermäuse"),
    ("Taxes on land", "The taxation of landed property", "Los impuestos sobre la tierra"),
    ("Healing of broken bones", "How fractures heal", "La guérison des os cassés"),
    ("Melting glaciers", "The loss of glacier ice", "Lo scioglimento dei ghiacciai"),
)
"""Each a subject, the same in other words, and the same in another language."""


def pooling_of(folder: Path) -> str:
    """`mean` or `cls`, as sentence-transformers' files say. What we cannot follow is refused."""
    for module in _settings(folder / "modules.json", list):
        kind = str(module.get("type") if isinstance(module, dict) else module).rpartition(".")[2]
        if kind not in _MODULES:
            raise _refusal(folder, f"has a {kind} step, which lowtension cannot run")
    prompts = _settings(folder / "config_sentence_transformers.json", dict).get("prompts")
    if isinstance(prompts, dict) and any(prompts.values()):
        raise _refusal(folder, "needs a prefix that tells questions from documents")
    pooling = _settings(folder / "1_Pooling" / "config.json", dict)
    modes = [key for key, is_on in pooling.items() if key.startswith("pooling_mode_") and is_on]
    chosen = pooling.get("pooling_mode") or "+".join(_POOLINGS.get(key, key) for key in modes)
    if chosen and chosen not in _POOLINGS.values():
        raise _refusal(folder, f"pools its tokens by {chosen}, and not by the mean or the first")
    return str(chosen or "mean")


def check_scale(folder: Path, vector: Reader) -> None:
    """Some models give any two texts a cosine of 0.7, which would make everyone an expert."""
    cosines = _cosines(vector, 1)
    same, unrelated = cosines.diagonal().mean(), cosines[~np.eye(len(cosines), dtype=bool)].mean()
    if unrelated > _MOST_FOR_UNRELATED or same < _LEAST_FOR_SAME:
        raise _refusal(
            folder,
            f"gives a cosine of {unrelated:.2f} to unrelated titles and {same:.2f} to titles that "
            f"say the same, where lowtension needs at most {_MOST_FOR_UNRELATED} and at least "
            f"{_LEAST_FOR_SAME}",
        )


def is_multilingual(vector: Reader) -> bool:
    return bool(_cosines(vector, 2).diagonal().mean() >= _LEAST_FOR_SAME)


def _cosines(vector: Reader, column: int) -> NDArray[np.float32]:
    subjects, others = (np.array([vector(row[each]) for row in _PROBES]) for each in (0, column))
    found: NDArray[np.float32] = subjects @ others.T
    return found


def _settings(file: Path, kind: type) -> Any:
    try:
        found = json.loads(file.read_bytes()) if file.is_file() else kind()
    except (OSError, ValueError):
        found = None
    if not isinstance(found, kind):
        raise InputError(f"--model: {file} cannot be read. Download the model again.")
    return found


def _refusal(folder: Path, fault: str) -> InputError:
    return InputError(
        f"--model: the model in {folder} {fault}. Take one of sentence-transformers' 'all-' or "
        "'paraphrase-' models, or load with --model default."
    )
