"""From recordings with a sampling rate, WAV, EDF and BDF, to tables."""

import io
import re
import struct
from functools import partial
from typing import Any

from rqalines.reading import limits
from rqalines.reading.fields import Kind
from rqalines.reading.formats.libraries import parsing
from rqalines.reading.messages import printable, quoted
from rqalines.reading.table import Column, Table

_EDF_HEADER = re.compile(rb"(?:0 {7}|\xffBIOSEMI)[^\n]{160}.{16}[ \d]{8}.{44}[- \d]{8}", re.DOTALL)
_CUT_SHORT = "the recording is not as long as its header says; it may have been cut short"


def is_wav(data: bytes) -> bool:
    return data[:4] in (b"RIFF", b"RIFX", b"RF64") and data[8:12] == b"WAVE"


def is_edf(data: bytes) -> bool:
    return _EDF_HEADER.match(data) is not None


def wav_tables(data: bytes) -> list[Table]:
    """Return the channels with their values as they are stored."""
    from scipy.io import wavfile

    with parsing("WAV file") as caught:
        rate, samples = wavfile.read(io.BytesIO(data))
        channels = samples.reshape(len(samples), -1)
        if samples.dtype.kind == "i":  # SciPy moves 24 bits to the top of 32
            order = ">" if data.startswith(b"RIFX") else "<"
            (frame,) = struct.unpack_from(f"{order}H", data, data.index(b"fmt ") + 20)
            channels = channels >> 8 * (samples.itemsize - frame // channels.shape[1])
    limits.check_shape(*channels.shape)
    columns = [Column(number, "", Kind.NUMBER, each) for number, each in enumerate(channels.T, 1)]
    cautions = [_CUT_SHORT] * any("EOF" in str(each.message) for each in caught)
    return [Table(columns, origin="WAV", rate=rate, cautions=cautions)]


def edf_tables(data: bytes) -> list[Table]:
    """Return a table for each signal, in physical units, since their rates may differ."""
    import edfio

    kind, read = ("EDF", edfio.read_edf) if data[0] == ord("0") else ("BDF", edfio.read_bdf)
    tables = []
    with parsing(f"{kind} file") as caught:
        recording: Any = read(io.BytesIO(data), header_encoding="latin-1")
        is_open_ended = data[236:244].strip() == b"-1"
        cautions = [_CUT_SHORT] * (bool(caught) and not is_open_ended)
        if not recording.is_continuous:
            cautions.append("the recording has pauses; its parts were joined without gaps")
        for number, signal in enumerate(recording.signals, start=1):
            name = printable(signal.label)
            column = Column(number, name, Kind.NUMBER, signal.digital)
            column.calibrated = partial(getattr, signal, "data")  # only for the chosen ones
            origin = f"{kind} signal {quoted(name)} in {quoted(signal.physical_dimension)}"
            table = Table([column], name, origin.removesuffix(" in ''"), cautions=cautions)
            table.rate = signal.sampling_frequency
            tables.append(table)
    return [table for table in tables if len(table)]
