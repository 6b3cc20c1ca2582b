"""Measures what it costs to write all results to a file, beside finding them.

Needs the reference material. Prints a Markdown table, and exits with 1 if a target is missed.
"""

import argparse
import sys
from pathlib import Path

from material import Material
from measure import EQUICODE, Command, Targets, in_turns, machine, print_heading, print_row

PARTS = ("sift", "classify", "canon")
SUFFIXES = {"plain": ".txt", "JSON Lines": ".jsonl", "Q-Extension": ".qext"}


def compare(
    title: str, finding: Command, printing: Command, outputs: dict[str, Path], target: float, repeats: int
) -> int:
    """Prints a row for each output, and returns how many miss the target."""
    commands = [finding, *([*printing, "-o", path] for path in outputs.values())]
    found, *printed = in_turns([[*EQUICODE, *command, "-j", "1"] for command in commands], repeats)
    targets = Targets()
    for (format, path), cost in zip(outputs.items(), printed, strict=True):
        ratio = targets.at_most(cost.cpu / found.cpu, target)
        print_row(
            [title, format, f"{path.stat().st_size / 1e6:,.0f}", f"{found.cpu:.1f}", f"{cost.cpu:.1f}", ratio]
        )
        path.unlink()
    return targets.missed


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    Material.add_arguments(parser)
    parser.add_argument("--only", choices=PARTS, nargs="+", default=PARTS)
    parser.add_argument(
        "--repeats", type=int, default=5, help="for all but the classification, which runs once"
    )
    arguments = parser.parse_args()
    material, repeats = Material(arguments), arguments.repeats
    outputs = {format: material.work / f"printed{suffix}" for format, suffix in SUFFIXES.items()}
    print(machine())
    print_heading("command", "output", "MB", "seconds to find", "with printing", "ratio")
    missed = 0
    if "sift" in arguments.only:
        sift: Command = ["sift", material.corpus_file("r20_10_2")]
        missed += compare(
            "`sift` of r20_10_2, over `--count`", [*sift, "--count"], sift, outputs, 1.5, repeats
        )
    if "classify" in arguments.only:
        classify = ["classify", "-n", "16", "-k", "8", "-d", "3"]
        title, plain = "`classify` of [16,8,≥3], over `--count --verify`", {"plain": outputs["plain"]}
        missed += compare(title, [*classify, "--count", "--verify"], classify, plain, 1.5, 1)
    if "canon" in arguments.only:
        toric = material.zoo_file("quantum", "toric32")
        del outputs["Q-Extension"]
        title = "`canon` of the 2048-qubit toric code, over `aut`"
        missed += compare(title, ["aut", toric], ["canon", toric], outputs, 2, repeats)
    return 1 if missed else 0


if __name__ == "__main__":
    sys.exit(main())
