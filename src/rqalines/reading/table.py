"""The form to which every format is brought: columns that have not yet been interpreted."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

from rqalines.reading.fields import MISSING_WORDS, Kind
from rqalines.reading.messages import quoted

Floats = NDArray[np.float64]
Cells = NDArray[Any]
STRINGS = np.dtypes.StringDType()


@dataclass(eq=False)
class Column:
    number: int  # from 1, as in the file
    name: str  # empty if the file gives none
    kind: Kind
    cells: Cells  # strings from text and sheets; numbers or dates from arrays
    other_names: tuple[str, ...] = ()  # from the further lines of a header

    @property
    def is_text(self) -> bool:
        return self.cells.dtype == STRINGS

    def __str__(self) -> str:
        return f"column {self.number}" + (f" {quoted(self.name)}" if self.name else "")


@dataclass(eq=False)
class Table:
    """A text file, a sheet or an array."""

    columns: list[Column]
    name: str = ""  # of the sheet or variable
    origin: str = ""  # for the description: which lines, which sheet
    line_numbers: NDArray[np.int64] | None = None
    missing_words: frozenset[str] = MISSING_WORDS
    decimal_mark: str | None = None  # as far as the table as a whole shows it
    clock: Column | None = None  # a time that is stored beside the table
    doubt: str = ""  # another way to read the table, to be mentioned with its first column
    cautions: list[str] = field(default_factory=list)  # warnings, should this table be chosen

    def __len__(self) -> int:
        return len(self.columns[0].cells)

    def place(self, row: int) -> str:
        if self.line_numbers is None:
            return f"sample {row + 1}"
        return f"{'row' if self.name else 'line'} {self.line_numbers[row]}"
