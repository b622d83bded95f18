"""Where the harness's own files are, and where a user's `~` is."""

import os
from pathlib import Path

import alife_csp

_PACKAGE = Path(__file__).resolve().parent
# A wheel carries these inside the package; a clone keeps them beside it.
_ROOT = _PACKAGE if (_PACKAGE / "conf").is_dir() else _PACKAGE.parent
LIBRARY = (Path(alife_csp.__file__).parent, Path(__file__).parent)
CONF = _ROOT / "conf"
PUBLISHED = _ROOT / "results" / "published"  # in a wheel, only the tables that reports quote


def expand_home(path: str | os.PathLike[str]) -> Path:
    return Path(os.path.expanduser(path))  # noqa: PTH111 (Path's own raises on an unknown user)
