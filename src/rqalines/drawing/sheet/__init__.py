"""One page for a comparison. `page` lays it out, and each other file draws one of its parts."""

from rqalines.drawing.sheet.page import draw_sheet, sheet_bytes

__all__ = ["draw_sheet", "sheet_bytes"]
