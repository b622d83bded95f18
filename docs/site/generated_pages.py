"""Pages that are made when the site is built: the published reports and tables, and the players.

Sphinx takes pages only from docs/, so they are written to docs/generated/.
"""

import os
import re
import shutil
from pathlib import Path

from sphinx.application import Sphinx

from alife_csp import Params
from experiments.watch import play

DOCS = Path(__file__).parents[1]
GENERATED, PUBLISHED = DOCS / "generated", DOCS.parent / "results" / "published"
REPORTS = ("paper", "replication", "search", "csp")
# A published table has only a caption. Each gets a title, an introduction, and the page that
# discusses it.
TABLES = {
    "selection": (
        "Does selection work?",
        "The paper says that the survivors of one search find a second solution faster, because "
        "eating has selected the better agents. This table compares the survivors with control "
        "groups that were chosen in other ways.",
        "replication.md#the-controls-for-selection",
    ),
    "evolution": (
        "Can the agents evolve a good Random-p?",
        "The agents start with the weights of the paper's Experiment 4, which make too many random "
        "moves for a large board. This table shows what changes if agents with much energy have "
        "offspring, which inherit their weights.",
        "beyond.md#reproduction-and-mutation",
    ),
    "transfer": (
        "Do evolved agents help on a larger board?",
        "A group of agents first solves 200 queens three times. This table compares its effort on "
        "a larger board with that of a newborn group.",
        "beyond.md#transfer-to-a-larger-board",
    ),
    "ablation": (
        "Which parts of the model matter?",
        "An ablation changes one part of a model at a time. This table does so for the paper's "
        "Experiment 3, and follows each run up to its first solution.",
        "beyond.md#ablation",
    ),
    "warmth": (
        "Can the agents evolve a good warmth?",
        "An agent's warmth is how readily it moves to a worse cell. On random 3-SAT formulas, this "
        "table compares agents that all have one given warmth with agents that inherit theirs.",
        "strategies.md#can-the-agents-find-their-own-warmth",
    ),
}
PAGES = {PUBLISHED / name / "report.md" for name in REPORTS} | {
    PUBLISHED / name / f"{name}.md" for name in TABLES
}


def generate(app: Sphinx) -> None:
    shutil.rmtree(GENERATED, ignore_errors=True)
    for page in PAGES:
        name = page.parent.name
        text = relinked(page.read_text("utf-8"), page.parent, GENERATED / name)
        # In an output folder a report can only name a page of the manual. Here it can link to it.
        text = re.sub(r"`docs/([\w-]+\.md)`", r"[](../../\1)", text)
        if name in TABLES:
            title, introduction, discussion = TABLES[name]
            data = relinked(f"[{name}.csv]({name}.csv)", page.parent, GENERATED / name)
            text = (
                f"# {title}\n\n{introduction} [The manual](../../{discussion}) discusses the "
                f"result. `python -m experiments run exp={name}` makes the table, and {data} has "
                f"its numbers.\n\n{text}"
            )
        (GENERATED / name).mkdir(parents=True)
        (GENERATED / name / page.name).write_text(text, "utf-8")
    for name, player in {"eight": play(8, seed=1), "hundred": play(100, Params())}.items():
        (GENERATED / f"{name}.html").write_text(player._repr_html_(), "utf-8")


def relinked(text: str, old_folder: Path, new_folder: Path) -> str:
    """Markdown from one folder, for use in another. A link to a published page leads to its copy.

    Sphinx itself copies any other linked file or image onto the site.
    """

    def relink(link: re.Match[str]) -> str:
        target = Path(os.path.normpath(old_folder / link[1]))
        if target in PAGES:
            target = GENERATED / target.relative_to(PUBLISHED)
        elif target == DOCS.parent / "CONTRIBUTING.md":
            target = DOCS / "contributing.md"  # which includes it
        return f"]({Path(os.path.relpath(target, new_folder)).as_posix()}"

    return re.sub(r"\]\((?!https?:)([^)#]+)", relink, text)


def link_to_copies(app: Sphinx, name: str, text: list[str]) -> None:
    if not name.startswith("generated/"):
        text[0] = relinked(text[0], DOCS, DOCS)


def setup(app: Sphinx) -> None:
    app.connect("builder-inited", generate)
    app.connect("source-read", link_to_copies)
