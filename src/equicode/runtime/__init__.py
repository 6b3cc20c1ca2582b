"""Limits, progress, threads, and helpers that know nothing of codes."""
