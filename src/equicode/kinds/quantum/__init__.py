"""Codes on qubits."""
