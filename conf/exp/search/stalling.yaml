# Coop-moves under which large runs hit any budget that we can afford. They are run on Table 3 only.
include: [table3]
solver: {batch: 4}
agents: {unattacked_move: true, ties: leftmost, prefer_row_mates: false}
repeats: 3
max_steps: 3000
variants:
  first_cooperative_cell: {agents: {coop_target: any, coop_stays: [never, if_cooperative]}}
  any_cooperative_cell: {agents: {coop_target: any, coop_stays: if_cooperative, ties: random}}
  stays_if_cooperative: {agents: {coop_stays: if_cooperative, coop_density: 0.1}}
