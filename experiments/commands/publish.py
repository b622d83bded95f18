"""``publish``: write experiments' results in a form fit to commit."""

from pathlib import Path

from experiments import api
from experiments.config import files
from experiments.messages import say
from experiments.reports.published import NotPublished

_BY_DEFAULT = ("paper", "readings", "csp", "evolution", "transfer", "ablation", "warmth")


def main(words: list[str], to: Path, config_dir: Path | None) -> int:
    settings = [word for word in words if "=" in word and not word.startswith("exp=")]
    names = [word.removeprefix("exp=") for word in words if word not in settings]
    known = files.experiments_in(files.search_folders(config_dir))
    names = names or [name for name in _BY_DEFAULT if name in known]
    try:
        size = api.publish(names, settings, to, config_dir)
    except NotPublished as reason:
        say(f"Nothing was published: {reason}")
        return 1
    say(f"Published {', '.join(names)} to {to}: {size / 1e6:.1f} MB in all.")
    return 0
