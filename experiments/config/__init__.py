"""From YAML files and a command line to settings. Hydra composes; we add includes and variants."""
