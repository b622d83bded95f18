# Tables 1 to 3 at four values of merge_threshold. Each repeat averages as many runs as the paper
# made. For Table 1, five runs on the middle one of five neighbouring sizes replace a run on each.
include:
  exp1: {problem: &boards {n: {from: 40, to: 390, step: 50}}, solver: {batch: 5}, repeats: 8}
  exp2: &row_mates
    problem: *boards
    solver: {batch: 5}
    agents: {merge_threshold: [20, 40, 60, 100]}
    repeats: 8
  exp3: *row_mates
  table2: {solver: {batch: 2}, repeats: 8}
  table3: {solver: {batch: 4}, repeats: 32}
agents: {prefer_row_mates: false}
max_steps: 400000
