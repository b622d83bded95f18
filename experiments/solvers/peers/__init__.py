"""Other solvers to compare with, under the same checker, clock and budgets as the agents."""
