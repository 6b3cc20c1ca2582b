"""Formats that hold named values and arrays: JSON, YAML, and the files of NumPy and MATLAB."""
