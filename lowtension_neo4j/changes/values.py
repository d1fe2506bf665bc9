"""Deriving, drawing and setting the profiles and skills of a loaded network."""

from pathlib import Path
from typing import Any

import numpy as np

from lowtension_neo4j.core.arrays import Floats
from lowtension_neo4j.core.dataset import Dataset
from lowtension_neo4j.core.errors import InputError, UsageError
from lowtension_neo4j.core.model import latent_profiles
from lowtension_neo4j.core.options import Scope
from lowtension_neo4j.core.progress import log
from lowtension_neo4j.core.text import listed, quoted
from lowtension_neo4j.ingest import keys
from lowtension_neo4j.ingest.batch import Batch
from lowtension_neo4j.ingest.merge import merge
from lowtension_neo4j.ingest.names.directory import Directory
from lowtension_neo4j.ingest.records import ReadOptions
from lowtension_neo4j.profiles.derive import scaled
from lowtension_neo4j.profiles.drawn import random_profiles
from lowtension_neo4j.profiles.recipe import ProfileRecipe, SkillRecipe, with_counted_values
from lowtension_neo4j.store.database import Database
from lowtension_neo4j.store.loading.space import require_space
from lowtension_neo4j.store.loading.values import check_profile_name, editing, write_values
from lowtension_neo4j.store.reading.pull import pull


class ProfileEditor:
    """Each method sets one profile property, and returns what `profiles --json` prints."""

    def __init__(self, database: Database, network: str, profile: str, scale: bool) -> None:
        check_profile_name(profile)
        self.database, self.network, self.profile, self.scale = database, network, profile, scale

    def derive(self, recipe: ProfileRecipe) -> dict[str, Any]:
        with editing(self.database, self.network) as dataset:
            derived = recipe.apply(_with_papers(dataset))
            ends = [{"low": low, "high": high} for low, high in derived.name_ends()]
            if not ends:
                raise InputError(f"The papers have no {recipe.terms}. Derive from something else.")
            return self._write(dataset.ids, derived.profiles, recipe) | {"ends": ends}

    def draw(self, kind: str, dimensions: int, random_seed: int) -> dict[str, Any]:
        with editing(self.database, self.network) as dataset:
            drawn = random_profiles(kind, len(dataset.ids), dimensions, random_seed)
            return self._write(sorted(dataset.ids), drawn)

    def set_from(self, paths: list[Path], options: ReadOptions, dimensions: int) -> dict[str, Any]:
        table = with_counted_values(merge(Batch(paths, options)), dimensions)
        if table.profiles is None:
            raise InputError(
                f"{paths[0]}: no profile columns. Call them profile_1, profile_2..., or name "
                "them with --column profile=HEADER."
            )
        with editing(self.database, self.network) as dataset:
            return self._write(_stored_ids(table, dataset, paths[0]), table.profiles)

    def rescale(self) -> dict[str, Any]:
        with editing(self.database, self.network):
            network = pull(self.database, Scope(self.network, self.profile))
            return self._write(network.ids, network.profiles)

    def infer_latent(self, observed: str, weighted: bool) -> dict[str, Any]:
        if observed == self.profile:
            raise UsageError(
                "The observed profiles would be lost. Name the new ones with --profile."
            )
        with editing(self.database, self.network):
            network = pull(self.database, Scope(self.network, observed))
            if lacking := [quoted(network.names[i]) for i in np.flatnonzero(network.lacks_profile)]:
                raise InputError(
                    f"No usable {quoted(observed)} for {listed(lacking, 5)}. Everyone needs one: "
                    "set them with `lowtension profiles --table`."
                )
            return self._write(
                network.ids, latent_profiles(network if weighted else network.unweighted)
            )

    def _write(
        self, ids: list[str], matrix: Floats, recipe: ProfileRecipe | None = None
    ) -> dict[str, Any]:
        usable = np.flatnonzero(np.isfinite(matrix).all(axis=1)).tolist()
        if not usable:
            raise InputError(f"Nobody has a usable {quoted(self.profile)}. Check --profile.")
        matrix = scaled(matrix) if self.scale else matrix
        values = {ids[person]: matrix[person].tolist() for person in usable if ids[person]}
        require_space(self.database, nodes=len(values), value_bytes=matrix.nbytes)
        write_values(self.database, self.network, self.profile, values, recipe)
        return {"profile": self.profile, "people": len(values), "dimensions": matrix.shape[1]}


def derive_skills(database: Database, network: str, recipe: SkillRecipe) -> None:
    with editing(database, network) as dataset:
        skills = recipe.apply(_with_papers(dataset))
        values = {each: list(skills.get(person, ())) for person, each in enumerate(dataset.ids)}
        write_values(database, network, "skills", values, recipe)


def set_skills(
    database: Database, network: str, paths: list[Path], options: ReadOptions, min_papers: int
) -> None:
    table = with_counted_values(merge(Batch(paths, options)), 1, min_papers)
    if not table.skills:
        raise InputError(f"{paths[0]}: no column of skills. Name it with --column skills=HEADER.")
    with editing(database, network) as dataset:
        values: dict[str, list[str]] = {}
        for person, person_id in enumerate(_stored_ids(table, dataset, paths[0])):
            if person_id:
                values[person_id] = [
                    *dict.fromkeys([*values.get(person_id, ()), *table.skills.get(person, ())])
                ]
        write_values(database, network, "skills", values)


def _with_papers(dataset: Dataset) -> Dataset:
    if not any(paper.authors for paper in dataset.papers):
        raise InputError("This network has no papers to derive from. Use --table, or load papers.")
    return dataset


def _stored_ids(table: Dataset, dataset: Dataset, path: Path) -> list[str]:
    """The id in the network for each person of a table. Empty for someone who is not there."""
    people = Directory(dataset.ids, dataset.names, former=keys.former_of(dataset))
    ids, unknown = set(dataset.ids), []
    stored = []
    for person_id, name in zip(table.ids, table.names, strict=True):
        if person_id not in ids:
            found = people.matches(name)
            if len(found) > 1:
                people.find(name)  # raises, and lists the candidates
            unknown += [] if found else [quoted(name)]
            person_id = dataset.ids[found[0]] if found else ""
        stored.append(person_id)
    if len(unknown) == len(stored):
        raise InputError(
            f"{path}: nobody in it is in the network, such as {listed(unknown, 3)}. Check the ids."
        )
    if unknown:
        log.warning(
            "%s: left out, since they are not in the network: %s.", path, listed(unknown, 5)
        )
    return stored
