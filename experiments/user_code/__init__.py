"""A user's own functions, and the key of all the code that a run uses."""
