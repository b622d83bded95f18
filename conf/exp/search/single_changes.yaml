# Rules that affect every table, each tried by itself.
include: [tables.yaml]
agents:
  unattacked_move: true
  ties: leftmost
  order: random
variants:
  real_weights: {agents: {whole_weights: false}}
  neighbour: {agents: {random_target: neighbour}}
  drawn_density: {agents: {coop_density: 1, drawn_density: true}}
