"""Cells run on any static host, or say why not."""

import mimetypes
import re
import shutil
import socket
import subprocess
import time
from urllib.parse import urljoin
from urllib.request import ProxyHandler, build_opener

import pytest
from playwright.sync_api import expect

from euler718.site.live.serve import TYPES
from tests.browser.test_live import PATIENCE, press
from tests.support import ROOT

PAGE = "commentary/whole.html"
NGINX = """
daemon off; master_process off; pid nginx.pid; events {{}}
http {{
    include /etc/nginx/mime.types; default_type application/octet-stream; access_log off;
    client_body_temp_path t; proxy_temp_path t; fastcgi_temp_path t;
    uwsgi_temp_path t; scgi_temp_path t;
    server {{ listen 127.0.0.1:{port}; root {root}; {settings} }}
}}
"""


def says(page, text):
    cell = page.locator(".cell.live")
    press(cell, "Run")
    expect(cell.get_by_role("status")).to_contain_text(text, timeout=PATIENCE)


def test_make_serve_ignores_the_systems_types(site, serve, monkeypatch):
    mimetypes.init()
    monkeypatch.setitem(mimetypes.types_map, ".js", "text/plain")
    assert mimetypes.guess_type("a.js")[0] == "text/plain"
    reply = build_opener(ProxyHandler({})).open(f"{serve(site)}/_static/edition.js")
    assert reply.headers["Content-Type"] == "text/javascript"


@pytest.fixture
def nginx(live_site, tool, tmp_path):
    """Serve the live site with some extra settings, and return the address of a page."""
    servers = []

    def start(settings=""):
        with socket.create_server(("127.0.0.1", 0)) as free:
            port = free.getsockname()[1]
        text = NGINX.format(port=port, root=live_site, settings=settings)
        (tmp_path / "nginx.conf").write_text(text)
        program = tool("nginx", "/usr/sbin/nginx")
        command = [program, "-p", tmp_path, "-c", "nginx.conf", "-e", "stderr"]
        servers.append(subprocess.Popen(command))
        while servers[-1].poll() is None and not (tmp_path / "nginx.pid").exists():
            time.sleep(0.05)
        return f"http://127.0.0.1:{port}/{PAGE}"

    yield start
    for server in servers:
        server.terminate()
        server.wait()


def header(policy):
    return f'add_header Content-Security-Policy "{policy}";'


def policy_in_the_manual():
    manual = (ROOT / "docs/reference/publishing.md").read_text("utf-8")
    return " ".join(re.search(r"(?s)default-src .*?(?=```)", manual)[0].split())


@pytest.mark.slow
def test_stock_nginx(visit, nginx):
    says(visit(nginx()), "the same result")


@pytest.mark.slow
def test_the_manuals_policy_forbids_nothing_that_the_site_needs(visit, nginx):
    page = visit(nginx(header(policy_in_the_manual())))  # a refusal is a console error
    says(page, "the same result")
    for name in ("index.html", "commentary/explorer.html?a=4", "search.html?q=265"):
        page.goto(urljoin(page.url, f"/{name}"), wait_until="networkidle")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("allowed", "stricter", "advice"),
    [
        ("connect-src 'self' blob:", "connect-src 'self'", "must allow blob: in connect-src"),
        ("script-src 'self' blob:", "script-src 'self'", "must allow blob: in script-src"),
        ("'wasm-unsafe-eval'", "", "must allow 'wasm-unsafe-eval' in script-src"),
        ("worker-src 'self'", "worker-src 'none'", "forbids it"),
    ],
)
def test_a_stricter_policy_is_named(browser, nginx, allowed, stricter, advice):
    page = browser.new_page()
    page.goto(nginx(header(policy_in_the_manual().replace(allowed, stricter))))
    says(page, f"Content Security Policy {advice}")
    page.close()


@pytest.mark.slow
def test_a_bad_download_gets_a_line_and_the_next_run_tries_again(
    browser, serve, live_site, tmp_path, monkeypatch
):
    monkeypatch.setitem(TYPES, ".wasm", "text/plain")  # which alone must do no harm
    copy = shutil.copytree(live_site, tmp_path / "site")
    page = browser.new_page()
    page.goto(f"{serve(copy)}/{PAGE}")
    for name in ("pyodide.asm.wasm", "python_stdlib.zip", "python.zip", "pyodide.asm.mjs"):
        path = copy / "_static/live" / name
        whole = path.read_bytes()
        path.write_bytes(whole[: len(whole) // 2])
        says(page, f"Python could not be downloaded: {name} is cut short")
        path.unlink()
        says(page, f"Python could not be downloaded: {name} gave status 404")
        path.write_bytes(whole)
    (copy / "_static/live/worker.js").rename(copy / "worker.js")
    says(page, "does not serve worker.js")
    (copy / "worker.js").rename(copy / "_static/live/worker.js")
    says(page, "the same result")
    page.close()


@pytest.mark.slow
def test_an_early_start_with_no_network_is_silent_and_run_tries_again(browser, serve, live_site):
    page = browser.new_page()
    page.goto(f"{serve(live_site)}/{PAGE}")
    cell = page.locator(".cell.live")
    page.context.set_offline(True)
    with page.expect_event("requestfailed"):
        cell.get_by_role("textbox").click()
    page.wait_for_timeout(500)
    expect(cell.get_by_role("status")).to_be_empty()
    says(page, "Python could not be downloaded: check your connection")
    page.context.set_offline(False)
    says(page, "the same result")
    page.close()
