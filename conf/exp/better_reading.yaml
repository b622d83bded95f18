# @package _global_
# Of the readings that `readings` finds likeliest, the one that changes least in ours.
defaults: [paper]
title: "The whole paper, with ties that do not go to a row-mate"
agents:
  prefer_row_mates: false
