# The rules that mattered most in pilot runs, combined with each coop_density and merge_threshold.
include: [tables.yaml]
variants:
  leftmost:
    agents:
      unattacked_move: true
      ties: leftmost
      order: [rows, random]
      coop_stays: [never, if_unattacked, if_tied]
      coop_density: [0.1, 0.3, 0.5, 0.7, 0.9]
  own_cell:
    agents:
      prefer_own_cell: true
      ties: [random, leftmost]
      coop_density: [0.1, 0.5, 0.9]
  dense_vector: # only here is a row often without a cooperative cell
    agents:
      unattacked_move: true
      ties: leftmost
      order: random
      coop_stays: [never, if_cooperative]
      coop_fallback: least
      coop_density: 0.9
  earlier: {} # the default rules, with no pull to row-mates; includes the reading `no_pull`
