"""`equicode canon`."""

from argparse import ArgumentParser, Namespace

from equicode.cli import display, options
from equicode.cli.console import Console
from equicode.engine.equivalence import canonical_forms
from equicode.runtime.chance import remark
from equicode.runtime.integers import decimal

SUMMARY = "the canonical form of each object, with its key and the map onto it"
EXAMPLE = "codes.txt --json"


def add_arguments(parser: ArgumentParser) -> None:
    options.add_input(parser)
    options.add_equivalence(parser)
    options.add_form_version(parser)
    options.add_output(parser, writes_codes=True)


def run(arguments: Namespace, console: Console) -> int:
    forms = canonical_forms(
        console.inputs.objects(),
        arguments.equivalence,
        method=arguments.method,
        form_version=arguments.form_version,
        error_bound=arguments.error_bound,
        jobs=arguments.jobs,
    )
    for index, form in enumerate(forms):
        code, order = form.object._named(form.source.name), decimal(form.order)
        if console.codes_format:
            console.write_code(code, form.error_bound)
        elif console.json:
            record = {"index": index, "key": form.key, "order": order, "map": form.map.to_dict()}
            console.write(display.json_line(record, code, form.error_bound))
        else:
            comments = [
                f"{code.kind} {index}: key {form.key}, order {order}{remark(form.error_bound)}",
                f"map: {display.map_text(form.map)}",
            ]
            console.write(display.commented_matrix(comments, code))
        console.status = display.counted(index + 1, console.inputs.noun)
    return 0
