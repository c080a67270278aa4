"""The bytes of binary files, for the reader's tests."""

import io

import numpy as np
import openpyxl
import scipy.io


def npy(array):
    stream = io.BytesIO()
    np.save(stream, array)
    return stream.getvalue()


def npz(array):
    stream = io.BytesIO()
    np.savez(stream, array)
    return stream.getvalue()


def mat(variables, **options):
    stream = io.BytesIO()
    scipy.io.savemat(stream, variables, **options)
    data = stream.getvalue()
    # The free text at the start of a version 5 file holds the time of writing.
    return data if options.get("format") == "4" else b"MATLAB 5.0".ljust(116) + data[116:]


def xlsx(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    stream = io.BytesIO()
    book.save(stream)
    return stream.getvalue()
