"""All that touches numba's insides, and the small compiled tools that know nothing of agents."""
