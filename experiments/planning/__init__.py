"""From a composed config to points, seeds and keys."""
