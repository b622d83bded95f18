"""``list``: the experiments by name."""

import re
from pathlib import Path

from alife_csp.errors import InputError
from experiments.config import files


def main(config_dir: Path | None) -> int:
    found = files.experiments_in(files.search_folders(config_dir))
    width = max(map(len, found))
    for name, path in sorted(found.items(), key=_order):
        try:
            title = files.load(path).values.get("title") or ""
        except InputError as error:  # one broken file must not hide the others
            title = f"cannot be read: {error}"
        print(f"{name:{width}}  {' '.join(str(title).split())}".rstrip())
    return 0


def _order(entry: tuple[str, Path]) -> tuple[bool, str]:
    """The user's own first, and exp9 before exp10."""
    name, path = entry
    return path.parent == files.BUILT_IN, re.sub(r"\d+", lambda digits: digits[0].zfill(9), name)
