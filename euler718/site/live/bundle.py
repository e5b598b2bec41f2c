"""The Python that the browser needs beside the runtime, as one archive, and the licences."""

import re
from importlib.metadata import distribution
from importlib.util import find_spec
from pathlib import Path

from .. import packing
from ..archives import zip_without_dates
from ..running import sources
from .pyodide import VERSION

# Each library by its name on PyPI: its module, and which of its files are wanted.
LIBRARIES = {
    "sympy": ("sympy", r"(?!(.*/)?(tests|benchmarks)/).*\.py"),
    "mpmath": ("mpmath", r"(?!tests/).*\.py"),
    "latex2mathml": ("latex2mathml", r"\w+\.(py|txt)"),
    "markdown-it-py": ("markdown_it", r".*\.py"),
    "mdit-py-plugins": ("mdit_py_plugins", r"(dollarmath/)?\w+\.py"),
    "mdurl": ("mdurl", r".*\.py"),
}
OWN_FILES = r"(?!site/).*|site/__init__\.py|site/live/(__init__|markup|results|runner)\.py"
NOTICE = f"""\
The files pyodide* and python_stdlib.zip are Pyodide {VERSION}, unchanged, from its npm package.
It is under the Mozilla Public License 2.0, which is at https://mozilla.org/MPL/2.0/.
Its source is at https://github.com/pyodide/pyodide.
It holds CPython, which is under the Python Software Foundation License.
The licences of the libraries in python.zip follow.
"""


def files_of(module: str, paths: list[Path], wanted: str) -> dict[str, bytes]:
    """Return those of a module's files whose names match, by their names in the archive."""
    names = {path.relative_to(folder_of(module)).as_posix(): path for path in paths}
    return {f"{module}/{n}": names[n].read_bytes() for n in names if re.fullmatch(wanted, n)}


def folder_of(module: str) -> Path:
    return Path(str(getattr(find_spec(module), "origin", ""))).parent


def archive() -> bytes:
    contents = files_of("euler718", list(packing.package_files().values()), OWN_FILES)
    for module, wanted in LIBRARIES.values():
        contents |= files_of(module, sources.walk(folder_of(module)), wanted)
    # It looks up its own version when it is imported.
    metadata = f"Name: latex2mathml\nVersion: {distribution('latex2mathml').version}\n"
    return zip_without_dates(contents | {"latex2mathml.dist-info/METADATA": metadata.encode()})


def licences() -> bytes:
    parts = [NOTICE]
    for library in LIBRARIES:
        paths = sorted(distribution(library).files or [])
        texts = [
            p for p in paths if "dist-info" in p.parts[0] and re.match("LICEN|COPYING", p.name)
        ]
        parts += [f"{library}\n\n{path.read_text('utf-8')}" for path in texts]
    return f"\n\n{'=' * 79}\n\n".join(parts).encode()
