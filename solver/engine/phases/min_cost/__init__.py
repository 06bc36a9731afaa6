"""The search for the least cost. Both goals share their `steps`, and each has its own order and its own proof."""
