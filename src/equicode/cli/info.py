"""`equicode info`."""

from argparse import ArgumentParser, Namespace
from collections.abc import Iterator

from equicode.cli import display, options, plots
from equicode.cli.console import Console
from equicode.kinds.code import LinearCode
from equicode.kinds.code.properties import CodeInfo, minimal_codewords, survey
from equicode.runtime.chance import remark
from equicode.runtime.integers import decimal
from equicode.runtime.limits import stop_after, thread_count

SUMMARY = "the parameters, weights and properties of each code"
EXAMPLE = "checks.txt --parity-check --plot weights.png"


def add_arguments(parser: ArgumentParser) -> None:
    options.add_input(parser)
    parser.add_argument("--all-weights", action="store_true", help="count the weights however long it takes")
    parser.add_argument("--exact", action="store_true", help="find the distances however long it takes")
    options.add_error_bound(parser)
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
    threads, how = (
        thread_count(arguments.jobs),
        {"all_weights": arguments.all_weights, "exact": arguments.exact},
    )
    for index, code in enumerate(console.inputs.codes()):
        console.status = f"code {index}"
        text = _Text(index, code, console)
        with stop_after(None, threads):
            preview = None if console.json else text.preview
            found = survey(code, threads, arguments.error_bound or 0, preview=preview, **how)
        if found.weights is None:
            console.notice("weights are left out where there are too many words; --all-weights counts them")
        if (found.d_bounds and not found.d) or (found.dual_distance_bounds and not found.dual_distance):
            sooner = "" if arguments.error_bound else ", and --error-bound may do so sooner"
            console.notice(f"a distance that takes long to find has only bounds; --exact finds it{sooner}")
        minimal = len(minimal_codewords(code)) if arguments.minimal_codewords else None
        console.write(_as_json(index, code, found, minimal) if console.json else text.rest(found, minimal))
        if found.weights is not None:
            yield _title(index, code, found), found.weights


def _title(index: int, code: LinearCode, found: CodeInfo) -> str:
    numbers = found.n, found.k, None if found.d_bounds else found.d
    parameters = ",".join(str(number) for number in numbers if number is not None)
    return f"{display.label(index, code)}: [{parameters}] over GF({found.q})"


def _as_json(index: int, code: LinearCode, found: CodeInfo, minimal: int | None) -> str:
    record = display.subject_record(index, code) | found._asdict() | vars(found)
    if minimal is not None:
        record["minimal_codewords"] = minimal
    if found.weights is None:
        return display.json_line(record)
    # The json module refuses integers of thousands of digits, so the counts are spelt here.
    del record["weights"]
    weights = ",".join(f'"{weight}":{decimal(count)}' for weight, count in sorted(found.weights.items()))
    return display.json_line(record).removesuffix("}\n") + ',"weights":{' + weights + "}}\n"


class _Text:
    """The lines about one code. After a preview, only those that tell something new are added."""

    def __init__(self, index: int, code: LinearCode, console: Console) -> None:
        self._index, self._code, self._console = index, code, console
        self._shown: dict[str, object] = {}

    def preview(self, found: CodeInfo) -> None:
        self._console.write(self._lines(found, None, None))
        self._console.flush()

    def rest(self, found: CodeInfo, minimal: int | None) -> str:
        counts = sorted((found.weights or {}).items())
        weights = " ".join(f"{weight}:{decimal(count)}" for weight, count in counts)
        return self._lines(found, weights or "not counted", minimal)

    def _lines(self, found: CodeInfo, weights: str | None, minimal: int | None) -> str:
        is_in_title = not found.d_bounds and self._shown.get("distance") is None
        properties = {
            "distance": None if is_in_title else _distance(found.d, found.d_bounds, found),
            "weights": weights,
            "dual distance": _distance(found.dual_distance, found.dual_distance_bounds, found),
            "divisor": found.divisor,
            "hull dimension": found.hull_dimension,
            "projective": found.projective,
            "self-orthogonal": found.self_orthogonal,
            "Hermitian self-orthogonal": found.hermitian_self_orthogonal,
            "minimal codewords": minimal,
        }
        lines = [] if self._shown else [_title(self._index, self._code, found) + "\n"]
        for name, value in properties.items():
            if value is not None and value != self._shown.get(name):
                lines.append(f"  {name}: {'yes' if value is True else 'no' if value is False else value}\n")
        self._shown = properties
        return "".join(lines)


def _distance(value: int | None, bounds: tuple[int, int] | None, found: CodeInfo) -> object:
    if bounds is None:
        return value
    return f"from {bounds[0]} to {bounds[1]}" if value is None else f"{value}{remark(found.error_bound)}"
