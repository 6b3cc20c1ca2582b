"""The public face of the package, and the extension points that CONTRIBUTING.md shows."""

import ast
import inspect
import os
import pickle
import pickletools
import re
import shutil
import subprocess
import sys
from pathlib import Path

import equicode as eq

PACKAGE = Path(eq.__file__).parent
ROOT = Path(__file__).resolve().parents[1]


def imports_of(path):
    return [node for node in ast.walk(ast.parse(path.read_text())) if isinstance(node, ast.ImportFrom)]


def test_type_checkers_see_what_is_exported():
    declared = {
        name.asname: node.module for node in imports_of(PACKAGE / "__init__.pyi") for name in node.names
    }
    assert declared == eq._MODULES
    assert all(hasattr(eq, name) for name in eq.__all__)


def test_no_layer_reaches_up_through_the_public_names():
    """import-linter cannot tell these imports from that of the core."""
    for path in PACKAGE.rglob("*.py"):
        if "cli" not in path.relative_to(PACKAGE).parts:
            names = {
                name.name for node in imports_of(path) if node.module == "equicode" for name in node.names
            }
            assert names <= {"_core", "compatibility"}, path
            assert not re.search(r"(?m)^\s*import equicode$", path.read_text()), path


def public_annotations():
    for name in eq.__all__:
        value = getattr(eq, name)
        members = inspect.getmembers(value) if inspect.isclass(value) else []
        for own, member in [("", value), *members]:
            if not own.startswith("_") or own in ("__init__", "__call__", "__iter__", "__next__"):
                function = member.fget if isinstance(member, property) else member
                yield f"{name}.{own}", str(getattr(function, "__annotations__", ""))


def test_public_signatures_name_their_types():
    annotations = dict(public_annotations())
    assert "MatrixLike" in annotations["LinearCode.__init__"]
    assert [name for name, text in annotations.items() if re.search(r"\bAny\b", text)] == []


def test_pickles_name_no_module_that_may_move():
    values = [eq.golay_code(3), eq.Graph([[0, 1], [1, 0]]), eq.PointMultiset([[1, 2], [0, 1]], 3)]
    values += [found for value in values for found in (eq.canonical_form(value), *eq.sift([value]))]
    values += [values[3].map, values[5].map, values[7].map, next(eq.classify(2, 7, 4, 3))]
    data = pickle.dumps(values, 2)
    named = {argument.split()[0] for code, argument, _ in pickletools.genops(data) if code.name == "GLOBAL"}
    assert {module for module in named if module.startswith("equicode")} == {"equicode.compatibility"}
    assert pickle.loads(data) == values


class OwnCode(eq.LinearCode):
    pass


def test_a_subclass_of_the_user_is_copied_as_itself():
    code = OwnCode([[1, 1]])
    code.note = "mine"
    rebuild, arguments, *_ = code.__reduce_ex__(2)
    assert type(rebuild(*arguments)) is OwnCode


IMPORTS = """
from collections import Counter
from math import factorial, prod
from equicode import LinearCode, _core, weight_distribution
from equicode.algebra.entries import *
from equicode.kinds.base.objects import *
from equicode.kinds.base.permutations import *
from equicode.kinds.base.reduction import *
"""
EXAMPLES = {
    "kinds/clutter.py": "",
    "formats/codes/words.py": """
from equicode.formats.rows.exports import plain_code
from equicode.formats.streams import numbered_lines
""",
    "engine/classification/constraints/max_weight.py": """
from equicode.engine.classification.constraints.base import *
""",
}
USE = """
import equicode as eq
from equicode.cli import main

path, other = eq.Clutter([[1, 1, 0], [0, 1, 1], [1, 1, 0]]), eq.Clutter([[1, 0, 1], [1, 1, 0], [1, 0, 1]])
assert eq.find_equivalence(path, other)(path) == other
assert eq.automorphism_group(path).order == 1
assert eq.canonical_form(path).object.rows == eq.canonical_form(other).object.rows
for name in "a.txt", "a.jsonl":
    eq.write([path, other], name)
    assert list(eq.read(name)) == [path, other]
assert main("sift a.txt --store db --count".split()) == 0

eq.write(eq.golay_code(2), "golay.words")
assert list(eq.read("golay.words", format="words")) == [eq.golay_code(2)]

light = [code for code in eq.classify(2, 9, 3) if max(eq.weight_distribution(code)) <= 6]
assert eq.classify(2, 9, 3, max_weight=6).count()[9, 3] == len(light) > 0
assert main("classify -n 7 -k 3 --max-weight 4 --count".split()) == 0
"""


def test_the_extensions_of_contributing_take_one_file_and_one_line(tmp_path):
    copy = shutil.copytree(PACKAGE, tmp_path / "equicode")
    blocks = re.findall(r"```python\n(.*?)```", (ROOT / "CONTRIBUTING.md").read_text(), re.DOTALL)
    for name, imports in EXAMPLES.items():
        (block,) = (block for block in blocks if block.startswith(f"# src/equicode/{name}"))
        (copy / name).write_text(IMPORTS + imports + block)

    def insert(name, after, line):
        text = (copy / name).read_text()
        assert text.count(after) == 1
        (copy / name).write_text(text.replace(after, after + line))

    for name, start in ("kinds/table.py", "KINDS = {"), ("formats/registry.py", "FORMATS = {"):
        (block,) = (block for block in blocks if block.startswith(start))
        insert(name, f"\n{start}", block.removeprefix(start).removesuffix("}\n") + ",")
    table = "engine/classification/constraints/__init__.py"
    insert(table, "import Weights\n", "from .max_weight import MaxWeight\n")
    insert(table, "    Orthogonality,\n", "    MaxWeight,\n")
    environment = os.environ | {"PYTHONPATH": str(tmp_path)}
    printed = subprocess.check_output([sys.executable, "-c", USE], cwd=tmp_path, env=environment, text=True)
    # Seven nonzero columns give an average weight of 4, so only the simplex code has no heavier word.
    assert printed == "2 objects, 1 class; 1 new, 1 in the store\n1 class\n"
