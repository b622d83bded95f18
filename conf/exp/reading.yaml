# @package _global_
title: "Could one reading have printed Tables 1 to 3? Give it as agents.FIELD=VALUE"
# Each repeat averages as many runs as the paper made. For Table 1, five runs on the middle one of
# five neighbouring board sizes replace a run on each.
include:
  exp1: &table1 {problem: {n: {from: 40, to: 390, step: 50}}, solver: {batch: 5}}
  exp2: *table1
  exp3: *table1
  table2: {solver: {batch: 2}}
  table3: {solver: {batch: 4}, repeats: 60}
solver: alife_mean
repeats: 12
max_steps: 400000
outputs: [readings]
