"""Sphinx's settings. `sphinx-build docs build/manual` makes the manual a site."""

import sys
from pathlib import Path

from numpydoc.xref import DEFAULT_LINKS

from alife_csp import __version__

sys.path.insert(0, str(Path(__file__).parent / "site"))

project, release = "alife-csp", __version__
extensions = ["myst_parser", "sphinx.ext.autodoc", "numpydoc"]
extensions += ["generated_pages", "reference_links", "search_entries", "small_screens"]  # in site/
myst_heading_anchors = 4  # so that the same links work here and in the repository

default_role = "py:obj"  # a docstring's `name` is code, and a link if the reference has it
autodoc_member_order = "bysource"
autodoc_preserve_defaults = True
# An argument's type is the one in its docstring, since many annotations name private types.
autodoc_typehints, autodoc_typehints_description_target = "description", "documented"
numpydoc_show_class_members = False
numpydoc_xref_param_type = True
numpydoc_xref_ignore = {"of", "or", "optional", "default"}
# numpydoc would link `int` and the like to Python's manual, which a build may be unable to reach.
numpydoc_xref_aliases = {word: word for word in DEFAULT_LINKS}

html_theme, html_title, html_show_copyright = "furo", f"{project} {release}", False
html_static_path = ["site/manual.css", "site/tables.js"]
html_css_files, html_js_files = ["manual.css"], ["tables.js"]
