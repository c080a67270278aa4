"""Telling comments from rows that begin with the same mark."""

import re

from rqalines.reading.fields import Kind, is_missing, resembles_number, shape
from rqalines.reading.table import Hints
from rqalines.reading.text.dialect import Dialect, detect_dialect
from rqalines.reading.text.roles import Role, role_of
from rqalines.reading.text.splitting import CONTINUED

MARK = re.compile(r"^\s*(?:[#%!]+\0?|//) ?")
_LABEL = re.compile(r"\s*[#%!]\w")
# A number after a delimiter shows that the # is part of a field, unless only numbers precede it.
_REMARK = re.compile(
    r"^([-+.,;\d\s]*\d) +# .*|(?<=\d)[ \t]+#(?: (?:(?![,;\t|][-+.]?\d).)*)?$",
)
_END_OF_HEADER = re.compile(r"\W*end[ _]?(?:of[ _]?)?header\W*", re.IGNORECASE)


def without_remarks(lines: list[str]) -> list[str]:
    return [_REMARK.sub(r"\1", line) if "#" in line and '"' not in line else line for line in lines]


def content(lines: list[str], span: range, hints: Hints) -> tuple[list[int], Dialect | None]:
    """Return which lines of `span` are neither blank nor comments, and their dialect."""
    filled = [i for i in span[_marked_header(lines[span.start :]) :] if lines[i].strip()]
    marked = {i for i in filled if MARK.match(lines[i]) and not _begins_with_cell(lines, i, hints)}
    plain = [i for i in filled if i not in marked]
    labels = [i for i in marked if _LABEL.match(lines[i])]
    dialect = detect_dialect([lines[i] for i in plain], hints)
    if labels and (dialect is None or len(plain) < 2):
        dialect = detect_dialect([lines[i] for i in sorted(plain + labels)], hints)
    if dialect is None or next(k for k in dialect.kinds if k is not Kind.MISSING) is not Kind.TEXT:
        return plain, dialect
    # Among labels, #5 is one more; but #S5 among S4 and S6 is a row that was commented out.
    usual = {shape(next(filter(None, row), "")) for row in dialect.rows}
    rows = [
        i
        for i in labels
        if role_of(lines[i], dialect) <= Role.SPOILT
        if (label := next(filter(None, dialect.parse(lines[i])[0])))
        if shape(label[1:]) not in usual
        if label[1].isdigit() or not plain or i > plain[0]
    ]
    return sorted(plain + rows), dialect


def hides_row(comment: str, dialect: Dialect) -> bool:
    """Tell a comment that has the shape of a row, with its mark or without."""
    bare = MARK.sub("", comment)
    if comment.startswith(CONTINUED) and '"' in dialect.parse(bare)[0][0]:
        return False
    if role_of(bare, dialect) is Role.ROW and Kind.NUMBER in dialect.parse(bare)[1]:
        return True
    fields, kinds = dialect.parse(comment)
    has_value = Kind.NUMBER in kinds or _LABEL.match(comment) is not None
    is_remark = comment.startswith(CONTINUED) or MARK.fullmatch(fields[0]) is not None
    return len(fields) == dialect.width and has_value and not is_remark


def _begins_with_cell(lines: list[str], index: int, hints: Hints) -> bool:
    """Tell a line that begins with a spreadsheet's error value. A rule of # has comments by it."""
    first = re.split(r"[,;|\s]", lines[index].strip(), maxsplit=1)[0].strip('"')
    if set(first) == {"#"}:
        around = lines[max(index - 1, 0) : index + 2]
        if any(re.match(r"\s*#+(?: +[^\W\d_]|[a-zA-Z]{3}|$(?<!###))", line) for line in around):
            return False
    return is_missing(first, hints.words)


def _marked_header(lines: list[str]) -> int:
    """Count the lines up to a mark such as LabVIEW's, above which settings may look like data."""
    length = 0
    for count, line in enumerate(lines[:200], start=1):
        if any(map(resembles_number, line.split()[:1])):
            break
        if _END_OF_HEADER.fullmatch(line):
            length = count
    return length
