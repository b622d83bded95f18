"""Makes a search for a term or a parameter lead to where it is explained.

Sphinx's search puts main index entries first. So we add one for each heading of the model and the
glossary, each row of a table of parameters or config keys, and each function of the reference.
"""

from collections.abc import Iterator
from typing import Any

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.transforms import SphinxTransform

PAGES_OF_TERMS = ("model", "glossary")
HEADINGS_OF_NAMES = ("field", "key")  # of the column that holds them


class AddSearchEntries(SphinxTransform):
    default_priority = 800  # before Sphinx collects the index

    def apply(self, **_: Any) -> None:
        entries = [*self._parameters(), *self._functions()]
        if self.env.docname in PAGES_OF_TERMS:
            entries += self._terms()
        index = [("single", words, anchor, "main", None) for words, anchor in entries]
        self.document.append(addnodes.index(entries=index))

    def _terms(self) -> Iterator[tuple[str, str]]:
        for section in self.document.findall(nodes.section):
            singular = section[0].astext().lower().removesuffix("s")
            for spelling in {singular, singular.replace("behaviour", "behavior")}:  # the paper's
                yield f"{spelling}s", section["ids"][0]  # a search for the singular matches too

    def _functions(self) -> Iterator[tuple[str, str]]:
        for signature in self.document.findall(addnodes.desc_signature):
            if signature.parent["objtype"] == "function":
                yield signature["fullname"], signature["ids"][0]

    def _parameters(self) -> Iterator[tuple[str, str]]:
        for table in self.document.findall(nodes.table):
            header, *rows = table.findall(nodes.row)
            for column, heading in enumerate(header):
                if heading.astext() not in HEADINGS_OF_NAMES:
                    continue
                for row in rows:
                    for code in row[column].findall(nodes.literal):
                        anchor = f"row-{self.env.new_serialno('row')}"
                        code["ids"].append(anchor)
                        yield code.astext(), anchor


def setup(app: Sphinx) -> None:
    app.add_transform(AddSearchEntries)
