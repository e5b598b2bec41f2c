"""The cell option ``:listing:``, which fills a cell with the package's own source."""

import ast
import inspect
import json
import re
from collections.abc import Mapping
from importlib import import_module
from pathlib import Path

from sphinx.application import Sphinx
from sphinx.util import logging

from ...arithmetic import paper
from ...arithmetic.limits import EULER_BOUND
from ..running import files
from ..running.output import working_folder

logger = logging.getLogger(__name__)
FILE_PREFIX = "euler718-listing-"
OPTION = re.compile(r"(?m)^:listing: +(.+)$")
WHOLE_METHOD = "Step products factor_pairs resolve struck within steps exclusions survivors".split()


def line_numbers(node: ast.stmt) -> range:
    return range(node.lineno, (node.end_lineno or node.lineno) + 1)


def find(tree: ast.Module, name: str) -> ast.stmt:
    for node in tree.body:
        target = node.targets[0] if isinstance(node, ast.Assign) else node
        if name in (getattr(target, "name", None), getattr(target, "id", None)):
            return node
    raise LookupError(f"it defines no {name}")


def imports_for(tree: ast.Module, definitions: list[ast.stmt]) -> list[str]:
    """Return the module's imports from outside the package, cut down to the names that are used."""
    nodes = (node for definition in definitions for node in ast.walk(definition))
    used = {node.id for node in nodes if isinstance(node, ast.Name)}
    lines = []
    for node in tree.body:
        if isinstance(node, ast.ImportFrom) and node.level == 0:
            names = [alias.name for alias in node.names if alias.name in used]
            if names:
                lines.append(f"from {node.module} import {', '.join(names)}")
    return lines


def listing(module: str, names: list[str], docstrings: bool = True) -> str:
    """Return the lines that define these names in a module, after the imports that they need."""
    text = inspect.getsource(import_module(module))
    tree, lines = ast.parse(text), text.splitlines()
    definitions = [find(tree, name) for name in names]
    parts = ["\n".join(imports_for(tree, definitions))]
    for node in definitions:
        numbers = set(line_numbers(node))
        if not docstrings and isinstance(node, ast.FunctionDef) and ast.get_docstring(node):
            numbers -= set(line_numbers(node.body[0]))
        parts.append("\n".join(lines[number - 1] for number in sorted(numbers)))
    return "\n\n".join(parts).strip()


def code_for(app: Sphinx, argument: str) -> str:
    """The argument is a module and names in it, or ``whole-method``, a program that needs SymPy."""
    module, *names = argument.split()
    if module == "whole-method":
        ending = f'left = survivors({EULER_BOUND})\nprint(len(left), "values:", *left)'
        return f"{listing(paper.__name__, WHOLE_METHOD, docstrings=False)}\n\n{ending}"
    app.env.note_dependency(inspect.getfile(import_module(module)))  # Git may ignore it
    return listing(module, names)


def fill_cells(app: Sphinx, docname: str, source: list[str]) -> None:
    """Put myst-nb's ``:load:`` for each option. It is one line too, so no line changes number."""

    def load(option: re.Match[str]) -> str:
        try:
            code = code_for(app, option[1])
        except (ImportError, LookupError) as error:
            line = source[0].count("\n", 0, option.start()) + 1
            logger.error("cannot list %s: %s", option[1], error, location=(docname, line))
            code = ""
        name = files.checksum(f"{docname} {option[1]}".encode())  # pages are read in parallel
        path = working_folder(app) / f"{FILE_PREFIX}{name}.py"
        path.write_text(code, errors="backslashreplace")  # myst-nb reads the locale's encoding
        return f":load: {json.dumps(str(path), ensure_ascii=False)}"

    source[0] = OPTION.sub(load, source[0])


def is_listing(cell_metadata: Mapping[str, str]) -> bool:
    return Path(cell_metadata.get("load", "")).name.startswith(FILE_PREFIX)
