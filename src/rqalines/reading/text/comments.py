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
    marked = {i for i in filled if MARK.match(lines[i])}
    plain = [i for i in filled if i not in marked]
    dialect = detect_dialect([lines[i] for i in plain], hints)
    if marked and (dialect is None or len(plain) < 2):  # all labels may begin with a mark
        wider = [lines[i] for i in filled if i not in marked or _LABEL.match(lines[i])]
        dialect = detect_dialect(wider, hints)
    if dialect is None:
        return plain, None
    has_labels = next(k for k in dialect.kinds if k is not Kind.MISSING) is Kind.TEXT
    usual = {shape(next(filter(None, row), "")) for row in dialect.rows}

    def is_row(index: int) -> bool:
        fields = dialect.parse(lines[index])[0]
        first = next(filter(None, fields), "")
        if len(fields) != dialect.width:
            return False
        if is_missing(first, hints.words):  # a spreadsheet's error, unless a rule by a comment
            around = [lines[i] for i in (index - 1, index + 1) if i in marked]
            is_rule = dialect.width == 1 and set(first) == {"#"}
            return not is_rule or all(is_missing(line.strip(), hints.words) for line in around)
        # Among labels, #5 is one more; but #S5 among S4 and S6 is a row that was commented out.
        is_label = has_labels and bool(_LABEL.match(first)) and shape(first[1:]) not in usual
        is_label = is_label and (first[1].isdigit() or not plain or index > plain[0])
        return is_label and role_of(lines[index], dialect) <= Role.SPOILT

    return [i for i in filled if i not in marked or is_row(i)], dialect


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


def _marked_header(lines: list[str]) -> int:
    """Count the lines up to a mark such as LabVIEW's, above which settings may look like data."""
    length = 0
    for count, line in enumerate(lines[:200], start=1):
        if any(map(resembles_number, line.split()[:1])):
            break
        if _END_OF_HEADER.fullmatch(line):
            length = count
    return length
