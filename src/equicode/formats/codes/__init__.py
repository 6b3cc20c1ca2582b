"""Text formats that were made for linear and quantum codes."""
