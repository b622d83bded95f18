# Rules under which most large runs hit any budget that we can afford. Each is run on one table.
include:
  table3: {agents: {coop_target: any}, solver: {batch: 4}, max_steps: 20000}
  table2: {agents: {min_random_p: 1}, solver: {batch: 2}, max_steps: 30000}
repeats: 3
