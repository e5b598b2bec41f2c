"""Point Sphinx at a temporary folder, and hand what it writes there to ``files.publish``."""

from contextlib import ExitStack
from pathlib import Path
from typing import Any

import nbformat
from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.config import Config
from sphinx.environment import BuildEnvironment

from ...errors import BadInput, BuildFailed
from . import files
from .guards import FORMS, stop
from .sources import CONF, check_output_folder, real, survey


def is_site(app: Sphinx) -> bool:
    return app.builder.name in ("html", "dirhtml")


def add_file(app: Sphinx, name: str, data: bytes) -> None:
    files.write({Path(app.outdir, name): data})


def version_query(app: Sphinx, name: str) -> str:
    """Return an ending for a written file's address, so that no browser keeps an older copy."""
    return f"?v={files.checksum(Path(app.outdir, name).read_bytes())[:8]}"


def working_folder(app: Sphinx) -> Path:
    """Return the folder that holds the staged output and the build's working files."""
    return Path(app.outdir).parent


def executed_notebook(app: Sphinx) -> Any:
    """Return the page that has just been read, with its cells' results, if it has cells."""
    # Private: myst-nb does not promise to save it there.
    path = working_folder(app) / "jupyter_execute" / f"{app.env.docname}.ipynb"
    is_executed = "language_info" in app.env.metadata[app.env.docname] and path.is_file()
    return nbformat.read(path, 4) if is_executed else None


def check_destination(app: Sphinx, config: Config) -> None:
    """Refuse an output folder among the sources, or around them, where Sphinx would omit some."""
    folder = Path(app.outdir)
    try:
        check_output_folder(folder)
    except BadInput as error:
        raise stop(str(error), 2) from None
    if CONF.resolve().is_relative_to(folder.resolve()):
        raise stop(f"cannot build in {str(folder)!r}, which holds the edition's sources", 2)


class Staging:
    """Has Sphinx work in a new temporary folder, whatever ``-d`` names.

    Sphinx finds no saved pages there, so it reads and executes every page.
    """

    def __init__(self) -> None:
        self.destination = Path()
        self.cleanup = ExitStack()

    def begin(self, app: Sphinx, config: Config) -> None:
        self.destination = Path(app.outdir)
        if config.edition_reuse_pages:  # the preview keeps its saved pages, in a folder of its own
            work = Path(app.doctreedir)
            work.mkdir(exist_ok=True)
        else:
            work = self.cleanup.enter_context(files.temporary_folder())
        output = self.cleanup.enter_context(files.temporary_folder(parent=work))
        # Private: Sphinx does not promise that these can be set.
        app.doctreedir, app.outdir = work / "doctrees", output

    def refuse_book_over_site(self, app: Sphinx) -> None:
        """A folder has one manifest, so the book's files would replace all of the site's."""
        has_site = all((self.destination / n).is_file() for n in (files.MANIFEST, "index.html"))
        if has_site and app.builder.name in FORMS and not is_site(app):
            raise stop(f"{str(self.destination)!r} holds a site; give the book its own folder", 2)

    def publish(self, app: Sphinx, error: Exception | None) -> None:
        with self.cleanup:
            output = Path(app.outdir)
            app.outdir = self.destination  # for Sphinx's closing message
            try:
                if error:
                    files.check_room()
                    return
                written = files.read_output(output)
                written.pop(".buildinfo", None)  # it hashes this machine's paths
                if app.builder.name in FORMS:
                    files.publish(self.destination, written)
                elif app.builder.name == "linkcheck":  # its report must not replace the site
                    files.publish(self.destination, written, keep_earlier=True)
            except (BuildFailed, OSError) as cause:
                raise stop(str(cause)) from None


def write_every_page(app: Sphinx) -> None:
    """Ignore any pages named on the command line, or the site would be left with only those."""
    builder: Any = app.builder
    builder.build_specific = lambda filenames: builder.build_all()  # private: there is no event


def turn_off_jekyll(app: Sphinx, builder: object) -> None:
    """GitHub Pages would drop ``_static``. Sphinx's ``githubpages`` also writes a CNAME."""
    if is_site(app):
        add_file(app, ".nojekyll", b"")


def name_images_in_order(app: Sphinx, env: BuildEnvironment) -> None:
    """Sphinx numbers images of one name in the order of reading, which varies between builds."""
    users = {path: set(docnames) for path, (docnames, _) in env.images.items()}
    for docname in env.found_docs:
        env.images.purge_doc(docname)
    for path in sorted(users):
        for docname in users[path]:
            env.images.add_file(docname, path)


def name_downloads_by_their_links(app: Sphinx, doctree: nodes.document) -> None:
    """Sphinx makes a download's address from where a link leads, which the wheel cannot repeat."""
    downloads = [n for n in doctree.findall(addnodes.download_reference) if "filename" in n]
    if not downloads:
        return
    docs = Path(app.srcdir)
    names = {real(path): path.relative_to(docs) for path in survey(docs).files}
    app.env.dlfiles.purge_doc(app.env.docname)
    for node in downloads:
        stock_name, path = app.env.relfn2path(node["reftarget"])
        name = names.get(Path(path), stock_name) if stock_name.startswith("../") else stock_name
        node["filename"] = app.env.dlfiles.add_file(app.env.docname, name).as_posix()
