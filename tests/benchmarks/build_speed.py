"""The edition's build beside a stock myst-nb site. Give the Python that is to build both."""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import median
from urllib.request import ProxyHandler, build_opener

from measure import measure

from euler718.site.running import sources

HEAD = "---\nfile_format: mystnb\nkernelspec:\n  name: python3\n  display_name: Python 3\n---\n"
CONF = """\
extensions = ["myst_nb"]
html_theme = "sphinx_book_theme"
nb_execution_mode = "force"
"""


def write_stock_site(folder):
    paths = [path for path in sources.survey(sources.DOCS).files if path.suffix == ".md"]
    pages = sum(path.read_text("utf-8").startswith(HEAD) for path in paths)
    folder.mkdir()
    (folder / "conf.py").write_text(CONF)
    page = HEAD + "# Page\n\n```{code-cell}\nimport sympy\n```\n"
    (folder / "index.md").write_text(page + "\n```{toctree}\n:glob:\n\n*\n```\n")
    for i in range(1, pages):
        (folder / f"page{i}.md").write_text(page)


def preview_after_an_edit(python, folder, settings):
    """Return the seconds from saving a page until ``make serve`` serves the new text."""
    command = [python, "-m", "euler718.site.live.serve", "0"]
    options = {"cwd": folder, "env": os.environ | settings, "stdout": subprocess.PIPE}
    with subprocess.Popen(command, **options) as server:
        address = server.stdout.readline().decode().split()[-1]
        start = time.perf_counter()
        with (folder / "docs/paper/resolutions.md").open("a") as page:
            page.write("\nOne more sentence.\n")
        server.stdout.readline()
        seconds = time.perf_counter() - start
        served = build_opener(ProxyHandler({})).open(f"{address}paper/resolutions.html").read()
        server.terminate()
    if b"One more sentence." not in served:
        raise SystemExit("the preview does not show the edit")
    return seconds


def one_round(python, folder):
    """The edition is built from a copy, so that one of its pages can be edited."""
    write_stock_site(folder / "stock")
    paths = [path for part in sources.FOLDERS for path in sources.survey(part).files]
    sources.copy(paths + sources.top_files(), sources.EDITION, folder)
    stock = measure(python, "-m", "sphinx", "-q", folder / "stock", folder / "stock-build/html")
    command = [python, "-P", "-m", "euler718", "build", folder / "edition"]
    settings = {"NUMBA_CACHE_DIR": str(folder / "numba"), "PYTHONPATH": str(folder)}
    cold, again = (measure(*command, **settings) for _ in range(2))
    return (stock, cold, again), preview_after_an_edit(python, folder, settings)


def main(python):
    rounds = []
    for _ in range(3):
        with tempfile.TemporaryDirectory() as folder:
            rounds.append(one_round(Path(python).absolute(), Path(folder)))
    builds, previews = zip(*rounds, strict=True)
    for name, runs in zip(["stock", "cold", "again"], zip(*builds, strict=True), strict=True):
        print(f"| {name} | {median(r[0] for r in runs):.1f} | {max(r[1] for r in runs):.0f} |")
    print(f"| preview of one edited page | {median(previews):.1f} | |")


if __name__ == "__main__":
    main(sys.argv[1])
