"""The package that is building the site, as a wheel at the top of the site."""

import tomllib
import zipfile
from pathlib import Path

from hatchling.builders.wheel import WheelBuilder
from sphinx.application import Sphinx

from ...version import WHEEL_NAME, __version__
from .. import packing
from ..archives import zip_without_dates
from ..running import files, sources
from ..running.environment import EDITION
from ..running.output import add_file, is_site, working_folder


def page_files(app: Sphinx) -> list[Path]:
    """Return the pages, and the files that Sphinx records that they include or show."""
    names = [app.env.doc2path(docname) for docname in app.env.found_docs]
    names += [name for used in app.env.dependencies.values() for name in used]
    used = {sources.real(app.srcdir / name) for name in names}
    paths = sources.survey(Path(app.srcdir)).files
    return packing.without_translation(path for path in paths if sources.real(path) in used)


def pack(paths: dict[str, Path], scratch: Path) -> bytes:
    """Name each file to Hatchling, so that an installed copy gives what a checkout does."""
    project = tomllib.loads((EDITION / "pyproject.toml").read_text("utf-8"))["project"]
    included = {str(path): name for name, path in paths.items()}
    target = {"bypass-selection": True, "ignore-vcs": True, "force-include": included}
    config = {
        "project": project | {"version": __version__, "dynamic": []},
        "tool": {"hatch": {"build": {"targets": {"wheel": target}}}},
    }
    # Any of these that is left out would be taken from the builder's HATCH_BUILD_* variables.
    (built,) = WheelBuilder(str(scratch), config=config).build(
        directory=str(scratch / "dist"), versions=["standard"], clean=False, hooks_only=False
    )
    with zipfile.ZipFile(built) as wheel:
        contents = {name: wheel.read(name) for name in wheel.namelist()}
    return zip_without_dates(contents, uncompressed=contents)  # two builds of zlib can differ


def publish(app: Sphinx, builder: object) -> None:
    if is_site(app):
        paths = packing.wheel_files(Path(app.srcdir), page_files(app))
        with files.temporary_folder(parent=working_folder(app)) as scratch:
            add_file(app, WHEEL_NAME, pack(paths, scratch))
