"""The directive ``explorer``. Its content is what shows when the script cannot run."""

import json
from functools import partial
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.util.docutils import SphinxDirective

from .. import templates
from ..pages.links import address
from ..running.output import add_file, is_site
from .explorer_data import explorer_data, with_links

STILL = '<div class="explorer-still'


class Explorer(SphinxDirective):
    has_content = True

    def run(self) -> list[nodes.Node]:
        return [nodes.container("", *self.parse_content_to_nodes(), classes=["explorer-still"])]


def compute_data(app: Sphinx, doctree: nodes.document) -> None:
    if any("explorer-still" in node["classes"] for node in doctree.findall(nodes.container)):
        doctree["explorer_data"] = explorer_data()


def address_of_label(app: Sphinx, label: str) -> str:
    page, _, _ = app.env.domains.standard_domain.labels[label]
    return address(app, page)


def add_explorer(
    app: Sphinx, page: str, template: str, context: dict[str, Any], doctree: nodes.document | None
) -> None:
    if is_site(app) and doctree is not None and "explorer_data" in doctree:
        controls = templates.render(app, "explorer.html")
        context["body"] = context["body"].replace(STILL, controls + STILL, 1)
        data = with_links(doctree["explorer_data"], partial(address_of_label, app))
        script = f"const EXPLORER = {json.dumps(data, separators=(',', ':'))};\n"
        add_file(app, "_static/explorer-data.js", script.encode())
        app.add_css_file("explorer.css")
        for name in ("explorer-data.js", "explorer.js"):
            app.add_js_file(name, loading_method="defer")
