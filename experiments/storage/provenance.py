"""Where results came from: the command, the packages, the commit and the processor."""

import hashlib
import importlib.metadata
import json
import os
import platform
import shlex
import subprocess
from collections.abc import Iterable, Sequence
from contextlib import suppress
from datetime import UTC, datetime
from functools import cache
from pathlib import Path
from typing import Any

import alife_csp
from experiments.planning.fingerprint import Planned, package_version, planned
from experiments.planning.plan import Point

FORMAT = 1
_PACKAGES = (
    *("numpy", "numba", "llvmlite", "scipy", "pandas", "matplotlib", "seaborn", "hydra-core"),
    *("omegaconf", "joblib", "distributed", "submitit"),
)


def origin(words: Sequence[str], solver_packages: Sequence[str] = ()) -> dict[str, Any]:
    """This command and what it runs on."""
    versions = {name: package_version(name) for name in (*_PACKAGES, *solver_packages)}
    return {
        "command": shlex.join(["python", "-m", "experiments", *words]),
        "started": datetime.now(UTC).isoformat(timespec="seconds"),
        "git": _git(),
        "python": platform.python_version(),
        "packages": {"alife-csp": alife_csp.__version__}
        | {name: version for name, version in versions.items() if version},
        "platform": f"{platform.system()} {platform.machine()}",
        "cpu": cpu_name(),
        "cores": os.cpu_count(),
    }


def origin_of(words: Sequence[str], points: Iterable[Point]) -> dict[str, Any]:
    """`origin`, with the packages of these points' solvers and the user's code that they reach."""
    codes = {key: planned(key) for key in sorted({point.code for point in points})}
    found = origin(words, [name for each in codes.values() for name in each.code.packages])
    own = {key: _own_code(each) for key, each in codes.items() if each.targets or each.behaviours}
    return found | ({"own_code": own} if own else {})


def _own_code(code: Planned) -> dict[str, Any]:
    texts = {name: source.text for name, source in code.sources.items()}
    return {
        "functions": sorted(code.targets),
        "behaviours": sorted(code.behaviours),
        "modules": {
            name: hashlib.sha256(text).hexdigest() if (text := texts.get(name)) else None
            for name in sorted(code.modules)
        },
    }


@cache
def host_name() -> str:
    return platform.node()


@cache
def cpu_name() -> str:
    with suppress(OSError):
        lines = Path("/proc/cpuinfo").read_text().splitlines()
        info = {name.strip(): value.strip() for name, _, value in (x.partition(":") for x in lines)}
        if "model name" in info:
            return info["model name"]
        if "CPU part" in info:  # ARM gives numbers only
            return f"{platform.machine()} ({info.get('CPU implementer')}, part {info['CPU part']})"
    if platform.system() == "Darwin" and (name := _ask("sysctl", "-n", "machdep.cpu.brand_string")):
        return name
    return platform.processor() or platform.machine()


def _git() -> dict[str, Any] | None:
    """The commit of this code, not of whatever repository the user happens to be in."""
    root = Path(__file__).resolve().parents[2]
    if (root / ".git").exists() and (commit := _ask("git", "-C", str(root), "rev-parse", "HEAD")):
        # Results are output: publishing them must not mark the code that made them as edited.
        changes = _ask("git", "-C", str(root), "status", "--porcelain", "--", ".", ":!results")
        return {"commit": commit, "dirty": None if changes is None else bool(changes)}
    with suppress(importlib.metadata.PackageNotFoundError):
        source = importlib.metadata.distribution("alife-csp").read_text("direct_url.json")
        if commit := json.loads(source or "{}").get("vcs_info", {}).get("commit_id"):
            return {"commit": commit, "dirty": False}
    return None


def _ask(*command: str) -> str | None:
    """What a command prints; None if it fails."""
    try:
        answer = subprocess.run(command, capture_output=True, timeout=10, check=True)
    except (OSError, subprocess.SubprocessError):
        return None
    return answer.stdout.decode(errors="replace").strip()
