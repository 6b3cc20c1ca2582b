"""Running the native core on many codes: batches, threads and time limits."""
