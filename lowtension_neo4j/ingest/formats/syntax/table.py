"""Tables, however they were saved: any separator, a title above the header, or a workbook."""

import csv
import io
import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import chain, islice, takewhile

from lowtension_neo4j.core import limits
from lowtension_neo4j.core.progress import log
from lowtension_neo4j.core.text import quoted
from lowtension_neo4j.ingest.formats.syntax.header import Header, as_headers
from lowtension_neo4j.ingest.formats.syntax.numbers import Numbers
from lowtension_neo4j.ingest.formats.syntax.source import Source
from lowtension_neo4j.ingest.formats.syntax.workbook import read_workbook
from lowtension_neo4j.ingest.records import Skip

Row = tuple[int, list[str]]

_SEPARATORS = ",\t;|"
_TITLE_ROWS = 30
_TOTALS = {"Total", "TOTAL", "total", "Grand Total", "Grand total"}
_ENOUGH_ROWS = 2
_OPEN_QUOTE = "a quote is never closed. Close or double it, or export a cut-off file again"
_QUOTED = re.compile(r'"(?>(?:[^"]|"")*)"')
_JSON = re.compile(r"\s*(\[?\s*\{|\[\s*$)")


@dataclass
class Table:
    source: Source
    header: Header
    rows: Iterable[Row]
    skipped: list[Skip]
    """The rows that hold no data. It fills as `rows` is read."""
    separator: str = ""
    may_be_ragged: bool = False
    may_have_notes: bool = True
    """Whether a row with no separator is a note, or has only its first cell filled in."""

    def taken_for(self, roles: tuple[str, ...]) -> "Table":
        """Note that it is read as a kind of table which takes these roles from `--column`."""
        self.source.headers.append((self.header.cells, roles))
        return self

    @cached_property
    def numbers(self) -> Numbers:
        return Numbers(self.source, self.separator)

    def number(self, cell: str, line: int, column: int) -> float:
        """A number with a decimal point or comma. NaN for a cell that says there is none."""
        try:
            return self.numbers.read(cell)
        except ValueError:
            raise self.source.error(
                f"{quoted(cell)} in column {quoted(self.header.cells[column])} is not a plain "
                "number. Write it like 1234.5, or choose another column with --column",
                line,
            ) from None


def find_tables(source: Source, fits: Callable[[Header], bool]) -> Iterator[Table]:
    """The table in a text file, or those in a workbook's sheets, whose header `fits`."""
    if source.is_workbook:
        yield from _sheets(source, fits)
    elif separator := find_separator(source, fits):
        rows = _csv_rows(source, source.lines(), separator)
        if table := _below_header(source, rows, fits, separator):
            yield table


def find_separator(
    source: Source, fits: Callable[[Header], bool], rows: int = _TITLE_ROWS
) -> str | None:
    """The separator that gives the first fitting header, if possible of several columns."""
    csv.field_size_limit(limits.FIELD_CHARACTERS)
    found = []
    lines = list(
        takewhile(lambda line: not _JSON.match(line), islice(io.StringIO(source.head), rows))
    )
    for order, separator in enumerate(_SEPARATORS):
        headers = as_headers([_cells(line, separator) for line in lines], source.options)
        for number, header in enumerate(headers):
            if fits(header):
                found.append((header.width == 1, number, -header.width, order, separator))
    return min(found)[-1] if found else None


def likely_header(source: Source) -> Header | None:
    """The widest of the first rows, if the file looks like a table at all."""
    if source.is_workbook:
        rows = [cells for sheet in read_workbook(source).values() for _, cells in sheet[:3]]
    else:
        lines = source.head.strip().split("\n")[:3]
        split = ([_cells(line, separator) for line in lines] for separator in _SEPARATORS)
        tables = [
            rows
            for rows in split
            # Some programs end each row but the header with a separator.
            if len(rows[-1]) > 1
            and any(
                0 <= len(rows[-1]) - len(row) <= (not rows[-1][-1]) for row in rows[:-1] or rows
            )
        ]
        rows = list(chain.from_iterable(tables)) or [
            [line] for line in lines[:1] if len(line.split()) == 1
        ]
    # The first cell is not counted, since a header leaves it blank above the rows' names.
    widest = max(rows, key=lambda cells: (sum(map(bool, cells[1:])), any(cells)), default=[])
    return Header(filter(None, widest), source.options) if any(widest) else None


def table_of(source: Source, records: list[tuple[int, dict[str, str]]], *first: str) -> Table:
    """A table from the attributes of a graph file's nodes or edges."""
    names = list(dict.fromkeys(chain(first, *(values for _, values in records))))
    if len(names) > 2 * limits.PROFILE_DIMENSIONS:
        raise source.error(f"has over the limit of {2 * limits.PROFILE_DIMENSIONS:,} attributes")
    rows = (
        (line, [*(values.get(name, "").strip() for name in names), ""]) for line, values in records
    )
    return Table(source, Header(names, source.options), rows, [])


def _cells(line: str, separator: str) -> list[str]:
    return next(csv.reader([line], delimiter=separator), [])


def _below_header(
    source: Source, rows: Iterator[Row], fits: Callable[[Header], bool], separator: str = ""
) -> Table | None:
    top = list(islice(rows, _TITLE_ROWS))
    headers = as_headers([cells for _, cells in top], source.options)
    fitting = [index for index, header in enumerate(headers) if fits(header)]
    if not fitting:
        return None
    # A title such as "Authors" fits too, but the header below it is wider.
    start = next((index for index in fitting if headers[index].width > 1), fitting[0])
    skipped = [Skip(line, "a row above the header") for line, cells in top[:start] if any(cells)]
    table = Table(source, headers[start], (), skipped, separator)
    table.rows = _body(table, chain(top[start + 1 :], rows))
    return table


def _body(table: Table, rows: Iterable[Row]) -> Iterator[Row]:
    source, header, skipped = table.source, table.header, table.skipped
    width, short_rows, line = len(header.cells), [], 0
    for line, cells in rows:
        cells = list(map(str.strip, cells))
        if not any(cells):
            continue
        if len(cells) != width:
            if any(cells[width:]) and not table.may_be_ragged:
                raise source.error(
                    f"has {len(cells)} cells, but the header has {width}. Put quotes round a value "
                    "that holds the separator, such as a decimal comma",
                    line,
                )
            if len(cells) == 1 and header.width > 1 and table.may_have_notes:
                skipped.append(Skip(line, "a row with no separator, such as a footnote"))
                continue
            short_rows += [line] if len(cells) < width - 1 else []
            cells = (cells + [""] * width)[:width]
        if cells == header.cells or cells[0] in _TOTALS:
            skipped.append(Skip(line, "the header again, or a row of totals"))
            continue
        cells.append("")
        yield line, cells
    if short_rows == [line] and line > _ENOUGH_ROWS:
        log.warning(
            "%s: only the last row is incomplete, so the file may be cut off.", source.place(line)
        )


def _csv_rows(source: Source, lines: Iterator[str], separator: str) -> Iterator[Row]:
    # Web of Science's tabs come with no quoting, and its titles may start with a quote.
    is_unquoted = separator == "\t" and "\nPT\t" in f"\n{source.head[:2000]}"
    reader = csv.reader(
        chain(lines, ["\0"]),
        delimiter=separator,
        skipinitialspace=True,
        quoting=csv.QUOTE_NONE if is_unquoted else csv.QUOTE_MINIMAL,
    )
    line = 1
    try:
        for cells in reader:
            # The NUL after the last line ends up inside a cell only if a quote is still open.
            if cells and cells[-1].endswith("\0"):
                if cells != ["\0"]:
                    raise source.error(_OPEN_QUOTE, line)
                return
            if cells:
                yield line, [_unquoted(cell) for cell in cells] if is_unquoted else cells
            line = reader.line_num + 1
    except csv.Error as error:
        raise source.error(
            f"a cell is over the limit of {limits.FIELD_CHARACTERS:,} characters. "
            "Look for a quote that is never closed",
            line,
        ) from error


def _unquoted(cell: str) -> str:
    """Take off the quotes that a spreadsheet adds when it saves such a file again."""
    return cell[1:-1].replace('""', '"') if _QUOTED.fullmatch(cell) else cell


def _sheets(source: Source, fits: Callable[[Header], bool]) -> Iterator[Table]:
    for title, rows in read_workbook(source).items():
        if table := _below_header(source, iter(rows), fits):
            yield table
        elif any(any(cells) for _, cells in rows):
            log.warning(
                "%s: sheet %s has no known header, so it is left out.", source.path, quoted(title)
            )
