"""The file of a store: its tables and records. Nothing here searches."""
