# @package _global_
max_steps: 300
repeats: "2"
