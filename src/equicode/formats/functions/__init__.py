"""Formats that hold functions between binary vector spaces, such as S-boxes."""
