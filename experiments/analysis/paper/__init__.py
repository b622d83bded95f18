"""The paper's numbers and claims, and what explains our runs."""
