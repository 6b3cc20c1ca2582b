import io
import warnings

import pytest

from equicode.errors import FormatNotice, InputError
from equicode.formats import read


class Trickle(io.RawIOBase):
    """Hands over a few bytes at a time, as a slow pipe does."""

    def __init__(self, data, step):
        self._data, self._step = io.BytesIO(data), step

    def read(self, size=-1):
        return self._data.read(min(size, self._step))


class Reading:
    """Reads text from memory. A notice is an error unless the test asks for notices."""

    def codes(self, text, step=None, **options):
        codes, notices = self.with_notices(text, step, **options)
        assert notices == []
        return codes

    def with_notices(self, text, step=None, **options):
        data = text.encode() if isinstance(text, str) else text
        with warnings.catch_warnings(record=True, action="always", category=FormatNotice) as caught:
            codes = list(read(Trickle(data, step) if step else io.BytesIO(data), **options))
        return codes, [str(warning.message) for warning in caught]

    def matrices(self, text, **options):
        return [[list(row) for row in code.rows] for code in self.codes(text, **options)]

    def refusal(self, text, **options):
        """The error as `line: cause`."""
        with pytest.raises(InputError) as caught:
            self.with_notices(text, **options)
        assert caught.value.source == "<stream>"
        return f"{caught.value.line}: {caught.value.cause}"


@pytest.fixture(scope="session")
def reading():
    return Reading()
