"""One file or folder for each kind of object. `table.py` lists them, and `base` has what they share."""
