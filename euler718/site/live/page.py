"""Give each page its cells' text and the script that runs them, when the build is live."""

import base64
import json
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.util.docutils import SphinxDirective

from .. import packing
from ..running import files
from ..running.environment import PACKAGE
from ..running.output import add_file, is_site, version_query
from . import bundle, pyodide
from .results import Result, best_form, fingerprint

FOLDER = "_static/live"
SCRIPTS = ("messages.js", "results.js", "keys.js", "edits.js", "live.js")  # live.js uses the rest


def is_live(app: Sphinx) -> bool:
    return is_site(app) and app.config.edition_live


class Invitation(SphinxDirective):
    """A suggestion to change the cell above, which only a live site shows."""

    has_content = True

    def run(self) -> list[nodes.Node]:
        return [nodes.container("", *self.parse_content_to_nodes(), classes=["invitation"])]


def drop_invitations(app: Sphinx, doctree: nodes.document, docname: str) -> None:
    if is_live(app):
        return
    for node in list(doctree.findall(nodes.container)):
        if "invitation" in node["classes"]:
            node.parent.remove(node)


def integrity(checksum: str) -> str:
    """Write a SHA-256 as a browser's ``fetch`` takes it."""
    return f"sha256-{base64.b64encode(bytes.fromhex(checksum)).decode()}"


def publish(app: Sphinx, builder: object) -> None:
    if not is_live(app):
        return
    for path in packing.matching(PACKAGE, packing.LIVE_FILES):
        add_file(app, f"{FOLDER}/{path.name}", path.read_bytes())
    archive = bundle.archive()
    add_file(app, f"{FOLDER}/python.zip", archive)
    add_file(app, f"{FOLDER}/LICENSE.txt", bundle.licences())
    checksums = pyodide.CHECKSUMS | {"python.zip": files.checksum(archive)}
    app.config.html_context["live_files"] = {name: integrity(checksums[name]) for name in checksums}


def describe(cell: Any, shown: bool) -> dict[str, object]:
    """Return what the page's script needs to know of an executed cell."""
    results = [
        best_form(output.data) if "data" in output else Result("text/plain", output.get("text", ""))
        for output in cell.outputs
    ]
    return {
        "source": cell.source,
        "shown": shown,
        "skipped": "skip-execution" in cell.metadata.get("tags", []),
        "built": fingerprint(results),
    }


def add_cells(app: Sphinx, page: str, template: str, context: dict[str, Any], doctree: Any) -> None:
    if not is_live(app) or doctree is None:
        return
    # A page with no cells has the script too, to show the edits of any that it used to have.
    cells = doctree.get("cells", []) if "cell_input" in context["body"] else []
    worker = f"{FOLDER}/worker.js"
    data = {
        "page": page,
        "cells": [describe(cell, shown) for cell, shown in cells],
        "worker": context["pathto"](worker, 1) + version_query(app, worker),
        "files": context["live_files"],
    }
    text = json.dumps(data).replace("<", r"\u003c")
    context["body"] += f'<script type="application/json" id="live-data">{text}</script>'
    app.add_css_file("live/live.css", priority=900)
    for script in SCRIPTS:
        app.add_js_file(f"live/{script}", loading_method="defer")
