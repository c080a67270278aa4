import io
import warnings

import pytest

import rqalines as rl


@pytest.fixture
def read():
    """Read text or bytes. A warning that the test does not expect fails it."""

    def read(content, *args, **options):
        data = content.encode() if isinstance(content, str) else content
        return rl.read_series(io.BytesIO(data), *args, **options)

    with warnings.catch_warnings():
        warnings.simplefilter("error")
        yield read
