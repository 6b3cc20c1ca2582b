import bz2
import gzip
import io
import lzma
import os
import random

import pytest

from equicode import LinearCode
from equicode.errors import InputError
from equicode.formats import read, write

CODE = LinearCode([[1, 0, 2], [0, 1, 1]], 3, name="small")
TEXTS = {
    "qextension": "? 2 3 3 small\n102\n011\n\n",
    "plain": "# 2 x 3 matrix over GF(3), name: small\n1 0 2\n0 1 1\n\n",
    "jsonl": '{"kind":"code","q":3,"n":3,"name":"small","rows":[[1,0,2],[0,1,1]]}\n',
}


def written(codes, format):
    text = io.StringIO()
    write(codes, text, format=format)
    return text.getvalue()


@pytest.mark.parametrize("format", TEXTS)
def test_exact_text(format):
    assert written(CODE, format) == TEXTS[format]
    binary = io.BytesIO()
    write([CODE], binary, format=format)
    assert binary.getvalue() == TEXTS[format].encode()


@pytest.mark.parametrize("format", TEXTS)
def test_round_trip(reading, format):
    rng = random.Random(1)
    codes = [
        LinearCode(
            [[rng.randrange(q) for _ in range(n)] for _ in range(k)], q, n=n, name=rng.choice([None, "é 1"])
        )
        for q in (2, 3, 4, 9, 11, 25, 49, 64, 127, 256)
        for n in (1, 2, 2, 3, 9)
        for k in range(4)
    ]
    restored, notices = reading.with_notices(written(codes, format))
    assert restored == codes
    assert [code.name for code in restored] == [code.name for code in codes]
    if format != "qextension":
        assert [code.rows for code in restored] == [code.rows for code in codes]
        assert notices == []


def test_qextension_gets_its_own_numbering_and_independent_rows(reading):
    text = "? 1 9 9\n123456780\n\n? 1 3 25\n1,5,23,\n\n"
    assert written(reading.with_notices(text)[0], "qextension") == text
    assert written(LinearCode([[1, 1], [0, 0], [1, 1]]), "qextension") == "? 1 2 2\n11\n\n"


def test_colors_are_kept_or_refused(reading):
    code = LinearCode([[1, 1, 0]], colors=[5, -1, 5], name="a, colors 1 2 3")
    for format in ("plain", "jsonl"):
        (restored,) = reading.codes(written(code, format))
        assert (restored.colors, restored.name) == ((5, -1, 5), code.name)
    with pytest.raises(InputError, match="cannot hold the colors"):
        written(code, "qextension")


@pytest.mark.parametrize("format", TEXTS)
@pytest.mark.parametrize(
    "name", ["x\n? 1 1 2\n1", "x\r\r111", "! 1 1 2", "\0\x1b[2J\u2028", "Z(2)", "\ud800"]
)
def test_names_stay_names(reading, format, name):
    text = written([LinearCode(CODE.rows, 3, name=name)] * 2, format)
    assert reading.codes(text) == [CODE] * 2
    if format == "qextension":
        assert (text.count("?"), text.count("!")) == (2, 0)


@pytest.mark.parametrize(
    ("name", "format", "unpack"),
    [
        ("a.txt", "plain", bytes),
        ("a.JSONL", "jsonl", bytes),
        ("a.qext.gz", "qextension", gzip.decompress),
        ("a.jsonl.xz", "jsonl", lzma.decompress),
        ("a.bz2", "plain", bz2.decompress),
    ],
)
def test_the_suffix_chooses_format_and_compression(tmp_path, name, format, unpack):
    write([CODE], tmp_path / name)
    assert unpack((tmp_path / name).read_bytes()).decode() == TEXTS[format]
    assert os.listdir(tmp_path) == [name]


def test_a_failure_leaves_everything_as_it_was(tmp_path):
    def failing():
        yield from [CODE] * 5000
        raise KeyboardInterrupt

    (tmp_path / "old").write_text("precious")
    for name in ("old", "new"):
        with pytest.raises(KeyboardInterrupt):
            write(failing(), tmp_path / name)
    assert os.listdir(tmp_path) == ["old"]
    assert (tmp_path / "old").read_text() == "precious"


def test_replacing_keeps_links_and_permissions(tmp_path):
    target, link = tmp_path / "target", tmp_path / "link"
    target.touch(0o600)
    link.symlink_to(target)
    write(CODE, link)
    assert link.is_symlink()
    assert (target.read_text(), target.stat().st_mode & 0o777) == (TEXTS["plain"], 0o600)


def test_a_named_pipe_is_written_in_place(tmp_path):
    os.mkfifo(tmp_path / "pipe")
    with open(os.open(tmp_path / "pipe", os.O_RDONLY | os.O_NONBLOCK)) as far_end:
        write(CODE, tmp_path / "pipe")
        assert far_end.read() == TEXTS["plain"]


@pytest.mark.parametrize("link", [os.symlink, os.link])
def test_a_file_is_not_replaced_while_it_is_the_input(tmp_path, link):
    path = tmp_path / "codes"
    path.write_text("11\n")
    link(path, tmp_path / "alias")
    with pytest.raises(InputError, match="would replace this input"):
        write(read(path), tmp_path / "alias")
    assert path.read_text() == "11\n"
    write(list(read(path)), path)
    assert path.read_text().endswith("1 1\n\n")
