# The second stage: Observation 2, for the reading `first` and the six likeliest of the first stage.
include:
  exp3b: &figure8 {problem: {n: [200, 300]}, solver: {batch: 3}, repeats: 10, max_steps: 100000}
  exp3c: *figure8
  exp4: *figure8
  no_random.yaml: {}
variants:
  ours: {}
  no_pull: {agents: {prefer_row_mates: false}}
  no_pull_15: {agents: {prefer_row_mates: false, merge_threshold: 15}}
  no_pull_dense: {agents: {prefer_row_mates: false, coop_density: 0.9}}
  no_pull_drawn: {agents: {prefer_row_mates: false, coop_density: 1, drawn_density: true}}
  no_pull_coop_from_1: {agents: {prefer_row_mates: false, min_coop_p: 1}}
  no_pull_coop_from_1_10: {agents: {prefer_row_mates: false, min_coop_p: 1, merge_threshold: 10}}
