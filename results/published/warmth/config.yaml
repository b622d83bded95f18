exp: warmth
title: Can inheritance and selection find a good warmth?
outputs:
- warmth
parts:
- experiment: warmth
  scenario: ''
  variant: fixed_warmth
  seed: 0
  time_limit: null
  peak_memory: false
  problem:
    kind: random_ksat
    n: 1000
    k: 3
    ratio: 4.1
    planted: false
  solver:
    name: alife_traced
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 0
    max_coop_p: 0
    greedy_start: true
    fixed_weights: true
    warmth:
    - 0.05
    - 0.1
    - 0.15
    - 0.2
    - 0.25
    - 0.3
    - 0.35
  repeats: 15
  max_steps: 30000
- experiment: warmth
  scenario: ''
  variant: no_births
  seed: 0
  time_limit: null
  peak_memory: false
  problem:
    kind: random_ksat
    n: 1000
    k: 3
    ratio: 4.1
    planted: false
  solver:
    name: alife_traced
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 0
    max_coop_p: 0
    greedy_start: true
    warmth: 1
  repeats: 15
  max_steps: 30000
- experiment: warmth
  scenario: ''
  variant: rare_births
  seed: 0
  time_limit: null
  peak_memory: false
  problem:
    kind: random_ksat
    n: 1000
    k: 3
    ratio: 4.1
    planted: false
  solver:
    name: alife_traced
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 0
    max_coop_p: 0
    greedy_start: true
    warmth: 1
    birth_rate: 0.001
  repeats: 15
  max_steps: 30000
- experiment: warmth
  scenario: ''
  variant: some_births
  seed: 0
  time_limit: null
  peak_memory: false
  problem:
    kind: random_ksat
    n: 1000
    k: 3
    ratio: 4.1
    planted: false
  solver:
    name: alife_traced
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 0
    max_coop_p: 0
    greedy_start: true
    warmth: 1
    birth_rate: 0.01
  repeats: 15
  max_steps: 30000
- experiment: warmth
  scenario: ''
  variant: many_births
  seed: 0
  time_limit: null
  peak_memory: false
  problem:
    kind: random_ksat
    n: 1000
    k: 3
    ratio: 4.1
    planted: false
  solver:
    name: alife_traced
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 0
    max_coop_p: 0
    greedy_start: true
    warmth: 1
    birth_rate: 0.1
  repeats: 15
  max_steps: 30000
