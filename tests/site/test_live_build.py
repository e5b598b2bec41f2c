import re
import tarfile
import zipfile

import pytest

from euler718.site.live import pyodide
from tests.projects import EXECUTED, cell
from tests.support import PRIMES, contents, differing, euler718, soup, succeed


def test_a_plain_site_has_nothing_live(site):
    assert not (site / "_static/live").exists()
    assert not soup(site / f"{PRIMES}.html").select(".invitation, #live-data")


@pytest.mark.parametrize(
    "npm", [None, "#!/bin/sh\necho npm error code CERT_HAS_EXPIRED >&2\nexit 1\n"]
)
def test_with_no_npm_or_no_network_one_line_says_what_is_needed(tmp_path, npm):
    if npm:
        (tmp_path / "npm").write_text(npm)
        (tmp_path / "npm").chmod(0o755)
    env = {"PATH": str(tmp_path), "XDG_CACHE_HOME": str(tmp_path)}
    done = euler718("build", tmp_path / "out", "--live", env=env)
    assert (done.returncode, done.stderr.count("\n")) == (1, 1)
    assert all(part in done.stderr for part in ("npm", "--pyodide"))
    assert not npm or "CERT_HAS_EXPIRED" in done.stderr
    assert not (tmp_path / "out").exists()


def test_a_copy_that_is_not_the_pinned_one_is_refused(tmp_path):
    with pytest.raises(ValueError, match="No such file"):
        pyodide.runtime(tmp_path)
    for name in pyodide.CHECKSUMS:
        (tmp_path / name).write_text("other")
    with pytest.raises(ValueError, match="another checksum"):
        pyodide.runtime(tmp_path)
    with pytest.raises(ValueError, match="damaged, or is something else"):
        pyodide.runtime(tmp_path / "pyodide.mjs")


@pytest.mark.slow
def test_a_live_site_adds_to_the_plain_one_and_carries_its_licences(site, live_site):
    added = contents(live_site).keys() - contents(site).keys()
    assert all(name.startswith("_static/live/") for name in added)
    assert not [name for name in differing(site, live_site) if name.endswith((".ipynb", ".csv"))]
    assert re.search(r"worker\.js\?v=\w+", (live_site / f"{PRIMES}.html").read_text("utf-8"))
    licences = (live_site / "_static/live/LICENSE.txt").read_text("utf-8")
    assert all(p in licences for p in ("mozilla.org/MPL/2.0", "SymPy Development"))
    with zipfile.ZipFile(live_site / "_static/live/python.zip") as bundle:
        assert {each.date_time[0] for each in bundle.infolist()} == {1980}


@pytest.mark.slow
def test_a_copy_on_disk_gives_the_same_bytes_without_npm(project, live_site):
    with tarfile.open(project.root / "copy.tgz", "w:gz", compresslevel=1) as archive:
        for name in pyodide.CHECKSUMS:
            archive.add(live_site / "_static/live" / name, f"package/{name}")
    project.build("cached", "--live")
    project.build("--live", "--pyodide", "copy.tgz", PATH="", XDG_CACHE_HOME=str(project.root))
    assert differing(project.root / "cached/html", project.html) == []
    project.build()
    assert not (project.html / "_static/live").exists()


# As in a container that runs under a number with no entry in /etc/passwd.
NO_SUCH_USER = """
import pwd
def unknown(uid):
    raise KeyError(uid)
pwd.getpwuid = unknown
"""


@pytest.mark.slow
@pytest.mark.parametrize("home", ["unwritable", "none"])
def test_a_live_build_needs_no_home(project, tool, monkeypatch, home):
    tool("npm")
    settings = succeed("npm", "config", "get", "userconfig").strip()  # it may name a mirror
    project.env["npm_config_userconfig"] = settings
    code = "import matplotlib.pyplot\n6 * 7"  # which complains if it has nowhere to keep a cache
    project.write("run.md", f"{EXECUTED}# Run\n{cell(code)}")
    monkeypatch.delenv("XDG_CACHE_HOME", raising=False)
    if home == "none":
        monkeypatch.delenv("HOME")
        (project.root / "sitecustomize.py").write_text(NO_SUCH_USER)
    else:  # a file in its place stops root too, which permissions would not
        (project.root / "home").touch()
        monkeypatch.setenv("HOME", str(project.root / "home"))
    project.build("--live")
    assert (project.html / "_static/live/pyodide.mjs").is_file()
    assert "42" in project.text("run")
