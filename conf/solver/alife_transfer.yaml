# The agents, evolved on a board of source_n queens before they solve the problem.
source_n: 200
keep_positions: false
