"""Which source files a piece of machine code depends on, and the digest that it is cached under.

numba notices edits to a function's own file only, so we name machine code after every file that
could bear on it. In doubt a file counts: that costs a compilation, and never serves stale code.
"""

import hashlib
import re
import sys
from functools import cache
from pathlib import Path

from alife_csp.sources import digest_of, files_in

PACKAGE = Path(__file__).parents[1]
# The modules and folders of the package that the engine does not import. Each counts only for
# machine code that is defined in it. Everything else always counts, a new file included.
_OPTIONAL = {"__main__", "cli", "csp", "generators", "queens", "readers", "system"}
_PLAIN_IMPORT = re.compile(rf"from {PACKAGE.name}(?:\.(\w+)[\w.]* import .*| import (\w+))")

# The digests are taken now, since a file that is edited later no longer matches the loaded code.
_first_digest = cache(digest_of)
_PARTS = sorted({PACKAGE / file.relative_to(PACKAGE).parts[0] for file in files_in(PACKAGE)})
for _part in _PARTS:
    _first_digest(_part)


def sources_of(*modules: str) -> tuple[Path, ...]:
    """The files and folders that bear on machine code which is defined in these modules.

    For a module outside alife_csp, they are the whole of its package and the whole of ours.
    """
    packages = {name.partition(".")[0] for name in modules}
    if packages != {PACKAGE.name}:
        files = (getattr(sys.modules[name], "__file__", None) for name in packages - {PACKAGE.name})
        paths = sorted(Path(file) for file in files if file)
        return *_PARTS, *(path.parent if path.stem == "__init__" else path for path in paths)
    unused = _OPTIONAL - {name.split(".")[1] for name in modules}
    used = tuple(part for part in _PARTS if part.stem not in unused)
    names = {part.stem for part in used}
    # __init__.py imports every public name, but defines nothing that is compiled.
    is_closed = all(_imported_by(part) <= names for part in used if part.stem != "__init__")
    return used if is_closed else tuple(_PARTS)


@cache
def _imported_by(part: Path) -> set[str]:
    """The parts of the package that this one imports. "?" stands for any unusual import."""
    imported = set()
    for file in files_in(part):
        for line in map(str.strip, file.read_text("utf-8", "replace").splitlines()):
            is_ours = line.startswith("from .") or ("import" in line and PACKAGE.name in line)
            if is_ours and not line.startswith(">>>"):
                plain = _PLAIN_IMPORT.fullmatch(line)
                imported.add((plain[1] or plain[2]) if plain else "?")
    return imported


def source_digest(sources: tuple[Path, ...]) -> str:
    """One digest for these files and folders, as this process first saw them."""
    return hashlib.sha256(" ".join(map(_first_digest, sources)).encode()).hexdigest()[:16]


def are_unchanged(sources: tuple[Path, ...]) -> bool:
    """Whether these files and folders still hold what `source_digest` saw."""
    return all(digest_of(source) == _first_digest(source) for source in sources)
