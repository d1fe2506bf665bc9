"""Each person's profile and skills after a change: derived, stated by a table, or the user's."""

from collections import defaultdict
from math import isnan
from typing import Any

import numpy as np

from lowtension_neo4j.core.arrays import Floats, as_matrix
from lowtension_neo4j.core.dataset import Dataset, Derived
from lowtension_neo4j.core.options import as_texts
from lowtension_neo4j.core.progress import log
from lowtension_neo4j.core.text import counted
from lowtension_neo4j.store.loading.stamps import SET_BY_USER, is_replaceable, stamp
from lowtension_neo4j.store.loading.stored import VALUES, Former, Stored

Stamped = tuple[Any, int]
"""A value and its stamp, or `[]` and 0 where there is none."""
_NONE: Stamped = [], 0


class Values:
    def __init__(
        self, stored: Stored, dataset: Dataset, derived: Derived, returning: dict[int, Former]
    ) -> None:
        self._stored, self._dataset, self._derived = stored, dataset, derived
        self._stays = [who for who in range(len(stored.dataset.ids)) if who not in dataset.merged]
        self._position = stored.dataset.positions_after(dataset.merged).tolist()
        self._returning, self._kept = returning, 0
        self.held = {name: [stored.value(name, who) for who in self._stays] for name in VALUES}
        """By name, those of the stored people who stay."""
        self._after = {name: self._decided(name) for name in VALUES}
        if self._kept:
            log.warning(
                "Kept %s where the files have other profiles or skills. To take the files', "
                "use `lowtension profiles --table` or `lowtension skills --table`.",
                counted(self._kept, "stored value"),
            )

    def after(self, name: str, person: int) -> Stamped:
        """Those of new people are made when asked for, since they may be millions."""
        return self._after[name].get(person) or self._offered(name, person)

    def changed(self, name: str) -> list[int]:
        after = self._after[name]
        return [person for person, held in enumerate(self.held[name]) if held != after[person]]

    def profiles(self) -> Floats | None:
        stated, derived = self._dataset.profiles, self._derived.profiles
        if not self._after["profile"] and (stated is None or derived is None):
            return derived if stated is None else stated
        return as_matrix([self.after("profile", who)[0] for who in range(len(self._dataset.ids))])

    def skills(self) -> dict[int, tuple[str, ...]]:
        decided = {who: as_texts(value) for who, (value, _) in self._after["skills"].items()}
        return self._derived.skills | self._dataset.skills | decided

    def count_without_profile(self) -> int:
        has_profile = np.zeros(len(self._dataset.ids), np.bool_)
        for matrix in (self._dataset.profiles, self._derived.profiles):
            if matrix is not None:
                has_profile |= ~np.isnan(matrix[:, 0])
        decided = self._after["profile"]
        has_profile[list(decided)] = [value != [] for value, _ in decided.values()]
        return int((~has_profile).sum())

    def _decided(self, name: str) -> dict[int, Stamped]:
        values = dict(enumerate(self.held[name]))
        self._take_back(name, values)
        # Without a recipe, nothing is offered to replace what an earlier one derived.
        recipe = self._derived.recipes.get("profileRecipe" if name == "profile" else "skillRecipe")
        after = dict(values)
        for person, own in values.items():
            offer = self._offered(name, person)
            if own != offer and (offer[0] or recipe):
                if is_replaceable(*own):
                    after[person] = offer
                else:
                    self._kept += bool(offer[0]) and not offer[1] and offer[0] != own[0]
        for heir, value in self._inherited(name, values).items():
            after[heir] = value, SET_BY_USER
        return after

    def _offered(self, name: str, person: int) -> Stamped:
        """What a table states, or else what is derived."""
        if name == "skills":
            if person in self._dataset.skills:
                return list(self._dataset.skills[person]), 0
            derived = list(self._derived.skills.get(person, ()))
            return derived, stamp(derived) or 0
        for matrix in (self._dataset.profiles, self._derived.profiles):
            if matrix is not None and (row := matrix[person].tolist()) and not isnan(row[0]):
                return row, (matrix is self._derived.profiles and stamp(row)) or 0
        return _NONE

    def _take_back(self, name: str, values: dict[int, Stamped]) -> None:
        """What came from a table that is gone, or from someone who is no longer merged."""
        for person, stated in self._dataset.withdrawn.get(name, {}).items():
            if person in values and is_stated(name, values[person], stated):
                values[person] = _NONE
        for person, former in self._returning.items():
            if name not in former.values:
                continue
            values[person] = theirs = former.values[name]
            if name in former.heirs_values and (heir := self._heir_of(former)) is not None:
                held, before = values[heir][0], former.heirs_values[name]
                if name == "skills":
                    gained = set(as_texts(theirs[0])).difference(as_texts(before[0]))
                    held = [skill for skill in as_texts(held) if skill not in gained]
                    values[heir] = held, values[heir][1]
                if held == (before[0] if name == "skills" else theirs[0]):
                    values[heir] = before

    def _heir_of(self, former: Former) -> int | None:
        heir = self._stored.heirs.get(former.id)
        return None if heir is None or heir in self._dataset.merged else self._position[heir]

    def _inherited(self, name: str, values: dict[int, Stamped]) -> dict[int, Any]:
        """What the user set on those who are merged: skills add up, and profiles cannot."""
        given = defaultdict(list)
        for gone in self._dataset.merged:
            value = self._stored.value(name, gone)
            if self._position[gone] >= 0 and value[0] and not is_replaceable(*value):
                given[self._position[gone]].append(value[0])
        if name == "profile":
            return {
                heir: each[0]
                for heir, each in given.items()
                if is_replaceable(*values.get(heir, _NONE))
            }
        return {
            heir: list(
                dict.fromkeys(
                    s for each in (values.get(heir, _NONE)[0], *lists) for s in as_texts(each)
                )
            )
            for heir, lists in given.items()
        }


def is_stated(name: str, value: Stamped, stated: list[Any]) -> bool:
    """Whether it is still as tables gave it. `stated` has their profiles, or all their skills."""
    held, held_stamp = value
    return not held_stamp and (
        held in stated if name == "profile" else {*as_texts(held)} <= {*stated}
    )
