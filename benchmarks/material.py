"""The reference material: its corpus, generated when first needed, and its baseline program."""

import argparse
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any, TypeVar

import equicode as eq

from measure import ROOT, Command

_Object = TypeVar("_Object", bound=eq.Object)


def read_as(cls: type[_Object], path: Path, **options: Any) -> Iterator[_Object]:
    """The objects of a file that holds only those of this class."""
    for found in eq.read(path, **options):
        assert isinstance(found, cls)
        yield found


class Material:
    @staticmethod
    def add_arguments(parser: argparse.ArgumentParser) -> None:
        add = parser.add_argument
        add("--reference", type=Path, default=ROOT.parent / "shared", help="default: ../shared")
        add("--work", type=Path, default=ROOT / "build/benchmark", help="keeps the generated corpus")
        add("--scale", type=float, default=1, help="multiplies the size of each set")

    def __init__(self, arguments: argparse.Namespace) -> None:
        self.reference: Path = arguments.reference
        self.work: Path = arguments.work
        self._scale: float = arguments.scale
        self.work.mkdir(parents=True, exist_ok=True)
        subprocess.run(["sh", self.reference / "baseline/build", self.work / "wordgraph"], check=True)

    def corpus_file(self, name: str) -> Path:
        """A set, or two scrambled copies of a named code."""
        folder = self.work / f"scale{self._scale:g}"
        if not (folder / f"{name}.done").exists():
            make: Command = [sys.executable, self.reference / "corpus/make.py", folder, name]
            subprocess.run([*make, "--scale", str(self._scale)], check=True)
            (folder / f"{name}.done").touch()
        return next(path for kind in ("sets", "codes") if (path := folder / kind / f"{name}.txt").exists())

    def zoo_file(self, family: str, name: str) -> Path:
        """Two scrambled copies of one member of a family."""
        folder = self.work / f"zoo-{family}"
        if not (folder / "done").exists():
            subprocess.run([sys.executable, self.reference / "corpus/zoo.py", folder, family], check=True)
            (folder / "done").touch()
        return folder / family / f"{name}.jsonl"

    def baseline_commands(self, codes: list[eq.LinearCode]) -> list[Command]:
        eq.write(codes, self.work / "sample.txt", format="qextension")
        return [[self.work / "wordgraph", solver, self.work / "sample.txt"] for solver in ("nauty", "traces")]
