"""Reading series from files as people have them.

`source` fetches the bytes. `text`, `workbook`, `matlab` and `arrays` turn them into tables.
`selection` picks the columns, `time_axis` finds their time, and `series` puts them together.
"""

from rqalines.reading.series import read_series

__all__ = ["read_series"]
