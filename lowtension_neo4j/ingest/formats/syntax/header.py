"""A table's header, and finding a column in it."""

import unicodedata
from collections.abc import Iterable, Sequence

from lowtension_neo4j.ingest.records import ReadOptions

ABSENT = -1
"""The position of a column that a table lacks. Every row ends with an empty cell to read there."""

_SHOWN_ROWS = 5


class Header:
    """Column names, compared without case, spaces or punctuation."""

    def __init__(
        self, cells: Iterable[str], options: ReadOptions, below: Sequence[list[str]] = ()
    ) -> None:
        self.cells, self.options = [cell.strip() for cell in cells], options
        self.below = below
        """The next few rows."""
        self.keys = [column_key(cell) for cell in self.cells]
        self.width = sum(map(bool, self.keys))

    def find(self, *names: str, role: str = "") -> int:
        """The column that the user chose for `role`, else the first of `names` that is there."""
        chosen = [column_key(header) for header in self.options.headers(role)]
        found = (self.keys.index(key) for key in (*chosen, *names) if key in self.keys)
        return next(found, ABSENT)

    def has(self, *names: str, role: str = "") -> bool:
        return self.find(*names, role=role) != ABSENT

    def chosen(self, role: str) -> list[int]:
        keys = [column_key(header) for header in self.options.headers(role)]
        return [self.keys.index(key) for key in dict.fromkeys(keys) if key in self.keys]

    def others(self, *read: int) -> list[str]:
        """The headers of all columns but these."""
        return [cell for at, cell in enumerate(self.cells) if cell and at not in read]

    def has_choice(self, choice: str) -> bool:
        """Whether it has the column that `ROLE=HEADER` names."""
        return column_key(choice.partition("=")[2]) in self.keys


def as_headers(rows: list[list[str]], options: ReadOptions) -> list[Header]:
    """Each of these rows as a header."""
    headers = []
    for index, cells in enumerate(rows):
        below = [row for row in rows[index + 1 : index + 1 + _SHOWN_ROWS] if any(row)]
        # R writes a matrix without the cell in its corner.
        is_narrow = bool(cells and below) and len(below[0]) == len(cells) + 1
        if is_narrow and column_key(below[0][0]) == column_key(cells[0]):
            cells = ["", *cells]
        headers.append(Header(cells, options, below))
    return headers


def column_key(name: str) -> str:
    # A byte-order mark that was once read as Windows-1252 sticks to the first header.
    name = unicodedata.normalize("NFC", name[:200]).removeprefix("ï»¿")
    return "".join(filter(str.isalnum, name.casefold()))
