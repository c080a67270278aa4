"""A running text as a series of its words or letters."""

import re
import unicodedata

import numpy as np

from rqalines.reading import limits
from rqalines.reading.fields import Kind
from rqalines.reading.table import STRINGS, Column, Hints, Table

TOKENS = ("words", "letters")


def token_table(text: str, hints: Hints) -> Table:
    """Return the words or letters in lower case, without spaces and punctuation."""
    tokens = str(hints.tokens)
    lines = text.split("\n")[(hints.first or 1) - 1 : hints.last]
    text = unicodedata.normalize("NFC", " ".join(lines).lower()).replace("’", "'")
    # Many scripts write vowels as marks, which \w leaves out.
    marks = "".join(c for c in set(text) if unicodedata.category(c).startswith("M"))
    letter = rf"[^\W_][{marks}]*" if marks else r"[^\W_]"
    found = re.findall(
        rf"(?:{letter})+(?:['-](?:{letter})+)*" if tokens == "words" else letter, text
    )
    if not found:
        raise ValueError(f"the text has no {tokens}")
    limits.check_shape(len(found))
    column = Column(1, tokens, Kind.TEXT, np.array(found, dtype=STRINGS))
    return Table([column], name=tokens, origin=f"the {tokens} of the text")
