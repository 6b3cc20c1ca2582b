"""The includes of the C++ core respect its layers, and no folders include each other in a cycle."""

import graphlib
import re
from pathlib import Path

import pytest

CORE = Path(__file__).parents[1] / "cpp"
# Each layer may include only itself and those before it.
LAYERS = ["runtime", "field", "words", "search", "code", "kinds", "sift", "classify", "bindings", "tests"]


def folder_of(path):
    """A kind's bindings belong to the bindings. The invariants are one unit with their ladder."""
    if Path(path).name == "bindings.cpp":
        return "bindings"
    return Path(path).parent.as_posix().replace("code/invariants", "code")


def check(includes):
    """`includes` holds pairs of a file and a header that it includes."""
    graph = graphlib.TopologicalSorter()
    for file, header in includes:
        own, other = folder_of(file), folder_of(header)
        layers = [LAYERS.index(folder.partition("/")[0]) for folder in (own, other)]
        assert layers[0] >= layers[1], f"{file} includes {header} from a later layer"
        if own != other:
            graph.add(own, other)
    graph.prepare()


def test_the_core_keeps_to_its_layers():
    includes = [
        (file.relative_to(CORE).as_posix(), header)
        for file in CORE.rglob("*.[ch]pp")
        for header in re.findall(r'^#include "(.*)"', file.read_text(), re.MULTILINE)
    ]
    assert ("search/search.cpp", "search/search.hpp") in includes
    check(includes)


def test_the_check_notices_a_later_layer_and_a_cycle():
    with pytest.raises(AssertionError, match="later layer"):
        check([("field/matrix.cpp", "search/partition.hpp")])
    with pytest.raises(graphlib.CycleError):
        check(
            [("kinds/ring/z4.cpp", "kinds/signs/signs.hpp"), ("kinds/signs/signs.cpp", "kinds/ring/z4.hpp")]
        )
