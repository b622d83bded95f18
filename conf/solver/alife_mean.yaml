# The agents, with a row for the mean of `batch` runs, and the counts that `readings` prices.
batch: 1
