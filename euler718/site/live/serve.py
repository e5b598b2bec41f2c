"""``make serve``: build a live preview, serve it to this machine alone, and rebuild on edits."""

import os
import shutil
import subprocess
import sys
import threading
import time
from contextlib import suppress
from functools import cache, partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

from ..build import SAVED_PAGES
from ..running import files, processes, sources

Sources = dict[Path, str]  # the checksum of each file
TYPES = {".html": "text/html", ".css": "text/css", ".js": "text/javascript"}


class Handler(SimpleHTTPRequestHandler):
    extensions_map = TYPES  # the system's own table may be wrong, as on some Windows machines

    def handle(self) -> None:
        with suppress(ConnectionError):  # the reader left the page, or stopped a cell
            super().handle()

    def end_headers(self) -> None:
        self.send_header("Cache-Control", "no-cache")
        super().end_headers()

    def log_message(self, format: str, *args: object) -> None:
        """Leave the terminal to the build."""


def start_server(folder: Path, port: int) -> ThreadingHTTPServer:
    server = ThreadingHTTPServer(("127.0.0.1", port), partial(Handler, directory=str(folder)))
    threading.Thread(target=server.serve_forever, daemon=True).start()
    return server


@cache
def checksum(path: Path, date: int) -> str:
    """The date is only the cache's key, so that a file is read once for each time it is saved."""
    return files.checksum(path.read_bytes())


def read_sources() -> Sources:
    found = {}
    for folder in sources.FOLDERS:
        for path in sources.walk(folder):
            with suppress(OSError):  # an editor may be replacing it
                found[path] = checksum(path, path.stat().st_mtime_ns)
    return found


def changed(before: Sources, now: Sources) -> list[Path]:
    return [path for path in before | now if before.get(path) != now.get(path)]


def is_page(path: Path) -> bool:
    return path.is_relative_to(sources.DOCS) and path.suffix in sources.PAGE_SUFFIXES


def only_pages_edited(before: Sources, now: Sources) -> bool:
    """Tell whether the same files are there, and every one that has changed is a page."""
    return before.keys() == now.keys() and all(map(is_page, changed(before, now)))


def only_data_changed(before: Sources, now: Sources) -> bool:
    """Tell whether files have changed, and are all such as a cell might save beside its page."""
    paths = changed(before, now)
    return bool(paths) and all(p.is_relative_to(sources.DOCS) and not is_page(p) for p in paths)


def build(folder: Path, options: list[str]) -> int:
    """Build in a new Python, which sees any change to the code, and return its exit status."""
    command = [sys.executable, "-m", "euler718", "build", str(folder), "--live", "--reuse-pages"]
    environment = os.environ | {"TMPDIR": str(folder)}  # so a killed build leaves nothing behind
    done = processes.run([*command, *options], env=environment, stdout=subprocess.DEVNULL)
    return done.returncode


def serve(folder: Path, port: str, options: list[str]) -> None:
    """Build in the preview's temporary folder, with these options of ``euler718 build``."""
    site = folder / "html"
    try:
        server = start_server(site, int(port))
    except (OSError, OverflowError, ValueError) as error:
        sys.exit(f"euler718: cannot serve on port {port} ({error}); choose another with PORT=...")
    last_built: Sources = {}  # the sources of the last good preview
    data_changed_last_time = False
    while True:
        now = read_sources()
        if not only_pages_edited(last_built, now) and (folder / SAVED_PAGES).exists():
            shutil.rmtree(folder / SAVED_PAGES)  # so that every page is run again
        status = build(folder, options)
        if status and not site.is_dir():  # it failed before Sphinx began, so no edit can mend it
            sys.exit(status)
        after = read_sources()
        # Data that changes during two builds in a row is a cell's output, such as a timing.
        if only_data_changed(now, after) and data_changed_last_time:
            now = after
        data_changed_last_time = only_data_changed(now, after)
        if after != now:  # Sphinx can miss an edit made while it was reading the page
            last_built = {}
        elif not status:
            last_built = now
        if not status:
            state = "Serving the preview"
        elif (site / "index.html").is_file():
            state = "Serving the last good preview"
        else:
            state = "Waiting for you to mend that; the preview will be"
        print(f"{state} at http://127.0.0.1:{server.server_port}/", flush=True)
        while read_sources() == now:
            time.sleep(0.5)


if __name__ == "__main__":
    processes.exit_when_signalled()
    with suppress(KeyboardInterrupt), files.temporary_folder() as preview:
        serve(preview, sys.argv[1], sys.argv[2:])
