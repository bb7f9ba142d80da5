"""Turn a workbook's sheets into rows of text.

Run as a program, it reads a workbook from standard input and writes the rows as JSON. So it
imports nothing else of Louver.
"""

import io
import json
import sys
from contextlib import suppress
from datetime import date
from decimal import Decimal


def sheets_in(content: bytes) -> list[list[list[str]]]:
    from python_calamine import CalamineWorkbook

    with CalamineWorkbook.from_filelike(io.BytesIO(content)) as workbook:
        sheets = map(workbook.get_sheet_by_name, workbook.sheet_names)
        return [
            [[_text(value) for value in row] for row in sheet.to_python(skip_empty_area=False)]
            for sheet in sheets
        ]


def _text(value: object) -> str:
    if isinstance(value, date):
        return value.isoformat()[:10]
    if isinstance(value, float):
        if value.is_integer():
            return str(int(value))
        # Never three decimals, which could be taken for thousands.
        return f"{Decimal(value):.4f}".removesuffix("00")
    return str(value).strip()


def _limit_memory(most: int) -> None:
    """Where the system allows it. A crash must not write the statement to a core file."""
    if sys.platform != "win32":
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        with suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_AS, (most, most))


if __name__ == "__main__":
    _limit_memory(int(sys.argv[1]))
    json.dump(sheets_in(sys.stdin.buffer.read()), sys.stdout)
