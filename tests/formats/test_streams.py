import bz2
import gzip
import io
import lzma
from itertools import islice

import pytest

from equicode import _core
from equicode.errors import InputError, LimitReached, TimeLimitReached
from equicode.formats import read, streams
from equicode.runtime.watching import watch

TEXTS = {
    "qextension": "Codes trouvés\n? 2 3 2\n101\n011\n\n? 1 2 2\n11\n",
    "plain": "Codes trouvés\n101\n011\n\n11\n",
    "magma-printed": "Codes trouvés\n[101]\n[011]\n\n[1 1]\n",
    "jsonl": '{"rows": [[1,0,1],[0,1,1]], "name": "trouvé"}\n{"rows": [[1,1]]}\n',
}
SAVED = {
    "utf-8": str.encode,
    **{
        name: lambda text, name=name: text.encode(name)
        for name in ["utf-8-sig", "utf-16", "utf-32", "cp1252"]
    },
    "utf-16-be": lambda text: ("\ufeff" + text).encode("utf-16-be"),
    "utf-16 unmarked": lambda text: text.encode("utf-16-le"),
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "crcrlf": lambda text: text.replace("\n", "\r\r\n").encode(),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "dos": lambda text: text.encode() + b"\x1a",
    "gz": lambda text: gzip.compress(text[:9].encode()) + gzip.compress(text[9:].encode()),
    "xz": lambda text: lzma.compress(text.encode("utf-16")),
    "bz2": lambda text: bz2.compress(text.encode()),
}


@pytest.mark.parametrize("name", TEXTS)
@pytest.mark.parametrize("saved", SAVED)
def test_every_way_of_saving_gives_the_same_codes(reading, name, saved):
    data = SAVED[saved](TEXTS[name])
    for options in ({}, {"step": 1}, {"step": 7, "format": name}):
        assert reading.matrices(data, **options) == [[[1, 0, 1], [0, 1, 1]], [[1, 1]]]


def test_marks_between_joined_files(reading):
    assert len(reading.codes("? 1 1 2\n1\n".encode("utf-8-sig") * 3)) == 3


def test_paths_and_text_files(tmp_path):
    path = tmp_path / "codes"
    path.write_text("101\n")
    with path.open() as file:
        for source in (path, str(path), file, io.StringIO("101")):
            assert [code.rows for code in read(source)] == [((1, 0, 1),)]
        assert not file.closed


@pytest.mark.parametrize("compress", [gzip.compress, lzma.compress, bz2.compress])
def test_damaged_archives(reading, compress):
    data = compress(b"101\n011\n" * 50)
    assert "damaged or cut short" in reading.refusal(data[:-5])
    assert "damaged or cut short" in reading.refusal(data[:14] + bytes(8) + data[22:])


def test_what_is_not_text(reading, tmp_path):
    assert "binary data" in reading.refusal(b"PK\x03\x04\x00v\x00{'descr'")
    assert "damaged" in reading.refusal("101\n011\n".encode("utf-16")[:-1])
    for path in (tmp_path, tmp_path / "absent"):
        with pytest.raises(InputError) as caught:
            next(read(path))
        assert caught.value.source == str(path)


class Endless(io.RawIOBase):
    def __init__(self, piece):
        self._piece = piece

    def read(self, size=-1):
        return self._piece


@pytest.mark.parametrize("name", TEXTS)
def test_reading_is_lazy(name):
    assert len(list(islice(read(Endless(TEXTS[name].encode() + b"\n")), 10))) == 10


def test_an_endless_line_is_refused(monkeypatch):
    monkeypatch.setattr(streams, "MAX_LINE", 1000)
    with pytest.raises(InputError, match="longer than 1000"):
        next(read(Endless(b"1")))


@pytest.mark.parametrize("start", [b"101", gzip.compress(b"101", mtime=0)[:12]])
def test_a_time_limit_is_not_bad_input(start):
    class Stalling(io.BytesIO):
        def read1(self, size=-1):
            if piece := super().read1(size):
                return piece
            raise TimeLimitReached("late")

    with pytest.raises(TimeLimitReached):
        next(read(Stalling(start)))


MARKET = "%%MatrixMarket matrix coordinate integer general\n30000 30000 1\n1 1 1\n"
NPY = b"\x93NUMPY\1\0\x42\0{'descr': '|u1', 'fortran_order': False, 'shape': (30000, 30000)}\n"
ALIST = "30000 20000\n1 2\n" + "1 " * 30000 + "\n"


@pytest.mark.parametrize(
    "data", [MARKET, NPY, ALIST, "2 2 15000\n0 -1\n-1 0\n"], ids=["mtx", "npy", "alist", "qc"]
)
def test_an_announced_size_is_checked_against_the_memory_limit(reading, data):
    options = {"format": "alist"} if data is ALIST else {"format": "qc"} if data[:1] == "2" else {}
    with watch(max_memory=1 << 40):
        resident = (1 << 40) - _core.spare_memory()
    with watch(max_memory=resident + (100 << 20)), pytest.raises(LimitReached, match="MiB more are needed"):
        reading.codes(data, **options)


def test_an_announced_size_is_checked_against_the_limits_of_the_kind(reading):
    assert reading.refusal(MARKET, kind="graph").startswith("2: the graph has 30000 vertices")
    assert "the graph has 30000 vertices" in reading.refusal(NPY, kind="graph")
    assert "the limit over Z4" in reading.refusal(MARKET, kind="z4")


@pytest.mark.parametrize(("n", "rows"), [(64800, 32400), (64800, 100), (20000, 60000)])
def test_an_alist_past_the_limit_says_so(reading, n, rows):
    refusal = reading.refusal(f"{n} {rows}\n1 1\n{'1 ' * n}\n{'1 ' * rows}\n")
    assert refusal.startswith("1: ")
    assert "past the limit" in refusal
