"""Gives a plain `hydra.compose` of conf/ the agents' defaults. Hydra imports this as a plugin."""

from hydra.core.config_store import ConfigStore

from alife_csp import Params

_DEFAULTS = Params().as_dict() | {"tuned": False}
ConfigStore.instance().store("defaults", _DEFAULTS, group="alife_csp/agents", package="agents")
