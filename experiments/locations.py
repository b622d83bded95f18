"""Where the harness's own files are, and where a user's `~` is."""

import os
from pathlib import Path

import alife_csp

_PACKAGE = Path(__file__).resolve().parent
# A wheel carries these inside the package; a clone keeps them beside it.
_ROOT = _PACKAGE if (_PACKAGE / "conf").is_dir() else _PACKAGE.parent
# SOLVING is the code that makes a run, and its digest is in each run's key. HARNESS changes no run.
# Any other file in this package's folder counts as user code.
SOLVING = (Path(alife_csp.__file__).parent, Path(__file__).with_name("solvers"))
HARNESS = tuple(
    Path(__file__).with_name(name)
    for name in (
        *("analysis", "config", "execution", "planning", "storage", "user_code", "watch"),
        *("__init__.py", "__main__.py", "api.py", "cli.py", "locations.py", "messages.py"),
        "tuning.py",
    )
)
CONF = _ROOT / "conf"
PUBLISHED = _ROOT / "results" / "published"  # in a wheel, only the tables that reports quote


def expand_home(path: str | os.PathLike[str]) -> Path:
    return Path(os.path.expanduser(path))  # noqa: PTH111 (Path's own raises on an unknown user)
