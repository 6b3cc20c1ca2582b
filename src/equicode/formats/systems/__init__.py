"""One module for each algebra system or programming language: what it reads, and what it prints."""
