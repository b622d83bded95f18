"""Output folders: their names, and replacing their contents all at once."""

import hashlib
import math
import os
import re
import shutil
import tempfile
import time
import unicodedata
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from alife_csp.errors import InputError

_MANIFEST, _DRAFT = ".written", ".new-"
_DRAFT_LIFETIME = 3600.0  # seconds; without locks, an older draft counts as abandoned
_LONGEST_NAME = 80
_LONG_PATH_PREFIX = "\\\\?\\"


def folder_name(text: str) -> str:
    """Return a name that any file system accepts. Different texts give different names."""
    name = re.sub(r"[^\w=,.+\[\] ()-]+", "_", text)
    if name == text and len(name.encode()) <= _LONGEST_NAME:
        return name
    return f"{name.encode()[:_LONGEST_NAME].decode(errors='ignore')}--{_digest(text)}"


def subfolder_for(name: str, parent: Path) -> Path:
    """Return ``parent / name``, with a digest added if a folder's name differs only in case.

    Windows and macOS ignore case, so heat=a would overwrite heat=A.
    """
    with suppress(OSError):
        listed = (_normalised(path.name) for path in parent.iterdir())
        if (parent / name).exists() and _normalised(name) not in listed:
            return parent / f"{name}--{_digest(name)}"
    return parent / name


def _normalised(name: str) -> str:
    return unicodedata.normalize("NFC", name)  # macOS may list é as e and an accent


def _digest(text: str) -> str:
    return hashlib.sha256(text.encode(errors="surrogateescape")).hexdigest()[:8]


def long_path(text: str) -> str:
    """Write an absolute Windows path in the form that lifts the limit of 260 characters."""
    if text.startswith(_LONG_PATH_PREFIX):
        return text
    if text.startswith("\\\\"):  # a network share
        return f"{_LONG_PATH_PREFIX}UNC{text[1:]}"
    return f"{_LONG_PATH_PREFIX}{text}"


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
    """Yield an empty draft folder. If all goes well, its files replace those written last time.

    So no file is seen half written, no figure outlives its runs, and the user's own files stay.
    """
    if os.name == "nt":
        folder = Path(long_path(str(folder.resolve())))
    check_writable(folder)
    with _draft_lock(folder), drafts_in(folder) as temporary:
        draft, saved = Path(temporary, "new"), Path(temporary, "old")
        draft.mkdir()
        yield draft
        manifest = folder / _MANIFEST
        before = manifest.read_text("utf-8", "replace").splitlines() if manifest.is_file() else []
        written = _files_in(draft)
        (draft / _MANIFEST).write_text("\n".join(written), encoding="utf-8")
        stale = set(before).difference(written).intersection(_files_in(folder))
        with ExitStack() as undo:
            for name in (*written, *stale, _MANIFEST):
                undo.enter_context(_replaced(folder / name, draft / name, saved / name))


def drafts_in(folder: Path) -> tempfile.TemporaryDirectory[str]:
    """Return a hidden temporary folder inside ``folder``. Failing to remove it is not an error."""
    return tempfile.TemporaryDirectory(prefix=_DRAFT, dir=folder, ignore_cleanup_errors=True)


@contextmanager
def _replaced(file: Path, new: Path, saved: Path) -> Iterator[None]:
    """Replace a file, or delete it if there is no new one. Put it back if what follows fails."""
    try:
        for path in (file, saved):
            path.parent.mkdir(parents=True, exist_ok=True)
        with suppress(FileNotFoundError):  # it is new
            try:
                saved.hardlink_to(file)
            except OSError:
                shutil.copy2(file, saved)
        if new.exists():
            new.replace(file)
        else:
            file.unlink(missing_ok=True)
    except OSError as error:
        raise OSError(
            f"cannot replace {file}: {error.strerror or error}. Close any program that has it "
            "open, and run the command again; the folder is unchanged, and the runs are stored"
        ) from None
    try:
        yield
    except BaseException:
        with suppress(OSError):
            if saved.exists():
                saved.replace(file)
            else:
                file.unlink()
        raise


@contextmanager
def _draft_lock(folder: Path) -> Iterator[None]:
    """Hold a shared lock on the folder. If nobody else does, first delete abandoned drafts."""
    with ExitStack() as stack:
        try:
            import fcntl

            stack.callback(os.close, handle := os.open(folder, os.O_RDONLY))
            with suppress(BlockingIOError):
                fcntl.flock(handle, fcntl.LOCK_EX | fcntl.LOCK_NB)
                _clear_drafts(folder, made_before=math.inf)
            fcntl.flock(handle, fcntl.LOCK_SH)
        except (ImportError, OSError):  # Windows, and some network disks
            _clear_drafts(folder, made_before=time.time() - _DRAFT_LIFETIME)
        yield


def _clear_drafts(folder: Path, made_before: float) -> None:
    for draft in folder.glob(f"{_DRAFT}*"):
        with suppress(OSError):
            if draft.stat().st_mtime < made_before:
                shutil.rmtree(draft)


def _files_in(folder: Path) -> list[str]:
    files = (Path(root, name) for root, _, names in os.walk(folder) for name in names)
    return sorted(file.relative_to(folder).as_posix() for file in files)
