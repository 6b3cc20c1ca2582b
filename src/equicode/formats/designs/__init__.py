"""Formats that hold designs and Hadamard matrices."""
