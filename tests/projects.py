"""Tiny editions, for the tests that change or break one."""

import re
import shutil
import subprocess
import sys
from contextlib import contextmanager
from urllib.request import ProxyHandler, build_opener

from bs4 import BeautifulSoup

from tests.support import COMMAND, ROOT, copy_folder, environment, euler718, run, soup, sphinx

EXECUTED = "---\nfile_format: mystnb\nkernelspec:\n  name: python3\n  display_name: Python 3\n---\n"
EVERYDAY = ROOT / "tests/site/everyday"
PRINTED = "euler718/edition/printed.toml"
NEW_TABLE = """
@named("squares", "Some squares", {"k": "A square."})
def squares():
    return [(1,), (4,)]
"""
# Cutting down the fonts would take nearly half of a tiny build's time.
NO_FONTS = "def web_fonts(extra): return {}"
NO_PAPER = "def require_every_section(app, env): return []"
PREVIEW = [sys.executable, "-m", "euler718.site.live.serve", "0"]  # on any free port


def cell(code):
    return f"\n```{{code-cell}}\n{code}\n```\n"


def copy_of_checkout(folder):
    """Copy what is needed to install, test and build the whole edition."""
    for name in ("euler718", "conf", "docs", "tests"):
        copy_folder(name, folder / name)
    for name in ("Makefile", "README.md", "pyproject.toml"):
        shutil.copy(ROOT / name, folder)
    return folder


class Project:
    """A copy of the package with two pages, and no paper, tables, doctests or fonts."""

    def __init__(self, root):
        self.root, self.docs, self.html = root, root / "docs", root / "build/html"
        for folder in ("euler718", "conf"):
            copy_folder(folder, root / folder)
        shutil.copy(ROOT / "pyproject.toml", root)
        for module in (root / "euler718").rglob("*.py"):
            code, examples = re.subn(r"(?m)^( *)>>> ", r"\1", module.read_text("utf-8"))
            if examples:
                module.write_text(code, "utf-8")
        self.write("index.md", "# Start\n\nSee {ref}`afar`.\n\n```{toctree}\n:glob:\n\n*\n```\n")
        self.write("other.md", "(afar)=\n# Other\n\nText.\n")
        self.append("edition/tables.py", "TABLES.clear()")
        self.append("site/web/fonts.py", NO_FONTS)
        self.append("site/checks/pages.py", NO_PAPER)
        self.env = {"PYTHONPATH": str(root)}

    def write(self, name, text):
        (self.docs / name).parent.mkdir(parents=True, exist_ok=True)
        (self.docs / name).write_text(text, "utf-8")

    def append(self, module, code):
        with (self.root / "euler718" / module).open("a", encoding="utf-8") as file:
            file.write(f"\n{code}\n")

    def add_table(self):
        """Add a table that can be cited."""
        self.append("edition/tables.py", NEW_TABLE)
        self.append("render/legends.py", 'LEGENDS["squares"] = Legend(["$k$"])')
        self.write("tables/squares.md", "# Table 1: squares\n")
        self.add_list_of_tables()

    def add_list_of_tables(self):
        """Add the pages that a table's own page links to."""
        self.write("list.md", "(in-your-paper)=\n# Tables\n\n```{table-list}\n```\n")
        self.write("reference/api.md", "---\norphan: true\n---\n(whole-method)=\n# API\n")

    def add_everyday_pages(self):
        """Add all of everyday MyST twice: on a plain page, and on an executed one."""
        copy_folder(EVERYDAY, self.docs)
        prose, cells = ((EVERYDAY / f).read_text("utf-8") for f in ("prose.txt", "cells.txt"))
        filler = "myst:\n  substitutions:\n    filler: substituted\n---\n"
        plain = prose.replace("PAGE", "plain").replace("resolvent", "determinant")
        self.write("plain.md", f"---\n{filler}# Plain\n\n{plain}")
        executed = prose.replace("PAGE", "executed")
        self.write("executed.md", f"{EXECUTED[:-4]}{filler}# Executed\n\n{executed}\n{cells}")

    def build(self, *arguments, status=0, **env):
        done = euler718("build", *arguments, cwd=self.root, env=self.env | env)
        assert done.returncode == status, done.stderr
        return done.stderr

    def start(self, *arguments, command=(*COMMAND, "build"), **options):
        """Begin a build, and return its process."""
        options = {"stderr": subprocess.PIPE, "stdout": subprocess.DEVNULL} | options
        env = environment(self.env)
        return subprocess.Popen([*command, *arguments], cwd=self.root, env=env, **options)

    @contextmanager
    def serving(self, *options):
        """Run the preview. Yield a function that waits for a build, and one that reads a page."""
        with self.start(
            *options, command=PREVIEW, stdout=subprocess.PIPE, stderr=None, text=True
        ) as process:
            try:
                home = re.search(r"http://127\.0\.0\.1:\d+/", process.stdout.readline())[0]

                def text(page):
                    reply = build_opener(ProxyHandler({})).open(f"{home}{page}.html")
                    return BeautifulSoup(reply.read(), "html.parser").article.text

                yield process.stdout.readline, text
            finally:
                process.terminate()

    def use_own_temporary_folder(self):
        (self.root / "tmp").mkdir()
        self.env["TMPDIR"] = str(self.root / "tmp")
        return self.root / "tmp"

    def sphinx(self, *arguments, to="build", pages=(), status=0, **env):
        command = sphinx("-d", f"{to}/doctrees", *arguments, "docs", f"{to}/html", *pages)
        done = run(*command, cwd=self.root, env=self.env | env)
        assert done.returncode == status, done.stderr
        return done.stderr

    def text(self, page):
        return soup(self.html / f"{page}.html").article.text
