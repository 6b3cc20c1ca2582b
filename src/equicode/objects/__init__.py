"""Immutable values: fields, codes, maps and groups."""
