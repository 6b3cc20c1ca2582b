"""The commands on objects other than linear codes, and `--method`."""

import json
from pathlib import Path

import pytest

import equicode as eq

import designs
import models


@pytest.fixture
def things(folder):
    listed = designs.one_of_each_kind()
    eq.write(listed, "things.jsonl")
    return listed


def test_every_kind_gets_answers_in_its_own_terms(run, things):
    forms = run("canon things.jsonl --json")
    Path("forms.jsonl").write_text(forms.out)
    groups = run("aut things.jsonl --json").records
    for thing, record, form, group in zip(things, forms.records, eq.read("forms.jsonl"), groups, strict=True):
        assert (record["kind"], form.name) == (thing.kind, thing.name)
        assert models.meaning(models.image(thing, record["map"])) == models.meaning(form)
        assert group["order"] == record["order"]
        assert ("row_orbits" in group) == (thing.kind in ("matrix", "hadamard", "signs"))
        assert all(
            models.meaning(models.image(thing, g)) == models.meaning(thing) for g in group["generators"]
        )


@pytest.mark.parametrize("command", ["canon", "sift --generators", "sift --canonical", "convert --to plain"])
def test_output_for_people_can_be_read_back(run, things, command):
    Path("again").write_text(run(f"{command} things.jsonl -j 2").out)
    assert run("sift things.jsonl again --count").out == f"{2 * len(things)} objects, {len(things)} classes\n"
    assert run(f"{command} things.jsonl -j 1").out == Path("again").read_text()


def test_hadamard_witness(run):
    Path("two").write_text("++\n+-\n\n-+\n++\n")
    (record,) = run("equiv two --json").records
    assert record["map"].keys() == {"permutation", "signs", "row_permutation", "row_signs"}
    first, second = eq.read("two")
    assert models.image(first, record["map"]) == second
    assert run("equiv two").out.startswith("equivalent\nmap: (")


def test_css_checks_may_each_have_a_file(run):
    Path("all").write_text("1111\n")
    Path("pairs").write_text("1100\n0011\n")
    Path("crossed").write_text("1010\n0101\n")
    assert (
        run("aut --kind css all pairs --no-generators").out
        == "css 0: [[4, 1]]\n  order: 8\n  orbits: {0 1 2 3}\n"
    )
    assert run("equiv --kind css all pairs all crossed").status == 0
    assert run("equiv --kind css all pairs pairs all").status == 1


def test_functions_under_both_equivalences(run):
    cube = designs.power_function(5, 3).table
    Path("tables").write_text(f"{list(cube)}\n{[cube.index(y) for y in range(32)]}\n")
    assert run("equiv tables --kind function").status == 0
    assert run("equiv tables --kind function --equivalence ea").status == 1


def test_the_matrix_method_changes_keys_only(run):
    direct, by_matrix = (
        run(f"sift four hexacode --json --members --method {m}").records for m in ("direct", "matrix")
    )
    assert [(r["members"], r["order"]) for r in direct] == [(r["members"], r["order"]) for r in by_matrix]
    assert not {r["key"] for r in direct} & {r["key"] for r in by_matrix}


@pytest.mark.parametrize(
    ("options", "order"),
    [("binary", 2160), ("binary --equivalence linear", 1080), ("hyperplanes", 720), ("points", 720)],
)
def test_convert_writes_reductions(run, options, order):
    reduced = run(f"convert hexacode --reduce {options}").out
    assert json.loads(run("aut --json", reduced).out)["order"] == str(order)


def test_points_go_back_to_their_code(run):
    points = run("convert hexacode --reduce points --json").out
    assert (
        run("convert --reduce code --to qextension", points).out.strip()
        == Path("hexacode").read_text().strip()
    )


@pytest.mark.parametrize(
    ("command", "message"),
    [
        ("info", "<stdin>: this command takes only linear codes"),
        ("canon --equivalence linear", "the equivalence of the kind 'graph' is permutation, not linear"),
        ("convert --reduce code", "does not take the kind 'graph'"),
        ("canon --rows 3", "needs a kind"),
    ],
)
def test_refusals(run, command, message):
    result = run(command, "Bg\n")
    assert (result.status, result.out) == (2, "")
    assert message in result.err
