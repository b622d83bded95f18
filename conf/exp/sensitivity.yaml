# @package _global_
defaults: [readings]
title: "Another name for readings"
