# @package _global_
# The best-fitting reading: ours with the one change that the likeliest readings share.
defaults: [paper]
title: "The whole paper, with ties that do not go to a row-mate"
agents:
  prefer_row_mates: false
