"""Equivalence, sifting and classification, and the executors that run them."""
