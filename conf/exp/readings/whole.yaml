# Rules that affect every table, each with four settings of the rules for row-mates.
include:
  exp1: {problem: &boards {n: {from: 40, to: 390, step: 50}}, solver: {batch: 5}}
  exp2: &row_mates
    problem: *boards
    solver: {batch: 5}
    agents: {prefer_row_mates: [true, false], merge_threshold: [10, 20]}
  exp3: *row_mates
  table2: {solver: {batch: 2}}
  table3: {solver: {batch: 4}, repeats: 60}
  large: {problem: {n: 1500}, repeats: 20}
repeats: 12
max_steps: 400000
variants:
  default: {}
  real_weights: {agents: {whole_weights: false}}
  density_0.1: {agents: {coop_density: 0.1}}
  density_0.9: {agents: {coop_density: 0.9}}
  drawn_density: {agents: {coop_density: 1, drawn_density: true}}
  energy_3000: {agents: {initial_energy: 3000}}
  energy_30000: {agents: {initial_energy: 30000}}
