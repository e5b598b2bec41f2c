"""A cell's first result, beside bare Pyodide importing SymPy. Give a live site's html folder."""

import shutil
import sys
import tempfile
import time
import zipfile
from pathlib import Path
from statistics import median

from playwright.sync_api import sync_playwright

from euler718.site.live.serve import start_server

BARE = """\
import { loadPyodide } from "./pyodide.mjs";
const archive = fetch("sympy.zip").then((reply) => reply.arrayBuffer());
const python = await loadPyodide();
python.unpackArchive(await archive, "zip");
postMessage(python.runPython("import sympy; sympy.__version__"));
"""
START_BARE = """() => new Promise((done, fail) => {
    const worker = new Worker("../_static/live/bare.js", { type: "module" });
    Object.assign(worker, { onmessage: () => done(), onerror: fail });
})"""


def add_bare_runtime(live):
    (live / "bare.js").write_text(BARE)
    with (
        zipfile.ZipFile(live / "python.zip") as whole,
        zipfile.ZipFile(live / "sympy.zip", "w") as part,
    ):
        for entry in whole.infolist():
            if entry.filename.startswith(("sympy/", "mpmath/")):
                part.writestr(entry, whole.read(entry))


def bare(page):
    page.evaluate(START_BARE)


def first_result(page):
    page.get_by_role("button", name="Run").first.click()
    page.wait_for_function(
        "document.body.textContent.includes('the same result')", timeout=0, polling=50
    )


def edit(page):
    """Click in the cell of §6, and take fifteen seconds to add a comment."""
    page.locator("#sec-6 textarea").click()
    page.keyboard.press("Control+End")
    page.keyboard.type("  # a slow edit", delay=1000)


def first_result_after_an_edit(page):
    page.keyboard.press("Shift+Enter")
    page.wait_for_function("document.querySelector('#sec-6 .live-own')", timeout=0, polling=50)


def main(site):
    times = {bare: [], first_result: [], first_result_after_an_edit: []}
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        copy = shutil.copytree(site, Path(folder, "html"))
        add_bare_runtime(copy / "_static/live")
        port = start_server(copy, port=0).server_port
        for action in [*times] * 3:
            browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
            page = browser.new_page()
            page.goto(f"http://127.0.0.1:{port}/paper/resolutions.html")
            if action is first_result_after_an_edit:
                edit(page)
            start = time.perf_counter()
            action(page)
            times[action].append(time.perf_counter() - start)
            browser.close()
    for action, seconds in times.items():
        print(f"| {action.__name__} | {median(seconds):.1f} |")


if __name__ == "__main__":
    main(sys.argv[1])
