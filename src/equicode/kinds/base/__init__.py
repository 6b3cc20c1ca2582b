"""What all kinds share: objects, maps, reductions to the core, groups and canonical forms."""
