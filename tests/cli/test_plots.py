"""`--plot`."""

import sys
from pathlib import Path

import pytest
from matplotlib.figure import Figure

# Older versions of Matplotlib cause some. Python hides those from users, but pytest would make notes of them.
pytestmark = pytest.mark.filterwarnings("ignore::DeprecationWarning")


@pytest.fixture
def figures(monkeypatch):
    """Those that have been saved."""
    saved, save = [], Figure.savefig

    def record(figure, *arguments, **options):
        saved.append(figure)
        save(figure, *arguments, **options)

    monkeypatch.setattr(Figure, "savefig", record)
    return saved


def test_weights(run, figures):
    assert run("info hexacode --plot w.png") == run("info hexacode")
    assert Path("w.png").read_bytes().startswith(b"\x89PNG")
    (line,) = figures[0].axes[0].lines
    assert {x: round(10**y) for x, y in line.get_xydata()} == {0: 1, 4: 45, 6: 18}


def test_many_codes_whose_names_are_not_tex(run, figures):
    result = run("info --plot w.svg", stdin="? 1 2 2 $\\nothing$\n11\n" * 11)
    assert (result.status, len(figures[0].axes[0].lines)) == (0, 10)
    assert "only the first 10" in result.err


def test_counts(run, figures):
    assert run("classify -n 3..4 -k 2..4 --count --plot c.pdf").status == 0
    assert Path("c.pdf").read_bytes().startswith(b"%PDF")
    numbers = {text.get_position(): text.get_text() for text in figures[0].axes[0].texts}
    assert numbers == {(2, 3): "2", (3, 3): "1", (2, 4): "3", (3, 4): "3", (4, 4): "1"}


@pytest.mark.parametrize(
    ("command", "cause"),
    [
        ("info hexacode --plot w.txt", ".png, .svg or .pdf"),
        ("info hexacode --plot missing/w.png", "No such file"),
        ("info hexacode --plot w.png -o w.png", "a file of its own"),
        ("info old.svg --plot old.svg", "would replace this input"),
        ("info missing --plot old.svg", "No such file"),
        ("classify -n 3 -k 2 --plot w.png", "needs --count"),
    ],
)
def test_refusals_come_first_and_change_no_file(run, folder, command, cause):
    Path("old.svg").write_text("11\n")
    before = {path: path.read_bytes() for path in folder.iterdir()}
    result = run(command)
    assert (result.status, result.out) == (2, "")
    assert cause in result.err
    assert {path: path.read_bytes() for path in folder.iterdir()} == before


def test_without_matplotlib(run, monkeypatch):
    monkeypatch.setitem(sys.modules, "matplotlib.figure", None)
    result = run("info hexacode --plot w.png")
    assert (result.status, result.out) == (2, "")
    assert "pip install matplotlib" in result.err
