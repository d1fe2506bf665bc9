"""Tables as an Excel workbook, in which a user's text is never a formula."""

import io
from collections.abc import Mapping, Sequence
from typing import Any

from lowtension_neo4j.reports.text import printable

_WIDEST_COLUMN = 60
_LONGEST_CELL = 32_767  # Excel's limit


def as_workbook(sheets: Mapping[str, Sequence[Mapping[str, Any]]]) -> bytes:
    """A sheet for each name. Its rows have the same keys, which become its headings."""
    from openpyxl import Workbook

    book = Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        if rows:
            _fill(sheet, [list(rows[0]), *(list(row.values()) for row in rows)])
    buffer = io.BytesIO()
    book.save(buffer)
    return buffer.getvalue()


def _fill(sheet: Any, rows: list[list[Any]]) -> None:
    from openpyxl.styles import Alignment, Font

    wrapped = Alignment(wrap_text=True, vertical="top")
    for column, values in enumerate(zip(*rows, strict=True), 1):
        for row, value in enumerate(values, 1):
            cell = sheet.cell(row, column, _printable(value) if isinstance(value, str) else value)
            if isinstance(value, str):
                cell.data_type = "s"  # else openpyxl takes a leading = for a formula
            cell.alignment = wrapped
        heading = sheet.cell(1, column)
        heading.font = Font(bold=True)
        longest = max(len(str(value or "")) for value in values)
        sheet.column_dimensions[heading.column_letter].width = min(longest + 2, _WIDEST_COLUMN)
    sheet.freeze_panes = "A2"


def _printable(text: str) -> str:
    return "\n".join(map(printable, text.splitlines()))[:_LONGEST_CELL]
