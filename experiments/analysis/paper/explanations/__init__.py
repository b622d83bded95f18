"""Why the runs come out as they do. Each module draws a figure and returns what it found."""
