exp: readings
title: Which program did the authors run? The paper, simulated under many readings
outputs:
- readings
parts:
- experiment: exp1
  scenario: default
  variant: ''
  problem:
    kind: queens
    n:
      step: 50
      from: 40
      to: 390
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    max_least_p: 90
    max_coop_p: 20
  repeats: 12
  max_steps: 400000
  solver:
    batch: 5
    name: alife_mean
  seed: 1999
- experiment: exp2
  scenario: default
  variant: ''
  problem:
    kind: queens
    n:
      step: 50
      from: 40
      to: 390
  time_limit: null
  peak_memory: false
  agents:
    row_num: 2
    run_num: 2
    max_random_p: 1
    max_least_p: 90
    max_coop_p: 20
    prefer_row_mates:
    - true
    - false
    merge_threshold:
    - 10
    - 20
  repeats: 12
  max_steps: 400000
  solver:
    batch: 5
    name: alife_mean
  seed: 1999
- experiment: exp3
  scenario: default
  variant: ''
  problem:
    kind: queens
    n:
      step: 50
      from: 40
      to: 390
  time_limit: null
  peak_memory: false
  agents:
    row_num: 3
    run_num: 3
    max_random_p: 1
    max_least_p: 90
    max_coop_p: 20
    prefer_row_mates:
    - true
    - false
    merge_threshold:
    - 10
    - 20
  repeats: 12
  max_steps: 400000
  solver:
    batch: 5
    name: alife_mean
  seed: 1999
- experiment: exp5
  scenario: default
  variant: least
  problem:
    kind: queens
    n: 300
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_least_p:
      step: 10
      from: 20
      to: 200
    max_coop_p: 150
  repeats: 12
  max_steps: 400000
  solver:
    batch: 2
    name: alife_mean
  seed: 1999
- experiment: exp5
  scenario: default
  variant: coop
  problem:
    kind: queens
    n: 300
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_coop_p:
      step: 10
      from: 20
      to: 200
    max_least_p: 150
  repeats: 12
  max_steps: 400000
  solver:
    batch: 2
    name: alife_mean
  seed: 1999
- experiment: exp6
  scenario: default
  variant: least
  problem:
    kind: queens
    n: 400
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_least_p:
      step: 10
      from: 20
      to: 200
    max_coop_p: 150
  repeats: 12
  max_steps: 400000
  solver:
    batch: 2
    name: alife_mean
  seed: 1999
- experiment: exp6
  scenario: default
  variant: coop
  problem:
    kind: queens
    n: 400
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_coop_p:
      step: 10
      from: 20
      to: 200
    max_least_p: 150
  repeats: 12
  max_steps: 400000
  solver:
    batch: 2
    name: alife_mean
  seed: 1999
- experiment: exp7
  scenario: default
  variant: least
  problem:
    kind: queens
    n: 700
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_least_p:
      step: 10
      from: 20
      to: 200
    max_coop_p: 150
  repeats: 12
  max_steps: 400000
  solver:
    batch: 2
    name: alife_mean
  seed: 1999
- experiment: exp7
  scenario: default
  variant: coop
  problem:
    kind: queens
    n: 700
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_coop_p:
      step: 10
      from: 20
      to: 200
    max_least_p: 150
  repeats: 12
  max_steps: 400000
  solver:
    batch: 2
    name: alife_mean
  seed: 1999
- experiment: exp8
  scenario: default
  variant: least
  problem:
    kind: queens
    n: 1000
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_least_p:
      step: 10
      from: 20
      to: 200
    max_coop_p: 150
  repeats: 12
  max_steps: 400000
  solver:
    batch: 2
    name: alife_mean
  seed: 1999
- experiment: exp8
  scenario: default
  variant: coop
  problem:
    kind: queens
    n: 1000
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_coop_p:
      step: 10
      from: 20
      to: 200
    max_least_p: 150
  repeats: 12
  max_steps: 400000
  solver:
    batch: 2
    name: alife_mean
  seed: 1999
- experiment: exp9
  scenario: default
  variant: mostly_coop
  problem:
    kind: queens
    n: 300
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_coop_p: 200
    max_least_p: 50
  max_steps: 400000
  solver:
    batch: 4
    name: alife_mean
  repeats: 60
  seed: 1999
- experiment: exp9
  scenario: default
  variant: balanced
  problem:
    kind: queens
    n: 300
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_coop_p: 125
    max_least_p: 125
  max_steps: 400000
  solver:
    batch: 4
    name: alife_mean
  repeats: 60
  seed: 1999
- experiment: exp9
  scenario: default
  variant: mostly_least
  problem:
    kind: queens
    n: 300
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_coop_p: 50
    max_least_p: 200
  max_steps: 400000
  solver:
    batch: 4
    name: alife_mean
  repeats: 60
  seed: 1999
- experiment: exp10
  scenario: default
  variant: mostly_coop
  problem:
    kind: queens
    n: 700
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_coop_p: 200
    max_least_p: 50
  max_steps: 400000
  solver:
    batch: 4
    name: alife_mean
  repeats: 60
  seed: 1999
- experiment: exp10
  scenario: default
  variant: balanced
  problem:
    kind: queens
    n: 700
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_coop_p: 125
    max_least_p: 125
  max_steps: 400000
  solver:
    batch: 4
    name: alife_mean
  repeats: 60
  seed: 1999
- experiment: exp10
  scenario: default
  variant: mostly_least
  problem:
    kind: queens
    n: 700
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_coop_p: 50
    max_least_p: 200
  max_steps: 400000
  solver:
    batch: 4
    name: alife_mean
  repeats: 60
  seed: 1999
- experiment: large
  scenario: default
  variant: ''
  problem:
    kind: queens
    n: 1500
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_least_p: 200
    max_coop_p: 150
  max_steps: 400000
  repeats: 20
  solver:
    name: alife_mean
  seed: 1999
- experiment: exp1
  scenario: real_weights
  variant: ''
  problem:
    kind: queens
    n:
      step: 50
      from: 40
      to: 390
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    max_least_p: 90
    max_coop_p: 20
    whole_weights: false
  repeats: 12
  max_steps: 400000
  solver:
    batch: 5
    name: alife_mean
  seed: 1999
- experiment: exp2
  scenario: real_weights
  variant: ''
  problem:
    kind: queens
    n:
      step: 50
      from: 40
      to: 390
  time_limit: null
  peak_memory: false
  agents:
    row_num: 2
    run_num: 2
    max_random_p: 1
    max_least_p: 90
    max_coop_p: 20
    prefer_row_mates:
    - true
    - false
    merge_threshold:
    - 10
    - 20
    whole_weights: false
  repeats: 12
  max_steps: 400000
  solver:
    batch: 5
    name: alife_mean
  seed: 1999
- experiment: exp3
  scenario: real_weights
  variant: ''
  problem:
    kind: queens
    n:
      step: 50
      from: 40
      to: 390
  time_limit: null
  peak_memory: false
  agents:
    row_num: 3
    run_num: 3
    max_random_p: 1
    max_least_p: 90
    max_coop_p: 20
    prefer_row_mates:
    - true
    - false
    merge_threshold:
    - 10
    - 20
    whole_weights: false
  repeats: 12
  max_steps: 400000
  solver:
    batch: 5
    name: alife_mean
  seed: 1999
- experiment: exp5
  scenario: real_weights
  variant: least
  problem:
    kind: queens
    n: 300
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_least_p:
      step: 10
      from: 20
      to: 200
    max_coop_p: 150
    whole_weights: false
  repeats: 12
  max_steps: 400000
  solver:
    batch: 2
    name: alife_mean
  seed: 1999
- experiment: exp5
  scenario: real_weights
  variant: coop
  problem:
    kind: queens
    n: 300
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_coop_p:
      step: 10
      from: 20
      to: 200
    max_least_p: 150
    whole_weights: false
  repeats: 12
  max_steps: 400000
  solver:
    batch: 2
    name: alife_mean
  seed: 1999
- experiment: exp6
  scenario: real_weights
  variant: least
  problem:
    kind: queens
    n: 400
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_least_p:
      step: 10
      from: 20
      to: 200
    max_coop_p: 150
    whole_weights: false
  repeats: 12
  max_steps: 400000
  solver:
    batch: 2
    name: alife_mean
  seed: 1999
- experiment: exp6
  scenario: real_weights
  variant: coop
  problem:
    kind: queens
    n: 400
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_coop_p:
      step: 10
      from: 20
      to: 200
    max_least_p: 150
    whole_weights: false
  repeats: 12
  max_steps: 400000
  solver:
    batch: 2
    name: alife_mean
  seed: 1999
- experiment: exp7
  scenario: real_weights
  variant: least
  problem:
    kind: queens
    n: 700
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_least_p:
      step: 10
      from: 20
      to: 200
    max_coop_p: 150
    whole_weights: false
  repeats: 12
  max_steps: 400000
  solver:
    batch: 2
    name: alife_mean
  seed: 1999
- experiment: exp7
  scenario: real_weights
  variant: coop
  problem:
    kind: queens
    n: 700
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_coop_p:
      step: 10
      from: 20
      to: 200
    max_least_p: 150
    whole_weights: false
  repeats: 12
  max_steps: 400000
  solver:
    batch: 2
    name: alife_mean
  seed: 1999
- experiment: exp8
  scenario: real_weights
  variant: least
  problem:
    kind: queens
    n: 1000
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_least_p:
      step: 10
      from: 20
      to: 200
    max_coop_p: 150
    whole_weights: false
  repeats: 12
  max_steps: 400000
  solver:
    batch: 2
    name: alife_mean
  seed: 1999
- experiment: exp8
  scenario: real_weights
  variant: coop
  problem:
    kind: queens
    n: 1000
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_coop_p:
      step: 10
      from: 20
      to: 200
    max_least_p: 150
    whole_weights: false
  repeats: 12
  max_steps: 400000
  solver:
    batch: 2
    name: alife_mean
  seed: 1999
- experiment: exp9
  scenario: real_weights
  variant: mostly_coop
  problem:
    kind: queens
    n: 300
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_coop_p: 200
    max_least_p: 50
    whole_weights: false
  max_steps: 400000
  solver:
    batch: 4
    name: alife_mean
  repeats: 60
  seed: 1999
- experiment: exp9
  scenario: real_weights
  variant: balanced
  problem:
    kind: queens
    n: 300
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_coop_p: 125
    max_least_p: 125
    whole_weights: false
  max_steps: 400000
  solver:
    batch: 4
    name: alife_mean
  repeats: 60
  seed: 1999
- experiment: exp9
  scenario: real_weights
  variant: mostly_least
  problem:
    kind: queens
    n: 300
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_coop_p: 50
    max_least_p: 200
    whole_weights: false
  max_steps: 400000
  solver:
    batch: 4
    name: alife_mean
  repeats: 60
  seed: 1999
- experiment: exp10
  scenario: real_weights
  variant: mostly_coop
  problem:
    kind: queens
    n: 700
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_coop_p: 200
    max_least_p: 50
    whole_weights: false
  max_steps: 400000
  solver:
    batch: 4
    name: alife_mean
  repeats: 60
  seed: 1999
- experiment: exp10
  scenario: real_weights
  variant: balanced
  problem:
    kind: queens
    n: 700
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_coop_p: 125
    max_least_p: 125
    whole_weights: false
  max_steps: 400000
  solver:
    batch: 4
    name: alife_mean
  repeats: 60
  seed: 1999
- experiment: exp10
  scenario: real_weights
  variant: mostly_least
  problem:
    kind: queens
    n: 700
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_coop_p: 50
    max_least_p: 200
    whole_weights: false
  max_steps: 400000
  solver:
    batch: 4
    name: alife_mean
  repeats: 60
  seed: 1999
- experiment: large
  scenario: real_weights
  variant: ''
  problem:
    kind: queens
    n: 1500
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_least_p: 200
    max_coop_p: 150
    whole_weights: false
  max_steps: 400000
  repeats: 20
  solver:
    name: alife_mean
  seed: 1999
- experiment: exp1
  scenario: density_0.1
  variant: ''
  problem:
    kind: queens
    n:
      step: 50
      from: 40
      to: 390
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    max_least_p: 90
    max_coop_p: 20
    coop_density: 0.1
  repeats: 12
  max_steps: 400000
  solver:
    batch: 5
    name: alife_mean
  seed: 1999
- experiment: exp2
  scenario: density_0.1
  variant: ''
  problem:
    kind: queens
    n:
      step: 50
      from: 40
      to: 390
  time_limit: null
  peak_memory: false
  agents:
    row_num: 2
    run_num: 2
    max_random_p: 1
    max_least_p: 90
    max_coop_p: 20
    prefer_row_mates:
    - true
    - false
    merge_threshold:
    - 10
    - 20
    coop_density: 0.1
  repeats: 12
  max_steps: 400000
  solver:
    batch: 5
    name: alife_mean
  seed: 1999
- experiment: exp3
  scenario: density_0.1
  variant: ''
  problem:
    kind: queens
    n:
      step: 50
      from: 40
      to: 390
  time_limit: null
  peak_memory: false
  agents:
    row_num: 3
    run_num: 3
    max_random_p: 1
    max_least_p: 90
    max_coop_p: 20
    prefer_row_mates:
    - true
    - false
    merge_threshold:
    - 10
    - 20
    coop_density: 0.1
  repeats: 12
  max_steps: 400000
  solver:
    batch: 5
    name: alife_mean
  seed: 1999
- experiment: exp5
  scenario: density_0.1
  variant: least
  problem:
    kind: queens
    n: 300
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_least_p:
      step: 10
      from: 20
      to: 200
    max_coop_p: 150
    coop_density: 0.1
  repeats: 12
  max_steps: 400000
  solver:
    batch: 2
    name: alife_mean
  seed: 1999
- experiment: exp5
  scenario: density_0.1
  variant: coop
  problem:
    kind: queens
    n: 300
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_coop_p:
      step: 10
      from: 20
      to: 200
    max_least_p: 150
    coop_density: 0.1
  repeats: 12
  max_steps: 400000
  solver:
    batch: 2
    name: alife_mean
  seed: 1999
- experiment: exp6
  scenario: density_0.1
  variant: least
  problem:
    kind: queens
    n: 400
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_least_p:
      step: 10
      from: 20
      to: 200
    max_coop_p: 150
    coop_density: 0.1
  repeats: 12
  max_steps: 400000
  solver:
    batch: 2
    name: alife_mean
  seed: 1999
- experiment: exp6
  scenario: density_0.1
  variant: coop
  problem:
    kind: queens
    n: 400
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_coop_p:
      step: 10
      from: 20
      to: 200
    max_least_p: 150
    coop_density: 0.1
  repeats: 12
  max_steps: 400000
  solver:
    batch: 2
    name: alife_mean
  seed: 1999
- experiment: exp7
  scenario: density_0.1
  variant: least
  problem:
    kind: queens
    n: 700
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_least_p:
      step: 10
      from: 20
      to: 200
    max_coop_p: 150
    coop_density: 0.1
  repeats: 12
  max_steps: 400000
  solver:
    batch: 2
    name: alife_mean
  seed: 1999
- experiment: exp7
  scenario: density_0.1
  variant: coop
  problem:
    kind: queens
    n: 700
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_coop_p:
      step: 10
      from: 20
      to: 200
    max_least_p: 150
    coop_density: 0.1
  repeats: 12
  max_steps: 400000
  solver:
    batch: 2
    name: alife_mean
  seed: 1999
- experiment: exp8
  scenario: density_0.1
  variant: least
  problem:
    kind: queens
    n: 1000
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_least_p:
      step: 10
      from: 20
      to: 200
    max_coop_p: 150
    coop_density: 0.1
  repeats: 12
  max_steps: 400000
  solver:
    batch: 2
    name: alife_mean
  seed: 1999
- experiment: exp8
  scenario: density_0.1
  variant: coop
  problem:
    kind: queens
    n: 1000
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_coop_p:
      step: 10
      from: 20
      to: 200
    max_least_p: 150
    coop_density: 0.1
  repeats: 12
  max_steps: 400000
  solver:
    batch: 2
    name: alife_mean
  seed: 1999
- experiment: exp9
  scenario: density_0.1
  variant: mostly_coop
  problem:
    kind: queens
    n: 300
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_coop_p: 200
    max_least_p: 50
    coop_density: 0.1
  max_steps: 400000
  solver:
    batch: 4
    name: alife_mean
  repeats: 60
  seed: 1999
- experiment: exp9
  scenario: density_0.1
  variant: balanced
  problem:
    kind: queens
    n: 300
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_coop_p: 125
    max_least_p: 125
    coop_density: 0.1
  max_steps: 400000
  solver:
    batch: 4
    name: alife_mean
  repeats: 60
  seed: 1999
- experiment: exp9
  scenario: density_0.1
  variant: mostly_least
  problem:
    kind: queens
    n: 300
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_coop_p: 50
    max_least_p: 200
    coop_density: 0.1
  max_steps: 400000
  solver:
    batch: 4
    name: alife_mean
  repeats: 60
  seed: 1999
- experiment: exp10
  scenario: density_0.1
  variant: mostly_coop
  problem:
    kind: queens
    n: 700
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_coop_p: 200
    max_least_p: 50
    coop_density: 0.1
  max_steps: 400000
  solver:
    batch: 4
    name: alife_mean
  repeats: 60
  seed: 1999
- experiment: exp10
  scenario: density_0.1
  variant: balanced
  problem:
    kind: queens
    n: 700
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_coop_p: 125
    max_least_p: 125
    coop_density: 0.1
  max_steps: 400000
  solver:
    batch: 4
    name: alife_mean
  repeats: 60
  seed: 1999
- experiment: exp10
  scenario: density_0.1
  variant: mostly_least
  problem:
    kind: queens
    n: 700
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_coop_p: 50
    max_least_p: 200
    coop_density: 0.1
  max_steps: 400000
  solver:
    batch: 4
    name: alife_mean
  repeats: 60
  seed: 1999
- experiment: large
  scenario: density_0.1
  variant: ''
  problem:
    kind: queens
    n: 1500
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_least_p: 200
    max_coop_p: 150
    coop_density: 0.1
  max_steps: 400000
  repeats: 20
  solver:
    name: alife_mean
  seed: 1999
- experiment: exp1
  scenario: density_0.9
  variant: ''
  problem:
    kind: queens
    n:
      step: 50
      from: 40
      to: 390
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    max_least_p: 90
    max_coop_p: 20
    coop_density: 0.9
  repeats: 12
  max_steps: 400000
  solver:
    batch: 5
    name: alife_mean
  seed: 1999
- experiment: exp2
  scenario: density_0.9
  variant: ''
  problem:
    kind: queens
    n:
      step: 50
      from: 40
      to: 390
  time_limit: null
  peak_memory: false
  agents:
    row_num: 2
    run_num: 2
    max_random_p: 1
    max_least_p: 90
    max_coop_p: 20
    prefer_row_mates:
    - true
    - false
    merge_threshold:
    - 10
    - 20
    coop_density: 0.9
  repeats: 12
  max_steps: 400000
  solver:
    batch: 5
    name: alife_mean
  seed: 1999
- experiment: exp3
  scenario: density_0.9
  variant: ''
  problem:
    kind: queens
    n:
      step: 50
      from: 40
      to: 390
  time_limit: null
  peak_memory: false
  agents:
    row_num: 3
    run_num: 3
    max_random_p: 1
    max_least_p: 90
    max_coop_p: 20
    prefer_row_mates:
    - true
    - false
    merge_threshold:
    - 10
    - 20
    coop_density: 0.9
  repeats: 12
  max_steps: 400000
  solver:
    batch: 5
    name: alife_mean
  seed: 1999
- experiment: exp5
  scenario: density_0.9
  variant: least
  problem:
    kind: queens
    n: 300
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_least_p:
      step: 10
      from: 20
      to: 200
    max_coop_p: 150
    coop_density: 0.9
  repeats: 12
  max_steps: 400000
  solver:
    batch: 2
    name: alife_mean
  seed: 1999
- experiment: exp5
  scenario: density_0.9
  variant: coop
  problem:
    kind: queens
    n: 300
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_coop_p:
      step: 10
      from: 20
      to: 200
    max_least_p: 150
    coop_density: 0.9
  repeats: 12
  max_steps: 400000
  solver:
    batch: 2
    name: alife_mean
  seed: 1999
- experiment: exp6
  scenario: density_0.9
  variant: least
  problem:
    kind: queens
    n: 400
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_least_p:
      step: 10
      from: 20
      to: 200
    max_coop_p: 150
    coop_density: 0.9
  repeats: 12
  max_steps: 400000
  solver:
    batch: 2
    name: alife_mean
  seed: 1999
- experiment: exp6
  scenario: density_0.9
  variant: coop
  problem:
    kind: queens
    n: 400
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_coop_p:
      step: 10
      from: 20
      to: 200
    max_least_p: 150
    coop_density: 0.9
  repeats: 12
  max_steps: 400000
  solver:
    batch: 2
    name: alife_mean
  seed: 1999
- experiment: exp7
  scenario: density_0.9
  variant: least
  problem:
    kind: queens
    n: 700
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_least_p:
      step: 10
      from: 20
      to: 200
    max_coop_p: 150
    coop_density: 0.9
  repeats: 12
  max_steps: 400000
  solver:
    batch: 2
    name: alife_mean
  seed: 1999
- experiment: exp7
  scenario: density_0.9
  variant: coop
  problem:
    kind: queens
    n: 700
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_coop_p:
      step: 10
      from: 20
      to: 200
    max_least_p: 150
    coop_density: 0.9
  repeats: 12
  max_steps: 400000
  solver:
    batch: 2
    name: alife_mean
  seed: 1999
- experiment: exp8
  scenario: density_0.9
  variant: least
  problem:
    kind: queens
    n: 1000
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_least_p:
      step: 10
      from: 20
      to: 200
    max_coop_p: 150
    coop_density: 0.9
  repeats: 12
  max_steps: 400000
  solver:
    batch: 2
    name: alife_mean
  seed: 1999
- experiment: exp8
  scenario: density_0.9
  variant: coop
  problem:
    kind: queens
    n: 1000
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_coop_p:
      step: 10
      from: 20
      to: 200
    max_least_p: 150
    coop_density: 0.9
  repeats: 12
  max_steps: 400000
  solver:
    batch: 2
    name: alife_mean
  seed: 1999
- experiment: exp9
  scenario: density_0.9
  variant: mostly_coop
  problem:
    kind: queens
    n: 300
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_coop_p: 200
    max_least_p: 50
    coop_density: 0.9
  max_steps: 400000
  solver:
    batch: 4
    name: alife_mean
  repeats: 60
  seed: 1999
- experiment: exp9
  scenario: density_0.9
  variant: balanced
  problem:
    kind: queens
    n: 300
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_coop_p: 125
    max_least_p: 125
    coop_density: 0.9
  max_steps: 400000
  solver:
    batch: 4
    name: alife_mean
  repeats: 60
  seed: 1999
- experiment: exp9
  scenario: density_0.9
  variant: mostly_least
  problem:
    kind: queens
    n: 300
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_coop_p: 50
    max_least_p: 200
    coop_density: 0.9
  max_steps: 400000
  solver:
    batch: 4
    name: alife_mean
  repeats: 60
  seed: 1999
- experiment: exp10
  scenario: density_0.9
  variant: mostly_coop
  problem:
    kind: queens
    n: 700
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_coop_p: 200
    max_least_p: 50
    coop_density: 0.9
  max_steps: 400000
  solver:
    batch: 4
    name: alife_mean
  repeats: 60
  seed: 1999
- experiment: exp10
  scenario: density_0.9
  variant: balanced
  problem:
    kind: queens
    n: 700
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_coop_p: 125
    max_least_p: 125
    coop_density: 0.9
  max_steps: 400000
  solver:
    batch: 4
    name: alife_mean
  repeats: 60
  seed: 1999
- experiment: exp10
  scenario: density_0.9
  variant: mostly_least
  problem:
    kind: queens
    n: 700
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_coop_p: 50
    max_least_p: 200
    coop_density: 0.9
  max_steps: 400000
  solver:
    batch: 4
    name: alife_mean
  repeats: 60
  seed: 1999
- experiment: large
  scenario: density_0.9
  variant: ''
  problem:
    kind: queens
    n: 1500
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_least_p: 200
    max_coop_p: 150
    coop_density: 0.9
  max_steps: 400000
  repeats: 20
  solver:
    name: alife_mean
  seed: 1999
- experiment: exp1
  scenario: drawn_density
  variant: ''
  problem:
    kind: queens
    n:
      step: 50
      from: 40
      to: 390
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    max_least_p: 90
    max_coop_p: 20
    coop_density: 1
    drawn_density: true
  repeats: 12
  max_steps: 400000
  solver:
    batch: 5
    name: alife_mean
  seed: 1999
- experiment: exp2
  scenario: drawn_density
  variant: ''
  problem:
    kind: queens
    n:
      step: 50
      from: 40
      to: 390
  time_limit: null
  peak_memory: false
  agents:
    row_num: 2
    run_num: 2
    max_random_p: 1
    max_least_p: 90
    max_coop_p: 20
    prefer_row_mates:
    - true
    - false
    merge_threshold:
    - 10
    - 20
    coop_density: 1
    drawn_density: true
  repeats: 12
  max_steps: 400000
  solver:
    batch: 5
    name: alife_mean
  seed: 1999
- experiment: exp3
  scenario: drawn_density
  variant: ''
  problem:
    kind: queens
    n:
      step: 50
      from: 40
      to: 390
  time_limit: null
  peak_memory: false
  agents:
    row_num: 3
    run_num: 3
    max_random_p: 1
    max_least_p: 90
    max_coop_p: 20
    prefer_row_mates:
    - true
    - false
    merge_threshold:
    - 10
    - 20
    coop_density: 1
    drawn_density: true
  repeats: 12
  max_steps: 400000
  solver:
    batch: 5
    name: alife_mean
  seed: 1999
- experiment: exp5
  scenario: drawn_density
  variant: least
  problem:
    kind: queens
    n: 300
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_least_p:
      step: 10
      from: 20
      to: 200
    max_coop_p: 150
    coop_density: 1
    drawn_density: true
  repeats: 12
  max_steps: 400000
  solver:
    batch: 2
    name: alife_mean
  seed: 1999
- experiment: exp5
  scenario: drawn_density
  variant: coop
  problem:
    kind: queens
    n: 300
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_coop_p:
      step: 10
      from: 20
      to: 200
    max_least_p: 150
    coop_density: 1
    drawn_density: true
  repeats: 12
  max_steps: 400000
  solver:
    batch: 2
    name: alife_mean
  seed: 1999
- experiment: exp6
  scenario: drawn_density
  variant: least
  problem:
    kind: queens
    n: 400
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_least_p:
      step: 10
      from: 20
      to: 200
    max_coop_p: 150
    coop_density: 1
    drawn_density: true
  repeats: 12
  max_steps: 400000
  solver:
    batch: 2
    name: alife_mean
  seed: 1999
- experiment: exp6
  scenario: drawn_density
  variant: coop
  problem:
    kind: queens
    n: 400
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_coop_p:
      step: 10
      from: 20
      to: 200
    max_least_p: 150
    coop_density: 1
    drawn_density: true
  repeats: 12
  max_steps: 400000
  solver:
    batch: 2
    name: alife_mean
  seed: 1999
- experiment: exp7
  scenario: drawn_density
  variant: least
  problem:
    kind: queens
    n: 700
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_least_p:
      step: 10
      from: 20
      to: 200
    max_coop_p: 150
    coop_density: 1
    drawn_density: true
  repeats: 12
  max_steps: 400000
  solver:
    batch: 2
    name: alife_mean
  seed: 1999
- experiment: exp7
  scenario: drawn_density
  variant: coop
  problem:
    kind: queens
    n: 700
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_coop_p:
      step: 10
      from: 20
      to: 200
    max_least_p: 150
    coop_density: 1
    drawn_density: true
  repeats: 12
  max_steps: 400000
  solver:
    batch: 2
    name: alife_mean
  seed: 1999
- experiment: exp8
  scenario: drawn_density
  variant: least
  problem:
    kind: queens
    n: 1000
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_least_p:
      step: 10
      from: 20
      to: 200
    max_coop_p: 150
    coop_density: 1
    drawn_density: true
  repeats: 12
  max_steps: 400000
  solver:
    batch: 2
    name: alife_mean
  seed: 1999
- experiment: exp8
  scenario: drawn_density
  variant: coop
  problem:
    kind: queens
    n: 1000
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_coop_p:
      step: 10
      from: 20
      to: 200
    max_least_p: 150
    coop_density: 1
    drawn_density: true
  repeats: 12
  max_steps: 400000
  solver:
    batch: 2
    name: alife_mean
  seed: 1999
- experiment: exp9
  scenario: drawn_density
  variant: mostly_coop
  problem:
    kind: queens
    n: 300
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_coop_p: 200
    max_least_p: 50
    coop_density: 1
    drawn_density: true
  max_steps: 400000
  solver:
    batch: 4
    name: alife_mean
  repeats: 60
  seed: 1999
- experiment: exp9
  scenario: drawn_density
  variant: balanced
  problem:
    kind: queens
    n: 300
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_coop_p: 125
    max_least_p: 125
    coop_density: 1
    drawn_density: true
  max_steps: 400000
  solver:
    batch: 4
    name: alife_mean
  repeats: 60
  seed: 1999
- experiment: exp9
  scenario: drawn_density
  variant: mostly_least
  problem:
    kind: queens
    n: 300
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_coop_p: 50
    max_least_p: 200
    coop_density: 1
    drawn_density: true
  max_steps: 400000
  solver:
    batch: 4
    name: alife_mean
  repeats: 60
  seed: 1999
- experiment: exp10
  scenario: drawn_density
  variant: mostly_coop
  problem:
    kind: queens
    n: 700
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_coop_p: 200
    max_least_p: 50
    coop_density: 1
    drawn_density: true
  max_steps: 400000
  solver:
    batch: 4
    name: alife_mean
  repeats: 60
  seed: 1999
- experiment: exp10
  scenario: drawn_density
  variant: balanced
  problem:
    kind: queens
    n: 700
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_coop_p: 125
    max_least_p: 125
    coop_density: 1
    drawn_density: true
  max_steps: 400000
  solver:
    batch: 4
    name: alife_mean
  repeats: 60
  seed: 1999
- experiment: exp10
  scenario: drawn_density
  variant: mostly_least
  problem:
    kind: queens
    n: 700
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_coop_p: 50
    max_least_p: 200
    coop_density: 1
    drawn_density: true
  max_steps: 400000
  solver:
    batch: 4
    name: alife_mean
  repeats: 60
  seed: 1999
- experiment: large
  scenario: drawn_density
  variant: ''
  problem:
    kind: queens
    n: 1500
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_least_p: 200
    max_coop_p: 150
    coop_density: 1
    drawn_density: true
  max_steps: 400000
  repeats: 20
  solver:
    name: alife_mean
  seed: 1999
- experiment: exp1
  scenario: energy_3000
  variant: ''
  problem:
    kind: queens
    n:
      step: 50
      from: 40
      to: 390
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    max_least_p: 90
    max_coop_p: 20
    initial_energy: 3000
  repeats: 12
  max_steps: 400000
  solver:
    batch: 5
    name: alife_mean
  seed: 1999
- experiment: exp2
  scenario: energy_3000
  variant: ''
  problem:
    kind: queens
    n:
      step: 50
      from: 40
      to: 390
  time_limit: null
  peak_memory: false
  agents:
    row_num: 2
    run_num: 2
    max_random_p: 1
    max_least_p: 90
    max_coop_p: 20
    prefer_row_mates:
    - true
    - false
    merge_threshold:
    - 10
    - 20
    initial_energy: 3000
  repeats: 12
  max_steps: 400000
  solver:
    batch: 5
    name: alife_mean
  seed: 1999
- experiment: exp3
  scenario: energy_3000
  variant: ''
  problem:
    kind: queens
    n:
      step: 50
      from: 40
      to: 390
  time_limit: null
  peak_memory: false
  agents:
    row_num: 3
    run_num: 3
    max_random_p: 1
    max_least_p: 90
    max_coop_p: 20
    prefer_row_mates:
    - true
    - false
    merge_threshold:
    - 10
    - 20
    initial_energy: 3000
  repeats: 12
  max_steps: 400000
  solver:
    batch: 5
    name: alife_mean
  seed: 1999
- experiment: exp5
  scenario: energy_3000
  variant: least
  problem:
    kind: queens
    n: 300
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_least_p:
      step: 10
      from: 20
      to: 200
    max_coop_p: 150
    initial_energy: 3000
  repeats: 12
  max_steps: 400000
  solver:
    batch: 2
    name: alife_mean
  seed: 1999
- experiment: exp5
  scenario: energy_3000
  variant: coop
  problem:
    kind: queens
    n: 300
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_coop_p:
      step: 10
      from: 20
      to: 200
    max_least_p: 150
    initial_energy: 3000
  repeats: 12
  max_steps: 400000
  solver:
    batch: 2
    name: alife_mean
  seed: 1999
- experiment: exp6
  scenario: energy_3000
  variant: least
  problem:
    kind: queens
    n: 400
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_least_p:
      step: 10
      from: 20
      to: 200
    max_coop_p: 150
    initial_energy: 3000
  repeats: 12
  max_steps: 400000
  solver:
    batch: 2
    name: alife_mean
  seed: 1999
- experiment: exp6
  scenario: energy_3000
  variant: coop
  problem:
    kind: queens
    n: 400
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_coop_p:
      step: 10
      from: 20
      to: 200
    max_least_p: 150
    initial_energy: 3000
  repeats: 12
  max_steps: 400000
  solver:
    batch: 2
    name: alife_mean
  seed: 1999
- experiment: exp7
  scenario: energy_3000
  variant: least
  problem:
    kind: queens
    n: 700
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_least_p:
      step: 10
      from: 20
      to: 200
    max_coop_p: 150
    initial_energy: 3000
  repeats: 12
  max_steps: 400000
  solver:
    batch: 2
    name: alife_mean
  seed: 1999
- experiment: exp7
  scenario: energy_3000
  variant: coop
  problem:
    kind: queens
    n: 700
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_coop_p:
      step: 10
      from: 20
      to: 200
    max_least_p: 150
    initial_energy: 3000
  repeats: 12
  max_steps: 400000
  solver:
    batch: 2
    name: alife_mean
  seed: 1999
- experiment: exp8
  scenario: energy_3000
  variant: least
  problem:
    kind: queens
    n: 1000
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_least_p:
      step: 10
      from: 20
      to: 200
    max_coop_p: 150
    initial_energy: 3000
  repeats: 12
  max_steps: 400000
  solver:
    batch: 2
    name: alife_mean
  seed: 1999
- experiment: exp8
  scenario: energy_3000
  variant: coop
  problem:
    kind: queens
    n: 1000
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_coop_p:
      step: 10
      from: 20
      to: 200
    max_least_p: 150
    initial_energy: 3000
  repeats: 12
  max_steps: 400000
  solver:
    batch: 2
    name: alife_mean
  seed: 1999
- experiment: exp9
  scenario: energy_3000
  variant: mostly_coop
  problem:
    kind: queens
    n: 300
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_coop_p: 200
    max_least_p: 50
    initial_energy: 3000
  max_steps: 400000
  solver:
    batch: 4
    name: alife_mean
  repeats: 60
  seed: 1999
- experiment: exp9
  scenario: energy_3000
  variant: balanced
  problem:
    kind: queens
    n: 300
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_coop_p: 125
    max_least_p: 125
    initial_energy: 3000
  max_steps: 400000
  solver:
    batch: 4
    name: alife_mean
  repeats: 60
  seed: 1999
- experiment: exp9
  scenario: energy_3000
  variant: mostly_least
  problem:
    kind: queens
    n: 300
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_coop_p: 50
    max_least_p: 200
    initial_energy: 3000
  max_steps: 400000
  solver:
    batch: 4
    name: alife_mean
  repeats: 60
  seed: 1999
- experiment: exp10
  scenario: energy_3000
  variant: mostly_coop
  problem:
    kind: queens
    n: 700
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_coop_p: 200
    max_least_p: 50
    initial_energy: 3000
  max_steps: 400000
  solver:
    batch: 4
    name: alife_mean
  repeats: 60
  seed: 1999
- experiment: exp10
  scenario: energy_3000
  variant: balanced
  problem:
    kind: queens
    n: 700
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_coop_p: 125
    max_least_p: 125
    initial_energy: 3000
  max_steps: 400000
  solver:
    batch: 4
    name: alife_mean
  repeats: 60
  seed: 1999
- experiment: exp10
  scenario: energy_3000
  variant: mostly_least
  problem:
    kind: queens
    n: 700
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_coop_p: 50
    max_least_p: 200
    initial_energy: 3000
  max_steps: 400000
  solver:
    batch: 4
    name: alife_mean
  repeats: 60
  seed: 1999
- experiment: large
  scenario: energy_3000
  variant: ''
  problem:
    kind: queens
    n: 1500
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_least_p: 200
    max_coop_p: 150
    initial_energy: 3000
  max_steps: 400000
  repeats: 20
  solver:
    name: alife_mean
  seed: 1999
- experiment: exp1
  scenario: energy_30000
  variant: ''
  problem:
    kind: queens
    n:
      step: 50
      from: 40
      to: 390
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    max_least_p: 90
    max_coop_p: 20
    initial_energy: 30000
  repeats: 12
  max_steps: 400000
  solver:
    batch: 5
    name: alife_mean
  seed: 1999
- experiment: exp2
  scenario: energy_30000
  variant: ''
  problem:
    kind: queens
    n:
      step: 50
      from: 40
      to: 390
  time_limit: null
  peak_memory: false
  agents:
    row_num: 2
    run_num: 2
    max_random_p: 1
    max_least_p: 90
    max_coop_p: 20
    prefer_row_mates:
    - true
    - false
    merge_threshold:
    - 10
    - 20
    initial_energy: 30000
  repeats: 12
  max_steps: 400000
  solver:
    batch: 5
    name: alife_mean
  seed: 1999
- experiment: exp3
  scenario: energy_30000
  variant: ''
  problem:
    kind: queens
    n:
      step: 50
      from: 40
      to: 390
  time_limit: null
  peak_memory: false
  agents:
    row_num: 3
    run_num: 3
    max_random_p: 1
    max_least_p: 90
    max_coop_p: 20
    prefer_row_mates:
    - true
    - false
    merge_threshold:
    - 10
    - 20
    initial_energy: 30000
  repeats: 12
  max_steps: 400000
  solver:
    batch: 5
    name: alife_mean
  seed: 1999
- experiment: exp5
  scenario: energy_30000
  variant: least
  problem:
    kind: queens
    n: 300
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_least_p:
      step: 10
      from: 20
      to: 200
    max_coop_p: 150
    initial_energy: 30000
  repeats: 12
  max_steps: 400000
  solver:
    batch: 2
    name: alife_mean
  seed: 1999
- experiment: exp5
  scenario: energy_30000
  variant: coop
  problem:
    kind: queens
    n: 300
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_coop_p:
      step: 10
      from: 20
      to: 200
    max_least_p: 150
    initial_energy: 30000
  repeats: 12
  max_steps: 400000
  solver:
    batch: 2
    name: alife_mean
  seed: 1999
- experiment: exp6
  scenario: energy_30000
  variant: least
  problem:
    kind: queens
    n: 400
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_least_p:
      step: 10
      from: 20
      to: 200
    max_coop_p: 150
    initial_energy: 30000
  repeats: 12
  max_steps: 400000
  solver:
    batch: 2
    name: alife_mean
  seed: 1999
- experiment: exp6
  scenario: energy_30000
  variant: coop
  problem:
    kind: queens
    n: 400
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_coop_p:
      step: 10
      from: 20
      to: 200
    max_least_p: 150
    initial_energy: 30000
  repeats: 12
  max_steps: 400000
  solver:
    batch: 2
    name: alife_mean
  seed: 1999
- experiment: exp7
  scenario: energy_30000
  variant: least
  problem:
    kind: queens
    n: 700
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_least_p:
      step: 10
      from: 20
      to: 200
    max_coop_p: 150
    initial_energy: 30000
  repeats: 12
  max_steps: 400000
  solver:
    batch: 2
    name: alife_mean
  seed: 1999
- experiment: exp7
  scenario: energy_30000
  variant: coop
  problem:
    kind: queens
    n: 700
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_coop_p:
      step: 10
      from: 20
      to: 200
    max_least_p: 150
    initial_energy: 30000
  repeats: 12
  max_steps: 400000
  solver:
    batch: 2
    name: alife_mean
  seed: 1999
- experiment: exp8
  scenario: energy_30000
  variant: least
  problem:
    kind: queens
    n: 1000
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_least_p:
      step: 10
      from: 20
      to: 200
    max_coop_p: 150
    initial_energy: 30000
  repeats: 12
  max_steps: 400000
  solver:
    batch: 2
    name: alife_mean
  seed: 1999
- experiment: exp8
  scenario: energy_30000
  variant: coop
  problem:
    kind: queens
    n: 1000
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_coop_p:
      step: 10
      from: 20
      to: 200
    max_least_p: 150
    initial_energy: 30000
  repeats: 12
  max_steps: 400000
  solver:
    batch: 2
    name: alife_mean
  seed: 1999
- experiment: exp9
  scenario: energy_30000
  variant: mostly_coop
  problem:
    kind: queens
    n: 300
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_coop_p: 200
    max_least_p: 50
    initial_energy: 30000
  max_steps: 400000
  solver:
    batch: 4
    name: alife_mean
  repeats: 60
  seed: 1999
- experiment: exp9
  scenario: energy_30000
  variant: balanced
  problem:
    kind: queens
    n: 300
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_coop_p: 125
    max_least_p: 125
    initial_energy: 30000
  max_steps: 400000
  solver:
    batch: 4
    name: alife_mean
  repeats: 60
  seed: 1999
- experiment: exp9
  scenario: energy_30000
  variant: mostly_least
  problem:
    kind: queens
    n: 300
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_coop_p: 50
    max_least_p: 200
    initial_energy: 30000
  max_steps: 400000
  solver:
    batch: 4
    name: alife_mean
  repeats: 60
  seed: 1999
- experiment: exp10
  scenario: energy_30000
  variant: mostly_coop
  problem:
    kind: queens
    n: 700
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_coop_p: 200
    max_least_p: 50
    initial_energy: 30000
  max_steps: 400000
  solver:
    batch: 4
    name: alife_mean
  repeats: 60
  seed: 1999
- experiment: exp10
  scenario: energy_30000
  variant: balanced
  problem:
    kind: queens
    n: 700
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_coop_p: 125
    max_least_p: 125
    initial_energy: 30000
  max_steps: 400000
  solver:
    batch: 4
    name: alife_mean
  repeats: 60
  seed: 1999
- experiment: exp10
  scenario: energy_30000
  variant: mostly_least
  problem:
    kind: queens
    n: 700
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_coop_p: 50
    max_least_p: 200
    initial_energy: 30000
  max_steps: 400000
  solver:
    batch: 4
    name: alife_mean
  repeats: 60
  seed: 1999
- experiment: large
  scenario: energy_30000
  variant: ''
  problem:
    kind: queens
    n: 1500
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_least_p: 200
    max_coop_p: 150
    initial_energy: 30000
  max_steps: 400000
  repeats: 20
  solver:
    name: alife_mean
  seed: 1999
- experiment: exp2
  scenario: thresholds
  variant: ''
  problem:
    kind: queens
    n:
      step: 50
      from: 40
      to: 390
  time_limit: null
  peak_memory: false
  agents:
    row_num: 2
    run_num: 2
    max_random_p: 1
    max_least_p: 90
    max_coop_p: 20
    prefer_row_mates:
    - true
    - false
    merge_threshold:
    - 5
    - 15
    - 30
    - 60
  solver:
    batch: 5
    name: alife_mean
  repeats: 12
  max_steps: 400000
  seed: 1999
- experiment: exp3
  scenario: thresholds
  variant: ''
  problem:
    kind: queens
    n:
      step: 50
      from: 40
      to: 390
  time_limit: null
  peak_memory: false
  agents:
    row_num: 3
    run_num: 3
    max_random_p: 1
    max_least_p: 90
    max_coop_p: 20
    prefer_row_mates:
    - true
    - false
    merge_threshold:
    - 5
    - 15
    - 30
    - 60
  solver:
    batch: 5
    name: alife_mean
  repeats: 12
  max_steps: 400000
  seed: 1999
- experiment: exp2
  scenario: cells
  variant: ''
  problem:
    kind: queens
    n:
      step: 50
      from: 40
      to: 390
  time_limit: null
  peak_memory: false
  agents:
    row_num: 2
    run_num: 2
    max_random_p: 1
    max_least_p: 90
    max_coop_p: 20
    prefer_row_mates:
    - true
    - false
    count: cells
    merge_threshold:
    - 5
    - 10
    - 15
    - 20
    - 30
  solver:
    batch: 5
    name: alife_mean
  repeats: 12
  max_steps: 400000
  seed: 1999
- experiment: exp3
  scenario: cells
  variant: ''
  problem:
    kind: queens
    n:
      step: 50
      from: 40
      to: 390
  time_limit: null
  peak_memory: false
  agents:
    row_num: 3
    run_num: 3
    max_random_p: 1
    max_least_p: 90
    max_coop_p: 20
    prefer_row_mates:
    - true
    - false
    count: cells
    merge_threshold:
    - 5
    - 10
    - 15
    - 20
    - 30
  solver:
    batch: 5
    name: alife_mean
  repeats: 12
  max_steps: 400000
  seed: 1999
- experiment: exp1
  scenario: least_from_10
  variant: ''
  problem:
    kind: queens
    n:
      step: 50
      from: 40
      to: 390
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    max_least_p: 90
    max_coop_p: 20
    min_least_p: 10
  solver:
    batch: 5
    name: alife_mean
  repeats: 12
  max_steps: 400000
  seed: 1999
- experiment: exp2
  scenario: least_from_10
  variant: ''
  problem:
    kind: queens
    n:
      step: 50
      from: 40
      to: 390
  time_limit: null
  peak_memory: false
  agents:
    row_num: 2
    run_num: 2
    max_random_p: 1
    max_least_p: 90
    max_coop_p: 20
    prefer_row_mates:
    - true
    - false
    merge_threshold:
    - 10
    - 20
    min_least_p: 10
  solver:
    batch: 5
    name: alife_mean
  repeats: 12
  max_steps: 400000
  seed: 1999
- experiment: exp3
  scenario: least_from_10
  variant: ''
  problem:
    kind: queens
    n:
      step: 50
      from: 40
      to: 390
  time_limit: null
  peak_memory: false
  agents:
    row_num: 3
    run_num: 3
    max_random_p: 1
    max_least_p: 90
    max_coop_p: 20
    prefer_row_mates:
    - true
    - false
    merge_threshold:
    - 10
    - 20
    min_least_p: 10
  solver:
    batch: 5
    name: alife_mean
  repeats: 12
  max_steps: 400000
  seed: 1999
- experiment: exp1
  scenario: coop_from_1
  variant: ''
  problem:
    kind: queens
    n:
      step: 50
      from: 40
      to: 390
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    max_least_p: 90
    max_coop_p: 20
    min_coop_p: 1
  solver:
    batch: 5
    name: alife_mean
  repeats: 12
  max_steps: 400000
  seed: 1999
- experiment: exp2
  scenario: coop_from_1
  variant: ''
  problem:
    kind: queens
    n:
      step: 50
      from: 40
      to: 390
  time_limit: null
  peak_memory: false
  agents:
    row_num: 2
    run_num: 2
    max_random_p: 1
    max_least_p: 90
    max_coop_p: 20
    prefer_row_mates:
    - true
    - false
    merge_threshold:
    - 10
    - 20
    min_coop_p: 1
  solver:
    batch: 5
    name: alife_mean
  repeats: 12
  max_steps: 400000
  seed: 1999
- experiment: exp3
  scenario: coop_from_1
  variant: ''
  problem:
    kind: queens
    n:
      step: 50
      from: 40
      to: 390
  time_limit: null
  peak_memory: false
  agents:
    row_num: 3
    run_num: 3
    max_random_p: 1
    max_least_p: 90
    max_coop_p: 20
    prefer_row_mates:
    - true
    - false
    merge_threshold:
    - 10
    - 20
    min_coop_p: 1
  solver:
    batch: 5
    name: alife_mean
  repeats: 12
  max_steps: 400000
  seed: 1999
- experiment: exp1
  scenario: coop_from_10
  variant: ''
  problem:
    kind: queens
    n:
      step: 50
      from: 40
      to: 390
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    max_least_p: 90
    max_coop_p: 20
    min_coop_p: 10
  solver:
    batch: 5
    name: alife_mean
  repeats: 12
  max_steps: 400000
  seed: 1999
- experiment: exp2
  scenario: coop_from_10
  variant: ''
  problem:
    kind: queens
    n:
      step: 50
      from: 40
      to: 390
  time_limit: null
  peak_memory: false
  agents:
    row_num: 2
    run_num: 2
    max_random_p: 1
    max_least_p: 90
    max_coop_p: 20
    prefer_row_mates:
    - true
    - false
    merge_threshold:
    - 10
    - 20
    min_coop_p: 10
  solver:
    batch: 5
    name: alife_mean
  repeats: 12
  max_steps: 400000
  seed: 1999
- experiment: exp3
  scenario: coop_from_10
  variant: ''
  problem:
    kind: queens
    n:
      step: 50
      from: 40
      to: 390
  time_limit: null
  peak_memory: false
  agents:
    row_num: 3
    run_num: 3
    max_random_p: 1
    max_least_p: 90
    max_coop_p: 20
    prefer_row_mates:
    - true
    - false
    merge_threshold:
    - 10
    - 20
    min_coop_p: 10
  solver:
    batch: 5
    name: alife_mean
  repeats: 12
  max_steps: 400000
  seed: 1999
- experiment: exp1
  scenario: density_0.99
  variant: ''
  problem:
    kind: queens
    n:
      step: 50
      from: 40
      to: 390
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    max_least_p: 90
    max_coop_p: 20
    coop_density: 0.99
  repeats: 4
  solver:
    batch: 5
    name: alife_mean
  max_steps: 100000
  seed: 1999
- experiment: exp2
  scenario: density_0.99
  variant: ''
  problem:
    kind: queens
    n:
      step: 50
      from: 40
      to: 390
  time_limit: null
  peak_memory: false
  agents:
    row_num: 2
    run_num: 2
    max_random_p: 1
    max_least_p: 90
    max_coop_p: 20
    prefer_row_mates:
    - true
    - false
    merge_threshold:
    - 10
    - 20
    coop_density: 0.99
  repeats: 4
  solver:
    batch: 5
    name: alife_mean
  max_steps: 50000
  seed: 1999
- experiment: exp3
  scenario: density_0.99
  variant: ''
  problem:
    kind: queens
    n:
      step: 50
      from: 40
      to: 390
  time_limit: null
  peak_memory: false
  agents:
    row_num: 3
    run_num: 3
    max_random_p: 1
    max_least_p: 90
    max_coop_p: 20
    prefer_row_mates:
    - true
    - false
    merge_threshold:
    - 10
    - 20
    coop_density: 0.99
  repeats: 4
  solver:
    batch: 5
    name: alife_mean
  max_steps: 50000
  seed: 1999
- experiment: exp5
  scenario: density_0.99
  variant: least
  problem:
    kind: queens
    n: 300
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_least_p:
      step: 10
      from: 20
      to: 200
    max_coop_p: 150
    coop_density: 0.99
  max_steps: 400000
  solver:
    batch: 2
    name: alife_mean
  repeats: 6
  seed: 1999
- experiment: exp5
  scenario: density_0.99
  variant: coop
  problem:
    kind: queens
    n: 300
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_coop_p:
      step: 10
      from: 20
      to: 200
    max_least_p: 150
    coop_density: 0.99
  max_steps: 400000
  solver:
    batch: 2
    name: alife_mean
  repeats: 6
  seed: 1999
- experiment: exp6
  scenario: density_0.99
  variant: least
  problem:
    kind: queens
    n: 400
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_least_p:
      step: 10
      from: 20
      to: 200
    max_coop_p: 150
    coop_density: 0.99
  max_steps: 400000
  solver:
    batch: 2
    name: alife_mean
  repeats: 6
  seed: 1999
- experiment: exp6
  scenario: density_0.99
  variant: coop
  problem:
    kind: queens
    n: 400
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_coop_p:
      step: 10
      from: 20
      to: 200
    max_least_p: 150
    coop_density: 0.99
  max_steps: 400000
  solver:
    batch: 2
    name: alife_mean
  repeats: 6
  seed: 1999
- experiment: exp7
  scenario: density_0.99
  variant: least
  problem:
    kind: queens
    n: 700
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_least_p:
      step: 10
      from: 20
      to: 200
    max_coop_p: 150
    coop_density: 0.99
  max_steps: 400000
  solver:
    batch: 2
    name: alife_mean
  repeats: 6
  seed: 1999
- experiment: exp7
  scenario: density_0.99
  variant: coop
  problem:
    kind: queens
    n: 700
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_coop_p:
      step: 10
      from: 20
      to: 200
    max_least_p: 150
    coop_density: 0.99
  max_steps: 400000
  solver:
    batch: 2
    name: alife_mean
  repeats: 6
  seed: 1999
- experiment: exp8
  scenario: density_0.99
  variant: least
  problem:
    kind: queens
    n: 1000
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_least_p:
      step: 10
      from: 20
      to: 200
    max_coop_p: 150
    coop_density: 0.99
  max_steps: 400000
  solver:
    batch: 2
    name: alife_mean
  repeats: 6
  seed: 1999
- experiment: exp8
  scenario: density_0.99
  variant: coop
  problem:
    kind: queens
    n: 1000
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_coop_p:
      step: 10
      from: 20
      to: 200
    max_least_p: 150
    coop_density: 0.99
  max_steps: 400000
  solver:
    batch: 2
    name: alife_mean
  repeats: 6
  seed: 1999
- experiment: exp9
  scenario: density_0.99
  variant: mostly_coop
  problem:
    kind: queens
    n: 300
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_coop_p: 200
    max_least_p: 50
    coop_density: 0.99
  max_steps: 400000
  solver:
    batch: 4
    name: alife_mean
  repeats: 30
  seed: 1999
- experiment: exp9
  scenario: density_0.99
  variant: balanced
  problem:
    kind: queens
    n: 300
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_coop_p: 125
    max_least_p: 125
    coop_density: 0.99
  max_steps: 400000
  solver:
    batch: 4
    name: alife_mean
  repeats: 30
  seed: 1999
- experiment: exp9
  scenario: density_0.99
  variant: mostly_least
  problem:
    kind: queens
    n: 300
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_coop_p: 50
    max_least_p: 200
    coop_density: 0.99
  max_steps: 400000
  solver:
    batch: 4
    name: alife_mean
  repeats: 30
  seed: 1999
- experiment: exp10
  scenario: density_0.99
  variant: mostly_coop
  problem:
    kind: queens
    n: 700
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_coop_p: 200
    max_least_p: 50
    coop_density: 0.99
  max_steps: 400000
  solver:
    batch: 4
    name: alife_mean
  repeats: 30
  seed: 1999
- experiment: exp10
  scenario: density_0.99
  variant: balanced
  problem:
    kind: queens
    n: 700
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_coop_p: 125
    max_least_p: 125
    coop_density: 0.99
  max_steps: 400000
  solver:
    batch: 4
    name: alife_mean
  repeats: 30
  seed: 1999
- experiment: exp10
  scenario: density_0.99
  variant: mostly_least
  problem:
    kind: queens
    n: 700
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_coop_p: 50
    max_least_p: 200
    coop_density: 0.99
  max_steps: 400000
  solver:
    batch: 4
    name: alife_mean
  repeats: 30
  seed: 1999
- experiment: exp1
  scenario: leftmost_ties
  variant: ''
  problem:
    kind: queens
    n:
      step: 50
      from: 40
      to: 390
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    max_least_p: 90
    max_coop_p: 20
    ties: leftmost
    prefer_row_mates: true
    merge_threshold: 20
  repeats: 4
  solver:
    batch: 5
    name: alife_mean
  max_steps: 100000
  seed: 1999
- experiment: exp2
  scenario: leftmost_ties
  variant: ''
  problem:
    kind: queens
    n:
      step: 50
      from: 40
      to: 390
  time_limit: null
  peak_memory: false
  agents:
    row_num: 2
    run_num: 2
    max_random_p: 1
    max_least_p: 90
    max_coop_p: 20
    ties: leftmost
    prefer_row_mates: true
    merge_threshold: 20
  repeats: 4
  solver:
    batch: 5
    name: alife_mean
  max_steps: 50000
  seed: 1999
- experiment: exp3
  scenario: leftmost_ties
  variant: ''
  problem:
    kind: queens
    n:
      step: 50
      from: 40
      to: 390
  time_limit: null
  peak_memory: false
  agents:
    row_num: 3
    run_num: 3
    max_random_p: 1
    max_least_p: 90
    max_coop_p: 20
    ties: leftmost
    prefer_row_mates: true
    merge_threshold: 20
  repeats: 4
  solver:
    batch: 5
    name: alife_mean
  max_steps: 50000
  seed: 1999
- experiment: exp5
  scenario: leftmost_ties
  variant: least
  problem:
    kind: queens
    n: 300
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_least_p:
      step: 10
      from: 20
      to: 200
    max_coop_p: 150
    ties: leftmost
    prefer_row_mates: true
    merge_threshold: 20
  max_steps: 400000
  solver:
    batch: 2
    name: alife_mean
  repeats: 6
  seed: 1999
- experiment: exp5
  scenario: leftmost_ties
  variant: coop
  problem:
    kind: queens
    n: 300
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_coop_p:
      step: 10
      from: 20
      to: 200
    max_least_p: 150
    ties: leftmost
    prefer_row_mates: true
    merge_threshold: 20
  max_steps: 400000
  solver:
    batch: 2
    name: alife_mean
  repeats: 6
  seed: 1999
- experiment: exp6
  scenario: leftmost_ties
  variant: least
  problem:
    kind: queens
    n: 400
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_least_p:
      step: 10
      from: 20
      to: 200
    max_coop_p: 150
    ties: leftmost
    prefer_row_mates: true
    merge_threshold: 20
  max_steps: 400000
  solver:
    batch: 2
    name: alife_mean
  repeats: 6
  seed: 1999
- experiment: exp6
  scenario: leftmost_ties
  variant: coop
  problem:
    kind: queens
    n: 400
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_coop_p:
      step: 10
      from: 20
      to: 200
    max_least_p: 150
    ties: leftmost
    prefer_row_mates: true
    merge_threshold: 20
  max_steps: 400000
  solver:
    batch: 2
    name: alife_mean
  repeats: 6
  seed: 1999
- experiment: exp7
  scenario: leftmost_ties
  variant: least
  problem:
    kind: queens
    n: 700
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_least_p:
      step: 10
      from: 20
      to: 200
    max_coop_p: 150
    ties: leftmost
    prefer_row_mates: true
    merge_threshold: 20
  max_steps: 400000
  solver:
    batch: 2
    name: alife_mean
  repeats: 6
  seed: 1999
- experiment: exp7
  scenario: leftmost_ties
  variant: coop
  problem:
    kind: queens
    n: 700
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_coop_p:
      step: 10
      from: 20
      to: 200
    max_least_p: 150
    ties: leftmost
    prefer_row_mates: true
    merge_threshold: 20
  max_steps: 400000
  solver:
    batch: 2
    name: alife_mean
  repeats: 6
  seed: 1999
- experiment: exp8
  scenario: leftmost_ties
  variant: least
  problem:
    kind: queens
    n: 1000
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_least_p:
      step: 10
      from: 20
      to: 200
    max_coop_p: 150
    ties: leftmost
    prefer_row_mates: true
    merge_threshold: 20
  max_steps: 400000
  solver:
    batch: 2
    name: alife_mean
  repeats: 6
  seed: 1999
- experiment: exp8
  scenario: leftmost_ties
  variant: coop
  problem:
    kind: queens
    n: 1000
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_coop_p:
      step: 10
      from: 20
      to: 200
    max_least_p: 150
    ties: leftmost
    prefer_row_mates: true
    merge_threshold: 20
  max_steps: 400000
  solver:
    batch: 2
    name: alife_mean
  repeats: 6
  seed: 1999
- experiment: exp9
  scenario: leftmost_ties
  variant: mostly_coop
  problem:
    kind: queens
    n: 300
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_coop_p: 200
    max_least_p: 50
    ties: leftmost
    prefer_row_mates: true
    merge_threshold: 20
  max_steps: 400000
  solver:
    batch: 4
    name: alife_mean
  repeats: 30
  seed: 1999
- experiment: exp9
  scenario: leftmost_ties
  variant: balanced
  problem:
    kind: queens
    n: 300
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_coop_p: 125
    max_least_p: 125
    ties: leftmost
    prefer_row_mates: true
    merge_threshold: 20
  max_steps: 400000
  solver:
    batch: 4
    name: alife_mean
  repeats: 30
  seed: 1999
- experiment: exp9
  scenario: leftmost_ties
  variant: mostly_least
  problem:
    kind: queens
    n: 300
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_coop_p: 50
    max_least_p: 200
    ties: leftmost
    prefer_row_mates: true
    merge_threshold: 20
  max_steps: 400000
  solver:
    batch: 4
    name: alife_mean
  repeats: 30
  seed: 1999
- experiment: exp10
  scenario: leftmost_ties
  variant: mostly_coop
  problem:
    kind: queens
    n: 700
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_coop_p: 200
    max_least_p: 50
    ties: leftmost
    prefer_row_mates: true
    merge_threshold: 20
  max_steps: 400000
  solver:
    batch: 4
    name: alife_mean
  repeats: 30
  seed: 1999
- experiment: exp10
  scenario: leftmost_ties
  variant: balanced
  problem:
    kind: queens
    n: 700
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_coop_p: 125
    max_least_p: 125
    ties: leftmost
    prefer_row_mates: true
    merge_threshold: 20
  max_steps: 400000
  solver:
    batch: 4
    name: alife_mean
  repeats: 30
  seed: 1999
- experiment: exp10
  scenario: leftmost_ties
  variant: mostly_least
  problem:
    kind: queens
    n: 700
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_coop_p: 50
    max_least_p: 200
    ties: leftmost
    prefer_row_mates: true
    merge_threshold: 20
  max_steps: 400000
  solver:
    batch: 4
    name: alife_mean
  repeats: 30
  seed: 1999
- experiment: exp9
  scenario: ''
  variant: mostly_coop
  problem:
    kind: queens
    n: 300
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_coop_p: 200
    max_least_p: 50
    coop_target: any
  repeats: 3
  solver:
    batch: 4
    name: alife_mean
  max_steps: 20000
  seed: 1999
- experiment: exp9
  scenario: ''
  variant: balanced
  problem:
    kind: queens
    n: 300
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_coop_p: 125
    max_least_p: 125
    coop_target: any
  repeats: 3
  solver:
    batch: 4
    name: alife_mean
  max_steps: 20000
  seed: 1999
- experiment: exp9
  scenario: ''
  variant: mostly_least
  problem:
    kind: queens
    n: 300
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_coop_p: 50
    max_least_p: 200
    coop_target: any
  repeats: 3
  solver:
    batch: 4
    name: alife_mean
  max_steps: 20000
  seed: 1999
- experiment: exp10
  scenario: ''
  variant: mostly_coop
  problem:
    kind: queens
    n: 700
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_coop_p: 200
    max_least_p: 50
    coop_target: any
  repeats: 3
  solver:
    batch: 4
    name: alife_mean
  max_steps: 20000
  seed: 1999
- experiment: exp10
  scenario: ''
  variant: balanced
  problem:
    kind: queens
    n: 700
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_coop_p: 125
    max_least_p: 125
    coop_target: any
  repeats: 3
  solver:
    batch: 4
    name: alife_mean
  max_steps: 20000
  seed: 1999
- experiment: exp10
  scenario: ''
  variant: mostly_least
  problem:
    kind: queens
    n: 700
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_coop_p: 50
    max_least_p: 200
    coop_target: any
  repeats: 3
  solver:
    batch: 4
    name: alife_mean
  max_steps: 20000
  seed: 1999
- experiment: exp5
  scenario: ''
  variant: least
  problem:
    kind: queens
    n: 300
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_least_p:
      step: 10
      from: 20
      to: 200
    max_coop_p: 150
    min_random_p: 1
  repeats: 3
  solver:
    batch: 2
    name: alife_mean
  max_steps: 30000
  seed: 1999
- experiment: exp5
  scenario: ''
  variant: coop
  problem:
    kind: queens
    n: 300
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_coop_p:
      step: 10
      from: 20
      to: 200
    max_least_p: 150
    min_random_p: 1
  repeats: 3
  solver:
    batch: 2
    name: alife_mean
  max_steps: 30000
  seed: 1999
- experiment: exp6
  scenario: ''
  variant: least
  problem:
    kind: queens
    n: 400
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_least_p:
      step: 10
      from: 20
      to: 200
    max_coop_p: 150
    min_random_p: 1
  repeats: 3
  solver:
    batch: 2
    name: alife_mean
  max_steps: 30000
  seed: 1999
- experiment: exp6
  scenario: ''
  variant: coop
  problem:
    kind: queens
    n: 400
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_coop_p:
      step: 10
      from: 20
      to: 200
    max_least_p: 150
    min_random_p: 1
  repeats: 3
  solver:
    batch: 2
    name: alife_mean
  max_steps: 30000
  seed: 1999
- experiment: exp7
  scenario: ''
  variant: least
  problem:
    kind: queens
    n: 700
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_least_p:
      step: 10
      from: 20
      to: 200
    max_coop_p: 150
    min_random_p: 1
  repeats: 3
  solver:
    batch: 2
    name: alife_mean
  max_steps: 30000
  seed: 1999
- experiment: exp7
  scenario: ''
  variant: coop
  problem:
    kind: queens
    n: 700
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_coop_p:
      step: 10
      from: 20
      to: 200
    max_least_p: 150
    min_random_p: 1
  repeats: 3
  solver:
    batch: 2
    name: alife_mean
  max_steps: 30000
  seed: 1999
- experiment: exp8
  scenario: ''
  variant: least
  problem:
    kind: queens
    n: 1000
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_least_p:
      step: 10
      from: 20
      to: 200
    max_coop_p: 150
    min_random_p: 1
  repeats: 3
  solver:
    batch: 2
    name: alife_mean
  max_steps: 30000
  seed: 1999
- experiment: exp8
  scenario: ''
  variant: coop
  problem:
    kind: queens
    n: 1000
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    fixed_weights: true
    max_coop_p:
      step: 10
      from: 20
      to: 200
    max_least_p: 150
    min_random_p: 1
  repeats: 3
  solver:
    batch: 2
    name: alife_mean
  max_steps: 30000
  seed: 1999
- experiment: exp1
  scenario: ''
  variant: ''
  problem:
    kind: queens
    n:
      step: 50
      from: 40
      to: 390
  time_limit: null
  peak_memory: false
  agents:
    row_num: 1
    run_num: 1
    max_random_p: 1
    max_least_p: 90
    max_coop_p: 20
  solver:
    batch: 5
    name: alife_mean
  max_steps: 400000
  repeats: 30
  seed: 1999
- experiment: exp2
  scenario: ''
  variant: ''
  problem:
    kind: queens
    n:
      step: 50
      from: 40
      to: 390
  time_limit: null
  peak_memory: false
  agents:
    row_num: 2
    run_num: 2
    max_random_p: 1
    max_least_p: 90
    max_coop_p: 20
  solver:
    batch: 5
    name: alife_mean
  max_steps: 400000
  repeats: 60
  seed: 1999
- experiment: exp3
  scenario: ''
  variant: ''
  problem:
    kind: queens
    n:
      step: 50
      from: 40
      to: 390
  time_limit: null
  peak_memory: false
  agents:
    row_num: 3
    run_num: 3
    max_random_p: 1
    max_least_p: 90
    max_coop_p: 20
  solver:
    batch: 5
    name: alife_mean
  max_steps: 400000
  repeats: 60
  seed: 1999
- experiment: exp3b
  scenario: ours
  variant: ''
  problem:
    kind: queens
    n:
    - 200
    - 300
  time_limit: null
  peak_memory: false
  agents:
    row_num: 3
    run_num: 3
    max_random_p: 1
    max_least_p: 90
    max_coop_p: 50
  solver:
    batch: 3
    name: alife_mean
  repeats: 10
  max_steps: 100000
  seed: 1999
- experiment: exp3c
  scenario: ours
  variant: ''
  problem:
    kind: queens
    n:
    - 200
    - 300
  time_limit: null
  peak_memory: false
  agents:
    row_num: 3
    run_num: 3
    max_random_p: 1
    max_least_p: 90
    max_coop_p: 20
  solver:
    batch: 3
    name: alife_mean
  repeats: 10
  max_steps: 100000
  seed: 1999
- experiment: exp4
  scenario: ours
  variant: ''
  problem:
    kind: queens
    n:
    - 200
    - 300
  time_limit: null
  peak_memory: false
  agents:
    row_num: 3
    run_num: 3
    max_random_p: 2
    max_least_p: 90
    max_coop_p: 20
  solver:
    batch: 3
    name: alife_mean
  repeats: 10
  max_steps: 100000
  seed: 1999
- experiment: no_random
  scenario: ours
  variant: none_large
  problem:
    kind: queens
    n:
    - 100
    - 200
    - 300
    - 400
    - 600
  time_limit: null
  peak_memory: false
  repeats: 40
  max_steps: 5000
  agents:
    row_num: 3
    run_num: 1
    max_random_p: 0
  solver:
    name: alife_mean
  seed: 1999
- experiment: exp3b
  scenario: no_pull
  variant: ''
  problem:
    kind: queens
    n:
    - 200
    - 300
  time_limit: null
  peak_memory: false
  agents:
    row_num: 3
    run_num: 3
    max_random_p: 1
    max_least_p: 90
    max_coop_p: 50
    prefer_row_mates: false
  solver:
    batch: 3
    name: alife_mean
  repeats: 10
  max_steps: 100000
  seed: 1999
- experiment: exp3c
  scenario: no_pull
  variant: ''
  problem:
    kind: queens
    n:
    - 200
    - 300
  time_limit: null
  peak_memory: false
  agents:
    row_num: 3
    run_num: 3
    max_random_p: 1
    max_least_p: 90
    max_coop_p: 20
    prefer_row_mates: false
  solver:
    batch: 3
    name: alife_mean
  repeats: 10
  max_steps: 100000
  seed: 1999
- experiment: exp4
  scenario: no_pull
  variant: ''
  problem:
    kind: queens
    n:
    - 200
    - 300
  time_limit: null
  peak_memory: false
  agents:
    row_num: 3
    run_num: 3
    max_random_p: 2
    max_least_p: 90
    max_coop_p: 20
    prefer_row_mates: false
  solver:
    batch: 3
    name: alife_mean
  repeats: 10
  max_steps: 100000
  seed: 1999
- experiment: no_random
  scenario: no_pull
  variant: none_large
  problem:
    kind: queens
    n:
    - 100
    - 200
    - 300
    - 400
    - 600
  time_limit: null
  peak_memory: false
  repeats: 40
  max_steps: 5000
  agents:
    row_num: 3
    run_num: 1
    max_random_p: 0
    prefer_row_mates: false
  solver:
    name: alife_mean
  seed: 1999
- experiment: exp3b
  scenario: no_pull_15
  variant: ''
  problem:
    kind: queens
    n:
    - 200
    - 300
  time_limit: null
  peak_memory: false
  agents:
    row_num: 3
    run_num: 3
    max_random_p: 1
    max_least_p: 90
    max_coop_p: 50
    prefer_row_mates: false
    merge_threshold: 15
  solver:
    batch: 3
    name: alife_mean
  repeats: 10
  max_steps: 100000
  seed: 1999
- experiment: exp3c
  scenario: no_pull_15
  variant: ''
  problem:
    kind: queens
    n:
    - 200
    - 300
  time_limit: null
  peak_memory: false
  agents:
    row_num: 3
    run_num: 3
    max_random_p: 1
    max_least_p: 90
    max_coop_p: 20
    prefer_row_mates: false
    merge_threshold: 15
  solver:
    batch: 3
    name: alife_mean
  repeats: 10
  max_steps: 100000
  seed: 1999
- experiment: exp4
  scenario: no_pull_15
  variant: ''
  problem:
    kind: queens
    n:
    - 200
    - 300
  time_limit: null
  peak_memory: false
  agents:
    row_num: 3
    run_num: 3
    max_random_p: 2
    max_least_p: 90
    max_coop_p: 20
    prefer_row_mates: false
    merge_threshold: 15
  solver:
    batch: 3
    name: alife_mean
  repeats: 10
  max_steps: 100000
  seed: 1999
- experiment: no_random
  scenario: no_pull_15
  variant: none_large
  problem:
    kind: queens
    n:
    - 100
    - 200
    - 300
    - 400
    - 600
  time_limit: null
  peak_memory: false
  repeats: 40
  max_steps: 5000
  agents:
    row_num: 3
    run_num: 1
    max_random_p: 0
    prefer_row_mates: false
    merge_threshold: 15
  solver:
    name: alife_mean
  seed: 1999
- experiment: exp3b
  scenario: no_pull_dense
  variant: ''
  problem:
    kind: queens
    n:
    - 200
    - 300
  time_limit: null
  peak_memory: false
  agents:
    row_num: 3
    run_num: 3
    max_random_p: 1
    max_least_p: 90
    max_coop_p: 50
    prefer_row_mates: false
    coop_density: 0.9
  solver:
    batch: 3
    name: alife_mean
  repeats: 10
  max_steps: 100000
  seed: 1999
- experiment: exp3c
  scenario: no_pull_dense
  variant: ''
  problem:
    kind: queens
    n:
    - 200
    - 300
  time_limit: null
  peak_memory: false
  agents:
    row_num: 3
    run_num: 3
    max_random_p: 1
    max_least_p: 90
    max_coop_p: 20
    prefer_row_mates: false
    coop_density: 0.9
  solver:
    batch: 3
    name: alife_mean
  repeats: 10
  max_steps: 100000
  seed: 1999
- experiment: exp4
  scenario: no_pull_dense
  variant: ''
  problem:
    kind: queens
    n:
    - 200
    - 300
  time_limit: null
  peak_memory: false
  agents:
    row_num: 3
    run_num: 3
    max_random_p: 2
    max_least_p: 90
    max_coop_p: 20
    prefer_row_mates: false
    coop_density: 0.9
  solver:
    batch: 3
    name: alife_mean
  repeats: 10
  max_steps: 100000
  seed: 1999
- experiment: no_random
  scenario: no_pull_dense
  variant: none_large
  problem:
    kind: queens
    n:
    - 100
    - 200
    - 300
    - 400
    - 600
  time_limit: null
  peak_memory: false
  repeats: 40
  max_steps: 5000
  agents:
    row_num: 3
    run_num: 1
    max_random_p: 0
    prefer_row_mates: false
    coop_density: 0.9
  solver:
    name: alife_mean
  seed: 1999
- experiment: exp3b
  scenario: no_pull_drawn
  variant: ''
  problem:
    kind: queens
    n:
    - 200
    - 300
  time_limit: null
  peak_memory: false
  agents:
    row_num: 3
    run_num: 3
    max_random_p: 1
    max_least_p: 90
    max_coop_p: 50
    prefer_row_mates: false
    coop_density: 1
    drawn_density: true
  solver:
    batch: 3
    name: alife_mean
  repeats: 10
  max_steps: 100000
  seed: 1999
- experiment: exp3c
  scenario: no_pull_drawn
  variant: ''
  problem:
    kind: queens
    n:
    - 200
    - 300
  time_limit: null
  peak_memory: false
  agents:
    row_num: 3
    run_num: 3
    max_random_p: 1
    max_least_p: 90
    max_coop_p: 20
    prefer_row_mates: false
    coop_density: 1
    drawn_density: true
  solver:
    batch: 3
    name: alife_mean
  repeats: 10
  max_steps: 100000
  seed: 1999
- experiment: exp4
  scenario: no_pull_drawn
  variant: ''
  problem:
    kind: queens
    n:
    - 200
    - 300
  time_limit: null
  peak_memory: false
  agents:
    row_num: 3
    run_num: 3
    max_random_p: 2
    max_least_p: 90
    max_coop_p: 20
    prefer_row_mates: false
    coop_density: 1
    drawn_density: true
  solver:
    batch: 3
    name: alife_mean
  repeats: 10
  max_steps: 100000
  seed: 1999
- experiment: no_random
  scenario: no_pull_drawn
  variant: none_large
  problem:
    kind: queens
    n:
    - 100
    - 200
    - 300
    - 400
    - 600
  time_limit: null
  peak_memory: false
  repeats: 40
  max_steps: 5000
  agents:
    row_num: 3
    run_num: 1
    max_random_p: 0
    prefer_row_mates: false
    coop_density: 1
    drawn_density: true
  solver:
    name: alife_mean
  seed: 1999
- experiment: exp3b
  scenario: no_pull_coop_from_1
  variant: ''
  problem:
    kind: queens
    n:
    - 200
    - 300
  time_limit: null
  peak_memory: false
  agents:
    row_num: 3
    run_num: 3
    max_random_p: 1
    max_least_p: 90
    max_coop_p: 50
    prefer_row_mates: false
    min_coop_p: 1
  solver:
    batch: 3
    name: alife_mean
  repeats: 10
  max_steps: 100000
  seed: 1999
- experiment: exp3c
  scenario: no_pull_coop_from_1
  variant: ''
  problem:
    kind: queens
    n:
    - 200
    - 300
  time_limit: null
  peak_memory: false
  agents:
    row_num: 3
    run_num: 3
    max_random_p: 1
    max_least_p: 90
    max_coop_p: 20
    prefer_row_mates: false
    min_coop_p: 1
  solver:
    batch: 3
    name: alife_mean
  repeats: 10
  max_steps: 100000
  seed: 1999
- experiment: exp4
  scenario: no_pull_coop_from_1
  variant: ''
  problem:
    kind: queens
    n:
    - 200
    - 300
  time_limit: null
  peak_memory: false
  agents:
    row_num: 3
    run_num: 3
    max_random_p: 2
    max_least_p: 90
    max_coop_p: 20
    prefer_row_mates: false
    min_coop_p: 1
  solver:
    batch: 3
    name: alife_mean
  repeats: 10
  max_steps: 100000
  seed: 1999
- experiment: no_random
  scenario: no_pull_coop_from_1
  variant: none_large
  problem:
    kind: queens
    n:
    - 100
    - 200
    - 300
    - 400
    - 600
  time_limit: null
  peak_memory: false
  repeats: 40
  max_steps: 5000
  agents:
    row_num: 3
    run_num: 1
    max_random_p: 0
    prefer_row_mates: false
    min_coop_p: 1
  solver:
    name: alife_mean
  seed: 1999
- experiment: exp3b
  scenario: no_pull_coop_from_1_10
  variant: ''
  problem:
    kind: queens
    n:
    - 200
    - 300
  time_limit: null
  peak_memory: false
  agents:
    row_num: 3
    run_num: 3
    max_random_p: 1
    max_least_p: 90
    max_coop_p: 50
    prefer_row_mates: false
    min_coop_p: 1
    merge_threshold: 10
  solver:
    batch: 3
    name: alife_mean
  repeats: 10
  max_steps: 100000
  seed: 1999
- experiment: exp3c
  scenario: no_pull_coop_from_1_10
  variant: ''
  problem:
    kind: queens
    n:
    - 200
    - 300
  time_limit: null
  peak_memory: false
  agents:
    row_num: 3
    run_num: 3
    max_random_p: 1
    max_least_p: 90
    max_coop_p: 20
    prefer_row_mates: false
    min_coop_p: 1
    merge_threshold: 10
  solver:
    batch: 3
    name: alife_mean
  repeats: 10
  max_steps: 100000
  seed: 1999
- experiment: exp4
  scenario: no_pull_coop_from_1_10
  variant: ''
  problem:
    kind: queens
    n:
    - 200
    - 300
  time_limit: null
  peak_memory: false
  agents:
    row_num: 3
    run_num: 3
    max_random_p: 2
    max_least_p: 90
    max_coop_p: 20
    prefer_row_mates: false
    min_coop_p: 1
    merge_threshold: 10
  solver:
    batch: 3
    name: alife_mean
  repeats: 10
  max_steps: 100000
  seed: 1999
- experiment: no_random
  scenario: no_pull_coop_from_1_10
  variant: none_large
  problem:
    kind: queens
    n:
    - 100
    - 200
    - 300
    - 400
    - 600
  time_limit: null
  peak_memory: false
  repeats: 40
  max_steps: 5000
  agents:
    row_num: 3
    run_num: 1
    max_random_p: 0
    prefer_row_mates: false
    min_coop_p: 1
    merge_threshold: 10
  solver:
    name: alife_mean
  seed: 1999
