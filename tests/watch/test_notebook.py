"""A notebook that shows players is executed, exported to HTML, and opened in a browser."""

import sys
from pathlib import Path

import pytest

from alife_csp import CSP
from experiments.watch import play

pytestmark = pytest.mark.slow
nbclient = pytest.importorskip("nbclient")
nbconvert = pytest.importorskip("nbconvert")
nbformat = pytest.importorskip("nbformat")
pytest.importorskip("ipykernel")

NAME = "</script><!--<b>"
CELLS = [
    f"import sys\nsys.path.insert(0, {str(Path(__file__).parents[2])!r})",
    "from alife_csp import CSP\nfrom experiments.watch import play, progress",
    "play(8, seed=1)",
    f"problem = CSP()\nproblem.add_variable({NAME!r}, ['only'])\ndisplay(play(problem))",
    "progress.QUIET_SECONDS = 0\npage = play(8, seed=1)",
]


def one_variable():
    problem = CSP()
    problem.add_variable(NAME, ["only"])
    return problem


class Client(nbclient.NotebookClient):
    """Also keeps each text that a later update replaces."""

    updates = ()

    def process_message(self, message, *others):
        if message["msg_type"] == "update_display_data":
            self.updates += (message["content"]["data"]["text/plain"],)
        return super().process_message(message, *others)


@pytest.fixture(scope="module")
def client(tmp_path_factory):
    play(8), play(one_variable())  # so that the kernel has nothing to compile
    notebook = nbformat.v4.new_notebook(cells=list(map(nbformat.v4.new_code_cell, CELLS)))
    client = Client(notebook, kernel_name="python3")
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("PATH", str(Path(sys.executable).parent), prepend=":")
        patch.setenv("IPYTHONDIR", str(tmp_path_factory.mktemp("ipython")))
        client.execute()
    return client


def exported(notebook, **options):
    """Export as `jupyter nbconvert --to html` does, less the scripts that it takes from a CDN."""
    blocks = "".join(
        f"{{% block html_head_js_{name} %}}{{% endblock %}}"
        for name in ("requirejs", "mathjax", "mermaidjs")
    )
    template = "{% extends 'lab/index.html.j2' %}" + blocks
    exporter = nbconvert.HTMLExporter(raw_template=template, exclude_input=True, **options)
    return exporter.from_notebook_node(notebook)[0]


def test_the_players_of_an_exported_notebook_work(client, opened):
    tab = opened(exported(client.nb))
    queens, named = tab.frames[1:]
    queens.click("#forward")
    assert queens.inner_text("#place").endswith("move 1 of 103")
    queens.select_option("#speed", "1000")
    queens.click("#play")
    queens.wait_for_selector("#words >> text=The end")
    discs = queens.evaluate("look().discs")
    answer = play(8, seed=1).results[-1].assignment
    assert {(disc["row"], disc["column"]) for disc in discs} == set(enumerate(answer))
    assert queens.evaluate("innerHeight - document.body.offsetHeight") in range(5)
    assert named.evaluate("solution()") == [[NAME, "only"]]
    assert tab.inner_text("body").strip() == ""


@pytest.mark.parametrize("is_sanitized", [True, False])
def test_without_scripts_a_notebook_shows_one_line_for_each_page(client, opened, is_sanitized):
    """Either the export strips the scripts, or the browser does not run them."""
    html = exported(client.nb, sanitize_html=is_sanitized)
    tab = opened(html, wait_for="text=needs scripts", java_script_enabled=is_sanitized)
    assert list(filter(None, map(str.strip, tab.inner_text("body").splitlines()))) == [
        f"{page.summary} The player needs scripts, which do not run in this view."
        for page in (play(8, seed=1), play(one_variable()))
    ]
    assert len(tab.frames) == 1


def test_a_long_recording_shows_its_progress_and_then_erases_it(client):
    assert client.updates[0] == "Recording RunSeq 1 of 3: move 0 of at most 20,000"
    assert [output["data"] for output in client.nb.cells[-1].outputs] == [{"text/plain": ""}]
