# @package _global_
defaults: [readings]
title: "The study of readings, with a grid of every claim under every reading"
outputs: [sensitivity]
