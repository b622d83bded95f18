"""Tuning: a sweeper such as Optuna proposes settings, and each trial is an ordinary job."""
