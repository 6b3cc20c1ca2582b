"""The one reader of brackets, which serves the source text of every system. It runs nothing."""
