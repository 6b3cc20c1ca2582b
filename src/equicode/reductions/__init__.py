"""From each kind of object to a matrix or a code for the core, and from the core's answers back."""
