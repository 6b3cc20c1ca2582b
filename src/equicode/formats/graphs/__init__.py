"""Formats that hold graphs."""
