"""Other solvers, held to the same checker, clock and budgets as the agents."""
