"""Output folders: their names, and replacing their contents in one go."""

import hashlib
import re
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from alife_csp.errors import InputError

_LONGEST_NAME = 80
_MANIFEST = ".written"


def folder_name(text: str) -> str:
    """A name that any file system takes. Different texts give different names."""
    name = re.sub(r"[^\w=,.+\[\] ()-]+", "_", text)
    if name == text and len(name.encode()) <= _LONGEST_NAME:
        return name
    digest = hashlib.sha256(text.encode(errors="surrogateescape")).hexdigest()[:8]
    return f"{name.encode()[:_LONGEST_NAME].decode(errors='ignore')}--{digest}"


def check_writable(folder: Path) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryFile(dir=folder):
            pass
    except OSError as error:
        reason = "it is a file" if isinstance(error, FileExistsError) else error.strerror
        raise InputError(f"cannot write to {folder}: {reason}; choose another folder") from None


@contextmanager
def rewriting(folder: Path) -> Iterator[Path]:
    """An empty folder to write in. If all goes well, its files replace those written last time.

    So no file is seen half written, no figure outlives its runs, and the user's own files stay.
    """
    check_writable(folder)
    with tempfile.TemporaryDirectory(prefix=".new-", dir=folder) as temporary:
        draft = Path(temporary)
        yield draft
        manifest = folder / _MANIFEST
        before = manifest.read_text("utf-8", "replace").splitlines() if manifest.is_file() else []
        written = [path.relative_to(draft).as_posix() for path in _files_in(draft)]
        (draft / _MANIFEST).write_text("\n".join(written), encoding="utf-8")
        stale = set(before) - set(written)
        for path in _files_in(folder) if stale else ():
            if path.relative_to(folder).as_posix() in stale:
                path.unlink(missing_ok=True)
        for name in (*written, _MANIFEST):
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (draft / name).replace(folder / name)


def _files_in(folder: Path) -> list[Path]:
    return sorted(path for path in folder.rglob("*") if path.is_file())
