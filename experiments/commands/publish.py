"""``publish``: write experiments' results in a form fit to commit."""

from pathlib import Path

from experiments import api
from experiments.config import files
from experiments.locations import PUBLISHED
from experiments.messages import say
from experiments.reports.published import NotPublished

_QUOTED = ("paper", "better_reading", "readings")  # each one's report quotes the other two
_BY_DEFAULT = (*_QUOTED, "csp", "evolution", "transfer", "ablation", "warmth")


def main(words: list[str], to: Path, config_dir: Path | None) -> int:
    settings = [word for word in words if "=" in word and not word.startswith("exp=")]
    names = [word.removeprefix("exp=") for word in words if word not in settings]
    known = files.experiments_in(files.search_folders(config_dir))
    usual = [name for name in _BY_DEFAULT if name in known]
    for word in settings:
        if word.startswith("runs="):  # an earlier version published fewer
            folder = files.expand_home(Path(word.removeprefix("runs=")))
            usual = [name for name in usual if (folder / name).is_dir()] or usual
    names = names or usual
    before, size = _quoted_tables(), 0
    try:
        size = api.publish(names, settings, to, config_dir)
        if _quoted_tables() != before:
            say("Drawing the reports that quote these results again.")
            quoting = [name for name in _QUOTED if (to / name).is_dir()]
            size = api.publish(quoting, [f"runs={to}"], to, config_dir)
    except NotPublished as reason:
        say(f"{'Those reports are now out of date' if size else 'Nothing was published'}: {reason}")
        return 1
    say(f"Published {', '.join(names)} to {to}: {size / 1e6:.1f} MB in all.")
    return 0


def _quoted_tables() -> dict[Path, bytes]:
    files = [PUBLISHED / name / "verdicts.csv" for name in _QUOTED]
    files.append(PUBLISHED / "readings" / "readings.csv")
    return {file: file.read_bytes() for file in files if file.is_file()}
