# A user's experiment file, as the release cd34326 took it.
title: A study with code of its own
include: {inner: {}, exp9: {repeats: 2, problem: {n: 12}}}
outputs: [summary, lab.tally]
