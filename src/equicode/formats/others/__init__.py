"""Formats that hold Hadamard matrices or the tables of functions."""
