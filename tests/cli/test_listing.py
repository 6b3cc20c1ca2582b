"""Classes are printed in bulk, straight from their bytes. That must give the text of the general writers."""

import io
import json

import pytest

import equicode as eq
from equicode.cli import main


def written(codes, format):
    eq.write(codes, file := io.StringIO(), format=format)
    return file.getvalue()


def some_codes():
    codes = [code for q in (2, 9, 13, 101) for code in eq.random_codes(q, 11, 3, count=3, seed=q)]
    named = [eq.LinearCode(code.rows, code.q, name='a,=1? "\u00e9"') for code in codes[::3]]
    others = [eq.LinearCode([], 3, n=30), eq.LinearCode([[1, 1, 0], [1, 1, 0]])]
    return [*named, *codes, *others]


def usual_codes():
    """Those that the core spells."""
    codes = [code for q in (2, 8, 13, 101) for code in eq.random_codes(q, 11, 3, count=60, seed=q)]
    return [
        eq.LinearCode(code.rows, code.q, name=f"c_{i}" if i % 2 and i > 130 else None)
        for i, code in enumerate(codes)
    ]


@pytest.mark.parametrize("codes", [some_codes, usual_codes])
@pytest.mark.parametrize("source", ["qextension", "jsonl"])
@pytest.mark.parametrize("output", [[], ["--json"], ["--to", "qextension"], ["--to", "plain"]], ids=str)
def test_sift_prints_in_bulk_what_it_prints_class_by_class(tmp_path, capfd, codes, source, output):
    path = tmp_path / "codes"
    path.write_text(written(codes(), source), encoding="utf-8")
    assert main(["sift", str(path), *output]) == 0
    in_bulk = capfd.readouterr().out
    # With a store, each class is an object. JSON then has one more key.
    assert main(["sift", str(path), *output, "--store", str(tmp_path / "store")]) == 0
    assert in_bulk == capfd.readouterr().out.replace(',"new":true', "")


def test_classify_prints_what_the_writers_do(capfd):
    codes = list(eq.classify(11, 4, range(3), dual_distance=1))
    arguments = ["classify", "-q", "11", "-n", "4", "-k", "0..2", "--dual-distance", "1"]
    main(arguments)
    texts = [f"# class {i}: order {code.order}\n{written(code, 'plain')}" for i, code in enumerate(codes)]
    assert capfd.readouterr().out == "".join(texts)
    main([*arguments, "--to", "qextension"])
    assert capfd.readouterr().out == written(codes, "qextension")
    main([*arguments, "--json"])
    records = [{"k": code.k, "order": str(code.order)} | json.loads(written(code, "jsonl")) for code in codes]
    assert list(map(json.loads, capfd.readouterr().out.splitlines())) == records


def test_catalog_find_guards_names_against_spreadsheets(tmp_path, capfd):
    path, store = tmp_path / "codes.jsonl", str(tmp_path / "store")
    eq.write(eq.LinearCode([[1, 1]], name="a,=1+1"), path)
    main(["sift", str(path), "--store", store])
    eq.write([eq.LinearCode([[1, 1]], name="a,=1+1"), eq.LinearCode([[1]], name="b;@c")], path)
    capfd.readouterr()
    main(["catalog", "find", store, str(path)])
    output = capfd.readouterr().out
    assert "(a,'=1+1): class" in output
    assert "(b;'@c): not found" in output
