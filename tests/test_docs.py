"""The examples in the manual run, and print what they show."""

import doctest
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
COMMANDS = [
    match.groups()
    for page in PAGES
    for block in re.findall(r"```console\n(.*?)```", page.read_text(), re.DOTALL)
    for match in re.finditer(r"^\$ (.*)\n((?:[^$].*\n)+)", block, re.MULTILINE)
]


@pytest.mark.parametrize(
    "page", [page for page in PAGES if ">>>" in page.read_text()], ids=lambda page: page.name
)
def test_python_examples(page, monkeypatch):
    monkeypatch.chdir(ROOT)
    failed, attempted = doctest.testfile(str(page), module_relative=False, encoding="utf-8")
    assert attempted
    assert not failed


@pytest.mark.parametrize(("command", "output"), COMMANDS, ids=[command for command, _ in COMMANDS])
def test_commands_that_show_their_output(command, output):
    script = f'equicode() {{ "$PYTHON" -m equicode "$@"; }}; {command}'
    environment = os.environ | {"PYTHON": sys.executable}
    assert subprocess.check_output(script, shell=True, cwd=ROOT, env=environment, text=True) == output
