"""How a page is shown inside a notebook or another web page."""

import hashlib
import html

from jinja2.utils import htmlsafe_json_dumps

# A frame keeps the notebook's styles and keys apart from the player's. The player sets its height.
_TITLE, _STYLE = "The player", "width: 100%; height: 800px; border: 0"
# Jupyter and nbconvert give a script its `element`. Elsewhere the frame follows the line of text.
_SCRIPT = """(() => {{
  const lines = () => [...document.getElementsByClassName("{line_class}")];
  const frame = Object.assign(document.createElement("iframe"), {{
    title: "{title}",
    style: "{style}",
    srcdoc: {source},
    onload: () => lines().forEach((line) => (line.hidden = true)),
  }});
  if (typeof element === "undefined") lines().at(-1).after(frame);
  else element.append(frame);
}})();"""


def as_frame(source: str, summary: str) -> str:
    """Return an ``<iframe>`` that holds the page. Its text shows where the tag is removed."""
    attributes = f'title="{_TITLE}" style="{_STYLE}" srcdoc="{html.escape(source)}"'
    return f"<iframe {attributes}>{_fallback(summary)}</iframe>"


def as_outputs(source: str, summary: str) -> list[dict[str, str]]:
    """Return two outputs for a notebook: a line of text, and a script that puts the page there.

    One HTML output would not do. ``nbconvert --sanitize-html`` prints any frame or script in it
    as text, whereas it drops an output that is a script.
    """
    line_class = f"alife-csp-{hashlib.sha256(source.encode()).hexdigest()[:12]}"
    line = f'<div class="{line_class}">{_fallback(summary)}</div>'
    script = _SCRIPT.format(
        line_class=line_class, title=_TITLE, style=_STYLE, source=htmlsafe_json_dumps(source)
    )
    return [
        {"text/html": line, "text/plain": summary},
        {"application/javascript": script, "text/plain": ""},
    ]


def _fallback(summary: str) -> str:
    return html.escape(f"{summary} The player needs scripts, which do not run in this view.")
