"""Run one page's examples, or the package's, as doctest does. A build starts this program.

Its arguments are two files. It reads what to run from the first, as JSON, and adds a line to the
second as each example starts or fails, so that the build can name one that never ends.
It imports nothing of the edition, so a page's examples start as they would in a new Python.
"""

import ast
import doctest
import sys
import traceback
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from importlib import import_module
from json import dumps, loads
from pathlib import Path
from types import ModuleType
from typing import Any, TextIO

HAVE_DOCSTRINGS = (ast.Module, ast.ClassDef, ast.FunctionDef, ast.AsyncFunctionDef)
STARTED, FINISHED = "started", "finished"  # any other entry in the journal is a failure

Names = dict[str, Any]


@dataclass(frozen=True)
class Block:
    """Text from a file, with the number of its first line."""

    path: str
    line: int
    text: str
    is_python: bool = False


def has_prompt(text: str) -> bool:
    return any(line.lstrip().startswith(">>>") for line in text.splitlines())


def has_code(text: str) -> bool:
    return any(line.strip() and not line.lstrip().startswith("#") for line in text.splitlines())


def is_program(block: Block) -> bool:
    """Tell plain Python, which may have prompts in its docstrings, from a session."""
    with suppress(SyntaxError):
        ast.parse(block.text)
        return True
    return not has_prompt(block.text)


def examples_in(block: Block) -> list[doctest.Example]:
    parts = doctest.DocTestParser().parse(block.text, "this block")
    if block.is_python and any(isinstance(part, str) and has_code(part) for part in parts):
        raise ValueError("this block mixes them with code that has no prompt, and would never run")
    return [part for part in parts if isinstance(part, doctest.Example)]


def record(journal: TextIO, path: str, line: int, entry: str) -> None:
    journal.write(dumps([path, line, entry]) + "\n")
    journal.flush()


class Session(doctest.DocTestRunner):
    """Blocks that doctest runs together, as it does the examples of one file.

    A block of plain Python is an empty example, whose start runs the block and whose output is
    ignored. So it shares doctest's ``sys.stdout`` and ``sys.displayhook`` with the true examples.
    """

    def __init__(self, journal: TextIO, main: ModuleType) -> None:
        super().__init__(verbose=False)
        self.journal, self.main = journal, main
        self.examples: list[doctest.Example] = []
        self.places: dict[int, tuple[str, int]] = {}  # by the id of an example: two may be equal
        self.programs: dict[int, Block] = {}

    def add_examples(self, block: Block) -> None:
        try:
            examples = examples_in(block)
        except ValueError as error:
            record(self.journal, block.path, block.line, f"cannot read the examples: {error}")
            return
        for example in examples:
            place = self.places[id(example)] = block.path, block.line + example.lineno
            if example.options.get(doctest.SKIP):  # Sphinx hides the comment from the reader
                record(self.journal, *place, "every example must run; delete its +SKIP")
        self.examples += examples

    def add_program(self, block: Block) -> None:
        example = doctest.Example("pass", "", options={doctest.ELLIPSIS: True})
        example.want = "..."  # any output; the constructor would require a newline at its end
        self.examples.append(example)
        self.places[id(example)] = block.path, block.line
        self.programs[id(example)] = block

    def run_all(self) -> None:
        test = doctest.DocTest(self.examples, {}, "examples", None, 0, None)
        test.globs = vars(self.main)  # the constructor would copy them
        self.run(test, clear_globs=False)

    def report_start(self, out: Any, test: Any, example: doctest.Example) -> None:
        record(self.journal, *self.places[id(example)], STARTED)
        if id(example) in self.programs:
            run_program(self.journal, self.programs[id(example)], self.main)

    def report_failure(self, out: Any, test: Any, example: doctest.Example, got: str) -> None:
        super().report_failure(partial(self.fail, example), test, example, got)

    def report_unexpected_exception(
        self, out: Any, test: Any, example: doctest.Example, exc_info: Any
    ) -> None:
        super().report_unexpected_exception(partial(self.fail, example), test, example, exc_info)

    def fail(self, example: doctest.Example, report: str) -> None:
        details = report.partition("Failed example:")[2].rstrip()
        record(self.journal, *self.places[id(example)], f"this example is false:{details}")


class Main(ModuleType):
    """``multiprocessing`` asks ``__main__`` for this, which is not among doctest's names."""

    __spec__ = None


def module_with(names: Names) -> ModuleType:
    module = Main(names["__name__"])
    vars(module).clear()
    vars(module).update(names)
    return module


def run_docstrings(journal: TextIO, path: str, tree: ast.Module, names: Names) -> None:
    """Run the examples of each docstring, with a copy of the names."""
    for node in ast.walk(tree):
        if isinstance(node, HAVE_DOCSTRINGS) and (text := ast.get_docstring(node, clean=False)):
            session = Session(journal, module_with(names))
            session.add_examples(Block(path, node.body[0].lineno, text))
            session.run_all()


def run_program(journal: TextIO, block: Block, main: ModuleType) -> None:
    """Run a block of plain Python as a script, and then the examples in its docstrings."""
    source = "\n" * (block.line - 1) + block.text  # so that its lines have the file's numbers
    runner, sys.modules["__main__"] = sys.modules["__main__"], main  # pickle looks there
    try:
        tree = ast.parse(source, block.path)
        exec(compile(tree, block.path, "exec"), vars(main))
    except (Exception, SystemExit) as error:
        frames = traceback.extract_tb(error.__traceback__)
        lines = [frame.lineno for frame in frames if frame.filename == block.path]
        cause = "".join(traceback.format_exception_only(error)).rstrip()
        line = lines[0] if lines else None
        record(journal, block.path, line or block.line, f"this block of Python failed:\n{cause}")
    else:
        run_docstrings(journal, block.path, tree, vars(main))
    sys.modules["__main__"] = runner


def run_page(journal: TextIO, blocks: list[Block]) -> None:
    sys.path.insert(0, str(Path.cwd()))  # as python -m does
    session = Session(journal, module_with({"__name__": "__main__"}))
    for block in blocks:
        if is_program(block):
            session.add_program(block)
        else:
            session.add_examples(block)
    session.run_all()


def run_modules(journal: TextIO, paths: dict[str, str]) -> None:
    for name, path in paths.items():
        record(journal, path, 1, STARTED)
        tree = ast.parse(Path(path).read_bytes())
        run_docstrings(journal, path, tree, vars(import_module(name)))


def main(request: Path, reply: Path) -> None:
    asked = loads(request.read_bytes())
    with reply.open("a", encoding="utf-8") as journal:
        if "modules" in asked:
            run_modules(journal, asked["modules"])
        else:
            run_page(journal, [Block(*fields) for fields in asked["blocks"]])
        record(journal, "", 0, FINISHED)


if __name__ == "__main__":
    files = [Path(sys.argv.pop(1)) for _ in range(2)]  # an example must not find them there
    main(*files)
