# The one variant of ../no_random.yaml that Observation 2 is judged on.
problem:
  n: [100, 200, 300, 400, 600]
variants:
  none_large: {agents: {row_num: 3, run_num: 1, max_random_p: 0}}
repeats: 40
max_steps: 5000
