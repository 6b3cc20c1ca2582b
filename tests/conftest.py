from pathlib import Path

import pytest

from equicode import _core


@pytest.fixture
def force():
    """Lets only the rung of that name refine."""
    yield lambda rung: _core.force_rung(None if rung is None else _core.RUNGS.index(rung))
    _core.force_rung(None)


@pytest.fixture(scope="session")
def shared():
    """The reference material beside the checkout. Tests that need it are skipped where it is absent."""
    folder = Path(__file__).resolve().parents[2] / "shared"
    if not (folder / "data").is_dir():
        pytest.skip("the reference material in ../shared is absent")
    return folder
