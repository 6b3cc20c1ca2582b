import os
from pathlib import Path

import pytest

from equicode import _core

# Tests start processes in other folders, where a relative PYTHONPATH would find nothing.
if paths := os.environ.get("PYTHONPATH"):
    os.environ["PYTHONPATH"] = os.pathsep.join(map(os.path.abspath, paths.split(os.pathsep)))


@pytest.fixture
def only(monkeypatch):
    """Lets only the invariant of that name refine codes."""
    usual = _core.Canonization

    def use(name):
        class Canonization(usual):
            def __init__(self, *arguments, **options):
                super().__init__(*arguments, **options, only_invariant=name)

        monkeypatch.setattr(_core, "Canonization", Canonization)

    return use


@pytest.fixture(scope="session")
def shared():
    """The reference material beside the checkout. Tests that need it are skipped where it is absent."""
    folder = Path(__file__).resolve().parents[2] / "shared"
    if not (folder / "data").is_dir():
        pytest.skip("the reference material in ../shared is absent")
    return folder
