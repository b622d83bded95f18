"""Where results came from: the command, the packages, the commit and the processor."""

import importlib.metadata
import json
import os
import platform
import shlex
import subprocess
from collections.abc import Sequence
from contextlib import suppress
from datetime import UTC, datetime
from functools import cache
from pathlib import Path
from typing import Any

import alife_csp
from experiments.planning.fingerprint import package_version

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
        return {"commit": commit, "dirty": bool(changes)}
    with suppress(importlib.metadata.PackageNotFoundError):
        source = importlib.metadata.distribution("alife-csp").read_text("direct_url.json")
        if commit := json.loads(source or "{}").get("vcs_info", {}).get("commit_id"):
            return {"commit": commit, "dirty": False}
    return None


def _ask(*command: str) -> str:
    try:
        answer = subprocess.run(command, capture_output=True, timeout=10, check=True)
    except (OSError, subprocess.SubprocessError):
        return ""
    return answer.stdout.decode(errors="replace").strip()
