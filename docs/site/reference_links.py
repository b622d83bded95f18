"""Links that land on an entry of the reference, and links from there to the glossary."""

import re
from typing import Any

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.util.nodes import make_refnode

from alife_csp import Params


def link_to_entries(app: Sphinx, name: str, text: list[str]) -> None:
    """A page links to `reference.rst#alife_csp.solve`, which also works in the repository."""
    text[0] = re.sub(r"\]\(reference\.rst#([\w.]+)\)", r"](#\1)", text[0])


def give_each_parameter_an_entry(app: Sphinx, tree: nodes.document) -> None:
    """Make `Params.row_num` a target for links. It is only an argument in the class's docstring."""
    for signature in tree.findall(addnodes.desc_signature):
        if "alife_csp.Params" in signature["ids"]:
            for term in signature.parent.findall(nodes.term):
                if (name := term[0].astext()) in Params().as_dict():
                    entry = f"alife_csp.Params.{name}"
                    term["ids"].append(entry)
                    app.env.domains.python_domain.note_object(entry, "attribute", entry)


def look_in_every_module(app: Sphinx, env: Any, link: nodes.Element, text: nodes.Element) -> Any:
    """Let a docstring of `experiments` say `Params`, and not only `alife_csp.Params`."""
    target = link["reftarget"]
    if link.get("refdomain") != "py" or not target[:1].isupper():
        return None
    link["refspecific"] = True
    return env.domains.python_domain.resolve_xref(
        env, link.get("refdoc", "reference"), app.builder, "obj", target, link, text
    )


def link_to_glossary(app: Sphinx, env: Any, link: nodes.Element, text: nodes.Element) -> Any:
    """Link the words of ours that a docstring uses as types."""
    if link.get("refdomain") != "py" or link["reftarget"] not in ("variable", "term", "condition"):
        return None
    return make_refnode(app.builder, "reference", "glossary", link["reftarget"], text)


def setup(app: Sphinx) -> None:
    app.connect("source-read", link_to_entries)
    app.connect("doctree-read", give_each_parameter_an_entry)
    app.connect("missing-reference", look_in_every_module)
    app.connect("missing-reference", link_to_glossary)
