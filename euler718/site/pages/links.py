"""Addresses: of pages, of the site's other files, of the repository, and of source listings."""

from pkgutil import resolve_name
from urllib.parse import quote

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.config import Config
from sphinx.util.docutils import ReferenceRole, SphinxRole
from sphinx.util.osutil import relative_uri

from ...errors import BadInput
from .. import addresses
from ..running.guards import stop
from ..running.output import is_site

READ_IN_PLACE = (".html", ".txt")  # a link to any other of the site's files saves it


def address(app: Sphinx, docname: str) -> str:
    """Return a page's address from the site's root."""
    return app.builder.get_target_uri(docname) if is_site(app) else f"{quote(docname)}.html"


def public_address(app: Sphinx, docname: str) -> str:
    """Return a page's whole address, or nothing if the build has no base URL."""
    base_url: str = app.config.html_baseurl
    return base_url + address(app, docname) if base_url else ""


class site_link(nodes.Inline, nodes.TextElement):
    """A link to ``target``, from the site's root. A book needs the base URL to make it one."""


class SiteRole(ReferenceRole):
    def run(self) -> tuple[list[nodes.Node], list[nodes.system_message]]:
        return [site_link("", self.title, target=self.target)], []


class RepositoryRole(SphinxRole):
    """Words that link to the source repository, if the build knows its address."""

    def run(self) -> tuple[list[nodes.Node], list[nodes.system_message]]:
        if url := self.config.edition_repository:
            return [nodes.reference("", self.text, refuri=url)], []
        return [nodes.Text(self.text)], []


def resolve(app: Sphinx, doctree: nodes.document, docname: str) -> None:
    base_url = app.config.html_baseurl
    for node in list(doctree.findall(site_link)):
        text, target = node.astext(), node["target"]
        if is_site(app):
            uri = relative_uri(address(app, docname), target)
            is_saved = not target.endswith(READ_IN_PLACE)
            kind = addnodes.download_reference if is_saved else nodes.reference
            node.parent.replace(node, kind("", text, refuri=uri, internal=True))
        elif base_url:
            node.parent.replace(node, nodes.reference("", text, refuri=base_url + target))
        else:
            node.parent.replace(node, nodes.Text(text))


def check_addresses(app: Sphinx, config: Config) -> None:
    try:
        config.html_baseurl = addresses.base_url(config.html_baseurl)
        config.edition_repository = addresses.repository(config.edition_repository)
    except BadInput as error:
        raise stop(str(error), 2) from None
    if config.edition_repository:
        app.tags.add("repository")  # for {only}


def home_module(app: Sphinx, module: str | None, name: str) -> str | None:
    """List a member with its class. Sphinx would follow a decorator into CPython's source."""
    try:
        return str(resolve_name(f"{module}:{name.partition('.')[0]}").__module__)
    except (ImportError, AttributeError, ValueError):
        return None


def prefer_labels(app: Sphinx, doctree: nodes.document) -> None:
    """Make a heading's link its fixed anchor, not one derived from its words."""
    labels = {doctree.nameids[name] for name, explicit in doctree.nametypes.items() if explicit}
    for section in doctree.findall(nodes.section):
        section["ids"].sort(key=lambda each: each not in labels)
