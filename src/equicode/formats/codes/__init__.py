"""Formats that hold codes and other matrices."""
