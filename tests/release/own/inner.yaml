defaults: [budget: short]
imports: [lab]
problem: {n: [8, 11]}
variants:
  stay: {agents: {extra_weights: {stay: 5}}}
  tuned: {agents: {tuned: true}}
  guess: {solver: {_target_: lab.guess, heat: [2, 3]}, problem: {_target_: lab.ring, colors: 4}}
