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
from collections.abc import Callable
from contextlib import redirect_stderr, redirect_stdout
from types import ModuleType
from typing import Any, NoReturn

from ...errors import NoSieve
from .markup import as_html
from .results import Collector, fingerprint

CELL_FILE = re.compile(r"<cell (\d+)>")  # the file name of a cell's code, with the cell's index
MOST_FAILURES = 2  # so that a cell which needs the sieve cannot hide a reader's own error
CUT = "The rest of the output is cut: there is too much to show."
NO_SIEVE = "It needs the compiled sieve, which cannot run in a browser; keep the bound to 10,000."
NO_INPUT = "A page cannot read what you type while a cell runs; put the value in the code."
NO_MAGIC = "A page cannot run IPython’s commands with %, ! or ?; the page’s notebook can."
MAGIC = re.compile(r"\s*(\w+ *= *)?[%!?]|[\w.]+\?+\s*$")  # %time, x = !ls, len?

# Words for the reader. A number is the index of a cell, which the page names and links to.
Message = list[str | int]


class Unsupported(Exception):
    """Something that a notebook can do and a page cannot."""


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
        self.failures: dict[str, int] = {}  # each cause, with the first cell that it stopped
        stand_in: Any = ModuleType("IPython.display")  # the browser has no IPython
        stand_in.display = vars(builtins)["display"] = self.display
        sys.modules["IPython"] = sys.modules["IPython.display"] = stand_in

    def display(self, *values: Any) -> None:
        for value in values:
            self.collector.display(value)

    def execute(self, source: str) -> None:
        """Run the statements, and display the last if it is an expression with no semicolon."""
        body = parse(source).body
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
            self.failures.setdefault(str(error[-1]).splitlines()[-1], self.index)
        self.index += 1
        return error

    def earlier_failures(self) -> list[Message]:
        failures = list(self.failures.items())[:MOST_FAILURES]
        return [
            ["An earlier cell failed (", index, f"), which may or may not affect this one. {cause}"]
            for cause, index in failures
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
        notices = self.earlier_failures()
        error = self.run_cell(source, on_start)
        results = self.collector.results
        if self.collector.room < 0:
            notices.append([CUT])
        same = not (asked["edited"] or error) and fingerprint(results) == asked["built"]
        html = "" if same else "".join(map(as_html, results))
        answer = {"same": same, "html": html, "error": error, "notices": notices}
        return json.dumps(answer)
