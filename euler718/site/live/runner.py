"""Run a page's cells in the browser, one after another in one namespace, as a kernel does.

Nothing is ever undone here. To go back to an earlier cell, the page starts a new Python.
"""

import ast
import builtins
import io
import json
import re
import sys
import tokenize
import traceback
from collections.abc import Callable, Iterator
from contextlib import redirect_stderr, redirect_stdout
from dataclasses import dataclass
from types import ModuleType
from typing import Any, NoReturn

from ...errors import NoSieve
from .markup import as_html
from .results import Collector, fingerprint

CELL_FILE = re.compile(r"<cell (\d+)>")  # the file name of a cell's code, with the cell's index
CUT = "The rest of the output is cut: there is too much to show."
NO_SIEVE = "This needs the compiled sieve, which cannot run in a browser; keep the bound to 10,000."
NO_INPUT = "A page cannot read what you type while a cell runs; put the value in the code."
NO_MAGIC = "A page cannot run IPython’s commands with %, ! or ?; the page’s notebook can."
MAGIC = re.compile(r"\s*(\w+ *= *)?[%!?]|[\w.]+\?+\s*$")  # %time, x = !ls, len?

# Words for the reader. A number is the index of a cell, which the page names and links to.
Message = list[str | int]


class Unsupported(Exception):
    """Something that a notebook can do and a page cannot."""


@dataclass(frozen=True)
class Failure:
    """A cell that raised an error."""

    index: int
    cause: str
    lacks_library: bool  # such as the compiled sieve, which no browser can load


class NoInput(io.TextIOBase):
    def read(self, size: int | None = -1) -> NoReturn:
        raise Unsupported(NO_INPUT)

    readline = read


def parse(source: str) -> ast.Module:
    try:
        return ast.parse(source, "<cell>")
    except SyntaxError as error:
        if MAGIC.match(error.text or ""):
            raise Unsupported(NO_MAGIC) from None
        raise


def ends_in_semicolon(source: str) -> bool:
    tokens = tokenize.generate_tokens(io.StringIO(source).readline)
    code = [token.string for token in tokens if token.type != tokenize.COMMENT]
    return "".join(code).rstrip().endswith(";")


def names_changed(node: ast.AST) -> Iterator[str]:
    """Yield each name that some code defines, or whose value it may change in place."""
    match node:
        case ast.comprehension():
            return  # its variables are its own
        case ast.FunctionDef(name=name) | ast.ClassDef(name=name):
            yield name
        case ast.alias(name=name, asname=asname):
            yield asname or name.split(".")[0]
        case ast.Name(id=name, ctx=ast.Store() | ast.Del()):
            yield name
        case (
            ast.Subscript(value=changed, ctx=ast.Store() | ast.Del())
            | ast.Attribute(value=changed, ctx=ast.Store() | ast.Del())
            | ast.Expr(value=ast.Call(func=ast.Attribute(value=changed)))  # found.append(a)
        ):
            yield from names_in(changed)
        case _:
            for child in ast.iter_child_nodes(node):
                yield from names_changed(child)


def names_in(node: ast.AST) -> set[str]:
    return {each.id for each in ast.walk(node) if isinstance(each, ast.Name)}


def explain(error: BaseException) -> Message:
    """Say what went wrong, and where in the page's own code. The last line is the cause."""
    if isinstance(error, Unsupported):
        return [str(error)]
    if isinstance(error, NoSieve):
        return [NO_SIEVE]
    cause = "".join(traceback.format_exception_only(error))[:2000].strip()
    places = [
        (int(name[1]), frame.lineno)
        for frame in traceback.extract_tb(error.__traceback__)
        if (name := CELL_FILE.fullmatch(frame.filename))
    ]
    if not places:
        return [cause]
    (this_cell, calling_line), (cell, line) = places[0], places[-1]
    if cell != this_cell:
        caller = f"called from line {calling_line} of this cell"
        return [f"In line {line} of ", cell, f", {caller}:\n{cause}"]
    if line != calling_line:
        return [f"In line {line}, called from line {calling_line}:\n{cause}"]
    return [f"In line {line}:\n{cause}"]


class Kernel:
    """There is one to a Python, since cells can change anything in it."""

    def __init__(self) -> None:
        self.namespace = vars(sys.modules["__main__"])
        self.collector = Collector()
        self.index = 0  # of the cell that is running, or else of the next one
        self.trees: dict[int, ast.Module] = {}  # each cell that could be parsed, by its index
        self.failures: list[Failure] = []
        stand_in: Any = ModuleType("IPython.display")  # the browser has no IPython
        stand_in.display = vars(builtins)["display"] = self.display
        sys.modules["IPython"] = sys.modules["IPython.display"] = stand_in

    def display(self, *values: Any) -> None:
        for value in values:
            self.collector.display(value)

    def execute(self, source: str) -> None:
        """Run the statements, and display the last if it is an expression with no semicolon."""
        self.trees[self.index] = parse(source)
        body = list(self.trees[self.index].body)
        last = body.pop() if body and isinstance(body[-1], ast.Expr) else None
        filename = f"<cell {self.index}>"
        exec(compile(ast.Module(body, []), filename, "exec"), self.namespace)
        if isinstance(last, ast.Expr):
            value = eval(compile(ast.Expression(last.value), filename, "eval"), self.namespace)
            if value is not None and not ends_in_semicolon(source):
                self.namespace["_"] = value
                self.display(value)

    def run_cell(self, source: str, on_start: Callable[[int], object]) -> Message | None:
        """Run a cell, and return what went wrong, if anything did."""
        on_start(self.index)
        error = None
        self.collector.clear()
        sys.stdin = NoInput()  # exit() closes the last one
        try:
            with redirect_stdout(self.collector), redirect_stderr(self.collector):
                self.execute(source)
        except BaseException as raised:  # whatever a reader's code raises, exit() included
            error = explain(raised)
            cause = str(error[-1]).splitlines()[-1]
            self.failures.append(Failure(self.index, cause, isinstance(raised, ImportError)))
        self.index += 1
        return error

    def was_needed(self, index: int) -> bool:
        """Return whether another cell uses a name that this one would have defined or changed."""
        changed = {
            name
            for name in names_changed(self.trees[index])
            if not isinstance(self.namespace.get(name), ModuleType)  # show.rows() changes nothing
        }
        others = [tree for other, tree in self.trees.items() if other != index]
        return "*" in changed or any(changed & names_in(tree) for tree in others)

    def earlier_failures(self, index: int) -> list[Message]:
        """Report the cells that failed above this one.

        A reader cannot mend a missing library, so that is left out unless its cell was needed.
        """
        return [
            ["An earlier cell failed (", failure.index, f"). {failure.cause}"]
            for failure in self.failures
            if failure.index < index
            and (not failure.lacks_library or self.was_needed(failure.index))
        ]

    def run(self, request: str, on_start: Callable[[int], object]) -> str:
        """Run the cells that have not yet run, and report on the last. Both ways it is JSON.

        The request has those ``sources``, whether any cell from the top down is ``edited``, and
        the fingerprint of the last cell's ``built`` results. ``on_start`` is given each cell's
        index, counted from the top of the page, as that cell starts.
        """
        asked = json.loads(request)
        *earlier, source = asked["sources"]
        for each in earlier:
            self.run_cell(each, on_start)
        index = self.index
        error = self.run_cell(source, on_start)
        notices = self.earlier_failures(index)[:1]
        results = self.collector.results
        if self.collector.room < 0:
            notices.append([CUT])
        same = not (asked["edited"] or error) and fingerprint(results) == asked["built"]
        html = "" if same else "".join(map(as_html, results))
        answer = {"same": same, "html": html, "error": error, "notices": notices}
        return json.dumps(answer)
