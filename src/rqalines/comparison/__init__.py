"""One file's conventional and corrected measures, side by side, as rows and as a picture.

Nothing here knows of a terminal or a workflow, so that both can use it::

    comparison = compare_file(path, Request(columns=(2,), rate=0.1))    # compare.py, request.py
    csv_text([comparison])                                              # records.py
    sheet_bytes(comparison, "png")                                      # sheet.py
"""
