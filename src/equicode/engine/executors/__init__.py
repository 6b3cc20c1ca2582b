"""Runs labellings and searches on threads or on a Dask cluster."""
