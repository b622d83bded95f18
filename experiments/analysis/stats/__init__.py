"""Statistics for runs that may have hit their budget."""
