"""All code that uses numba's private parts, and small compiled tools such as a bit set."""
