"""Tables and figures that can be read on a phone. tables.js and manual.css do the rest."""

from docutils import nodes
from sphinx.application import Sphinx

from experiments.analysis.tables import count_label_columns


def mark_row_labels(app: Sphinx, tree: nodes.document) -> None:
    """Mark the cells that say which row this is, so that they can stay in view."""
    for table in tree.findall(nodes.table):
        rows = list(table.findall(nodes.row))
        count = count_label_columns([[cell.astext() for cell in row] for row in rows[1:]])
        for row in rows:
            for cell in row[:count]:
                cell["classes"].append("row-label")


def link_figures_to_themselves(app: Sphinx, tree: nodes.document, name: str) -> None:
    """A click on a figure opens it at full size."""
    for image in list(tree.findall(nodes.image)):
        file = app.env.images[image["uri"]][1]
        uri = "../" * name.count("/") + f"_images/{file}"
        link = nodes.reference("", "", refuri=uri, reftitle="Enlarge", classes=["enlarge"])
        image.parent.replace(image, link)
        link.append(image)


def setup(app: Sphinx) -> None:
    app.connect("doctree-read", mark_row_labels)
    app.connect("doctree-resolved", link_figures_to_themselves)
