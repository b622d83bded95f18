# @package _global_
title: "The search for the authors' program: Tables 1 to 3 under many readings"
# docs/readings.md explains the design. Readings that differ only in rules for row-mates share
# their runs with one agent a row.
include:
  search/crossed: {}
  search/row_mates: {}
  search/single_changes: {}
  search/own_cell: {}
  search/own_cell_row_mates: {}
  search/slow: {}
  search/stalling: {}
  search/finalists_alone: {}
  search/finalists_row_mates: {}
solver: alife_mean
seed: 2001 # the pilot runs that shaped the design used other seeds
outputs: [search]
