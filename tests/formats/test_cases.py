"""Files as public repositories and common tools lay them out, from the reference material."""

import csv
import json
import shlex

from equicode.cli import main


def test_each_case_is_read_as_expected(shared, capfd):
    with open(shared / "cases/expected.tsv") as table:
        cases = list(csv.DictReader(table, delimiter="\t"))
    assert cases
    found = {}
    for case in cases:
        arguments = [str(shared / "cases" / case["file"]), *shlex.split(case["flags"])]
        main(["convert", *arguments, "--to", "jsonl"])
        output, notices = capfd.readouterr()
        kinds = [json.loads(line)["kind"] for line in output.splitlines()]
        main(["aut", *arguments, "--json"])
        orders = [str(json.loads(line)["order"]) for line in capfd.readouterr().out.splitlines()]
        found[case["file"]] = (
            kinds,
            "notice" if case["order"] == "notice" and notices else "".join(orders[:1]),
        )
    assert found == {case["file"]: ([case["kind"]] * int(case["objects"]), case["order"]) for case in cases}
