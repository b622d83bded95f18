# The agents, averaged over `batch` runs, with the counts of searches that exp=readings needs.
batch: 1
