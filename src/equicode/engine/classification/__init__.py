"""One code of each class with given parameters. `run.py` is where a classification starts."""
