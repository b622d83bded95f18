"""Importing user code, and finding all the code that a run uses, whose digest is in its key."""
