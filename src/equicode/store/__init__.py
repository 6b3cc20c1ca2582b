"""The catalogue on disk: classes of objects, and the state of the jobs that find them."""
