"""The digest of a package's files, by which machine code and stored runs are named."""

import hashlib
import os
import time
from pathlib import Path

IMPORTED = time.time()  # a file that was saved later may differ from the code in memory


def files_in(*places: Path) -> list[Path]:
    """Every file in these folders, except caches and backups. A place may itself be a file."""
    found = [place for place in places if place.is_file()]
    for root, folders, names in (step for place in places for step in os.walk(place)):
        folders[:] = sorted(name for name in folders if not name.startswith((".", "__pycache__")))
        kept = (name for name in sorted(names) if name[0] not in ".#" and name[-1] != "~")
        found += (Path(root, name) for name in kept)
    return found


def digest_of(*places: Path) -> str:
    """A short hash of the names and contents of these files, and of those in these folders."""
    digest = hashlib.sha256()
    for file in files_in(*places):
        text = file.read_bytes().replace(b"\r\n", b"\n")  # git may check out either
        digest.update(b"%s %d\n%s" % (os.fsencode(file.name), len(text), text))
    return digest.hexdigest()[:16]


def last_saved(*places: Path) -> float:
    """When any of these files last changed, in seconds since the epoch.

    A copied file may keep the original's modification time, so its `st_ctime` counts too.
    """
    return max(max(file.stat().st_mtime, file.stat().st_ctime) for file in files_in(*places))
