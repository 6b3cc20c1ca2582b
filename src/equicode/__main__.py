"""`python -m equicode` is the `equicode` command."""

import sys

from equicode.cli import main

if __name__ == "__main__":
    sys.exit(main())
