# Only with prefer_own_cell does Least-P have the advantage that it has in Table 3. So these
# readings are also run with the densities and the order that crossed.yaml leaves out.
include: [tables.yaml]
agents:
  prefer_own_cell: true
  ties: [random, leftmost]
variants:
  own_cell_densities: {agents: {coop_density: [0.3, 0.7]}}
  own_cell_order: {agents: {order: random, coop_density: [0.1, 0.5, 0.9]}}
