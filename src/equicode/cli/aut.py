"""`equicode aut`."""

from argparse import ArgumentParser, Namespace

from equicode.cli import display, exporting, options
from equicode.cli.console import Console
from equicode.engine.equivalence import automorphism_groups
from equicode.errors import InputError
from equicode.runtime.chance import remark
from equicode.runtime.integers import decimal

SUMMARY = "the automorphism group of each object: order, orbits and generators"
EXAMPLE = "hexacode.txt -q 4 --equivalence linear"


def add_arguments(parser: ArgumentParser) -> None:
    options.add_input(parser)
    options.add_equivalence(parser)
    parser.add_argument("--no-generators", action="store_true", help="print only the order and the orbits")
    exporting.add_option(parser, "write the list `groups`")
    options.add_output(parser)


def run(arguments: Namespace, console: Console) -> int:
    language = exporting.language(arguments, console)
    if language and arguments.no_generators:
        raise InputError(f"a group for {language} needs its generators")
    groups = automorphism_groups(
        console.inputs.objects(),
        arguments.equivalence,
        method=arguments.method,
        error_bound=arguments.error_bound,
        jobs=arguments.jobs,
    )
    generators = not arguments.no_generators
    for index, group in enumerate(groups):
        code, order = group.source, decimal(group.order)
        if language:
            from equicode.formats.systems.groups import added_group

            console.write(added_group(group, code.name, language))
        elif console.json:
            record = display.subject_record(index, code) | {"order": order}
            record |= display.group_record(group, generators=generators)
            console.write(display.json_line(record, error_bound=group.error_bound))
        else:
            console.write(f"{display.label(index, code)}: {code._summary()}\n")
            console.write(f"  order: {order}{remark(group.error_bound)}\n")
            for line in display.group_lines(group, generators=generators):
                console.write(f"  {line}\n")
        console.status = display.counted(index + 1, console.inputs.noun)
    return 0
