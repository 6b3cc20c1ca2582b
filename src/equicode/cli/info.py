"""`equicode info`."""

from argparse import ArgumentParser, Namespace
from collections.abc import Iterator

from equicode.cli import display, options, plots
from equicode.cli.console import Console
from equicode.kinds.code import LinearCode
from equicode.kinds.code.properties import CodeInfo, info, minimal_codewords
from equicode.runtime.integers import decimal

SUMMARY = "the parameters, weights and properties of each code"
EXAMPLE = "checks.txt --parity-check --plot weights.png"


def add_arguments(parser: ArgumentParser) -> None:
    options.add_input(parser)
    parser.add_argument("--all-weights", action="store_true", help="count the weights however long it takes")
    parser.add_argument("--minimal-codewords", action="store_true", help="count them, up to scalar multiples")
    options.add_plot(parser, "the weights")
    options.add_output(parser)


def run(arguments: Namespace, console: Console) -> int:
    with plots.picture(arguments) as figure:
        drawn: dict[str, dict[int, int]] = {}
        for title, weights in _write_all(arguments, console):
            if figure is not None and len(drawn) == plots.MAX_CODES:
                console.notice(f"the picture shows only the first {plots.MAX_CODES} codes")
            elif figure is not None:
                drawn[title] = weights
        if figure is not None:
            plots.draw_weights(figure, drawn)
    return 0


def _write_all(arguments: Namespace, console: Console) -> Iterator[tuple[str, dict[int, int]]]:
    """Yields the title and the weights of each code whose words were counted."""
    for index, code in enumerate(console.inputs.codes()):
        console.status = f"code {index}"
        found = info(code, jobs=arguments.jobs, all_weights=arguments.all_weights)
        if found.weights is None:
            console.notice("weights are left out where there are too many words; --all-weights counts them")
        minimal = len(minimal_codewords(code)) if arguments.minimal_codewords else None
        console.write((_as_json if console.json else _as_text)(index, code, found, minimal))
        if found.weights is not None:
            yield _title(index, code, found), found.weights


def _title(index: int, code: LinearCode, found: CodeInfo) -> str:
    parameters = ",".join(str(number) for number in (found.n, found.k, found.d) if number is not None)
    return f"{display.label(index, code)}: [{parameters}] over GF({found.q})"


def _as_json(index: int, code: LinearCode, found: CodeInfo, minimal: int | None) -> str:
    record = display.subject_record(index, code) | found._asdict()
    if minimal is not None:
        record["minimal_codewords"] = minimal
    if found.weights is None:
        return display.json_line(record)
    # The json module refuses integers of thousands of digits, so the counts are spelt here.
    del record["weights"]
    weights = ",".join(f'"{weight}":{decimal(count)}' for weight, count in sorted(found.weights.items()))
    return display.json_line(record).removesuffix("}\n") + ',"weights":{' + weights + "}}\n"


def _as_text(index: int, code: LinearCode, found: CodeInfo, minimal: int | None) -> str:
    counts = sorted((found.weights or {}).items())
    properties = {
        "weights": " ".join(f"{weight}:{decimal(count)}" for weight, count in counts) or "not counted",
        "dual distance": found.dual_distance,
        "divisor": found.divisor,
        "hull dimension": found.hull_dimension,
        "projective": found.projective,
        "self-orthogonal": found.self_orthogonal,
        "Hermitian self-orthogonal": found.hermitian_self_orthogonal,
        "minimal codewords": minimal,
    }
    lines = [_title(index, code, found) + "\n"]
    for name, value in properties.items():
        if value is not None:
            lines.append(f"  {name}: {'yes' if value is True else 'no' if value is False else value}\n")
    return "".join(lines)
