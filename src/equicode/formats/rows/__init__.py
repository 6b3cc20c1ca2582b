"""The spelling of entries, rows and matrices, which several formats share."""
