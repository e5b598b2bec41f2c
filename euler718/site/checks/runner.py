"""Run the examples of the package's docstrings and of the pages. A build starts this program.

Its arguments are two JSON files: it reads the pages' blocks from one, and writes the failures to
the other. In a Python of their own, the examples cannot change what Sphinx goes on to publish.
"""

import ast
import doctest
import faulthandler
import json
import sys
import traceback
from collections.abc import Iterator
from contextlib import chdir
from dataclasses import astuple, dataclass
from importlib import import_module
from pathlib import Path
from types import ModuleType
from typing import Any

from ..running.environment import PACKAGE

TIME_LIMIT = 600  # seconds, for all the examples together
HAVE_DOCSTRINGS = (ast.Module, ast.ClassDef, ast.FunctionDef, ast.AsyncFunctionDef)

Names = dict[str, Any]


@dataclass(frozen=True)
class Block:
    """Text from a file, with the number of its first line."""

    path: str
    line: int
    text: str
    is_python: bool = False


@dataclass(frozen=True)
class Failure:
    path: str
    line: int
    message: str


def has_prompt(text: str) -> bool:
    return any(line.lstrip().startswith(">>>") for line in text.splitlines())


def has_code(text: str) -> bool:
    return any(line.strip() and not line.lstrip().startswith("#") for line in text.splitlines())


def run_session(block: Block, names: Names) -> Iterator[Failure]:
    """Run a block's ``>>>`` examples. They add their names to ``names``."""
    try:
        parts = doctest.DocTestParser().parse(block.text, "this block")
    except ValueError as error:
        yield Failure(block.path, block.line, f"cannot read the examples: {error}")
        return
    if block.is_python and any(isinstance(part, str) and has_code(part) for part in parts):
        message = "this block mixes >>> examples with code that has no prompt, and would never run"
        yield Failure(block.path, block.line, message)
        return
    for example in (part for part in parts if isinstance(part, doctest.Example)):
        line = block.line + example.lineno
        if example.options.get(doctest.SKIP):  # Sphinx hides the comment from the reader
            yield Failure(block.path, line, "every example must run; delete its +SKIP")
            continue
        test = doctest.DocTest([example], {}, Path(block.path).name, block.path, 0, None)
        test.globs = names  # the constructor would copy them
        report: list[str] = []
        runner = doctest.DocTestRunner(verbose=False)
        if runner.run(test, out=report.append, clear_globs=False).failed:
            details = "".join(report).partition("Failed example:")[2].rstrip()
            yield Failure(block.path, line, f"this example is false:{details}")


def run_docstrings(path: str, tree: ast.Module, names: Names) -> Iterator[Failure]:
    """Run the examples of each docstring, with a copy of the names."""
    for node in ast.walk(tree):
        if isinstance(node, HAVE_DOCSTRINGS) and (text := ast.get_docstring(node, clean=False)):
            yield from run_session(Block(path, node.body[0].lineno, text), dict(names))


def run_program(block: Block, names: Names) -> Iterator[Failure]:
    """Run a block of plain Python, and then the examples in its docstrings."""
    source = "\n" * (block.line - 1) + block.text  # so that its lines have the file's numbers
    try:
        tree = ast.parse(source, block.path)
        exec(compile(tree, block.path, "exec"), names)
    except (Exception, SystemExit) as error:
        frames = traceback.extract_tb(error.__traceback__)
        lines = [frame.lineno for frame in frames if frame.filename == block.path]
        cause = "".join(traceback.format_exception_only(error)).rstrip()
        line = lines[0] if lines else None
        yield Failure(block.path, line or block.line, f"this block of Python failed:\n{cause}")
    else:
        yield from run_docstrings(block.path, tree, names)


def is_program(block: Block) -> bool:
    """Tell plain Python, which may have prompts in its docstrings, from a session."""
    if not has_prompt(block.text):
        return True
    try:
        ast.parse(block.text)
    except SyntaxError:
        return False
    return True


def run_page(folder: str, blocks: list[Block]) -> Iterator[Failure]:
    """Run a page's blocks in order, with shared names. Like its cells, they run in its folder."""
    page = sys.modules["__main__"] = ModuleType("__main__")  # where pickle looks for its names
    loaded = set(sys.modules)
    sys.path.insert(0, folder)
    with chdir(folder):
        for block in blocks:
            yield from (run_program if is_program(block) else run_session)(block, vars(page))
    sys.path.remove(folder)
    for name in set(sys.modules) - loaded:  # another folder may have a module of the same name
        if Path(getattr(sys.modules[name], "__file__", None) or "").is_relative_to(folder):
            del sys.modules[name]


def run_package() -> Iterator[Failure]:
    for path in sorted(PACKAGE.rglob("*.py")):
        parts = path.relative_to(PACKAGE.parent).with_suffix("").parts
        if "_edition" in parts or not all(map(str.isidentifier, parts)):
            continue  # the wheel's copy of the pages, or a hidden file
        text = path.read_text("utf-8")
        if ">>>" in text:
            module = import_module(".".join(parts).removesuffix(".__init__"))
            yield from run_docstrings(str(path), ast.parse(text), vars(module))


def main(request: Path, reply: Path) -> None:
    faulthandler.dump_traceback_later(TIME_LIMIT, exit=True)
    asked = json.loads(request.read_bytes())
    failures = list(run_package()) if asked["package"] else []
    sys.dont_write_bytecode = True  # a module beside a page leaves nothing in docs
    for folder, blocks in asked["pages"]:
        failures += run_page(folder, [Block(*fields) for fields in blocks])
    reply.write_text(json.dumps([astuple(failure) for failure in failures]))


if __name__ == "__main__":
    files = [Path(sys.argv.pop(1)) for _ in range(2)]  # an example must not find them there
    main(*files)
