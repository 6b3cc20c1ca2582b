"""What Magma, GAP, Sage and codetables.de read and print."""
