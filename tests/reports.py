"""Reads the reports that `-v` prints."""

import re


def invariants_used(reports):
    return {
        re.sub(r" \(\d+\)", "", part) for line in reports for part in line.split(": ")[1].split(", ")[:-1]
    }
