# @package _global_
# The closest to the paper's tables: `leftmost`, with the agents in a random order, and a coop-move
# that cooperates with few rows (coop_density 0.1) and leaves its cell only for a better one.
agents:
  unattacked_move: true
  ties: leftmost
  prefer_row_mates: false
  merge_threshold: 60
  order: random
  coop_density: 0.1
  coop_stays: if_tied
