from pathlib import Path

import pytest


@pytest.fixture(scope="session")
def shared():
    """The reference material beside the checkout. Tests that need it are skipped where it is absent."""
    folder = Path(__file__).resolve().parents[2] / "shared"
    if not (folder / "data").is_dir():
        pytest.skip("the reference material in ../shared is absent")
    return folder
