"""A build that is stopped leaves no process and no working file behind."""

import json
import os
import signal
import sys
import time
from pathlib import Path

import psutil
import pytest

from tests.projects import EXECUTED, PREVIEW, cell
from tests.support import COMMAND, ROOT, first


def is_alive(process):
    try:
        return process.status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


def start_and_stall(project, command, moment, number):
    """Start a job as a shell does, and return it once its kernel has stalled at that moment."""
    stalled = project.root / "stalled"
    code = f"import time\nopen({str(stalled)!r}, 'w').close()\ntime.sleep(300)"
    project.write("run.md", f"{EXECUTED}# Run\n{cell(code)}")
    if moment == "starting":  # a kernel that is still loading does not notice its parent's end
        spec = project.root / "conf/jupyter/kernels/python3/kernel.json"
        slow_to_load = json.loads(spec.read_text()) | {"argv": [sys.executable, "-c", code]}
        spec.write_text(json.dumps(slow_to_load))
    process = project.start(
        command=command,
        process_group=0,
        preexec_fn=lambda: signal.signal(number, signal.SIG_DFL),
    )
    while process.poll() is None and not stalled.exists():
        time.sleep(0.05)
    return process


@pytest.mark.parametrize(
    ("way", "moment", "name", "target"),
    first(
        1,
        [
            ("build", "starting", "SIGINT", "group"),
            ("build", "starting", "SIGHUP", "group"),
            ("build", "starting", "SIGQUIT", "group"),
            ("build", "starting", "SIGTERM", "group"),
            ("build", "running", "SIGINT", "group"),
            ("build", "running", "SIGTERM", "process"),
            ("build", "running", "SIGHUP", "process"),
            ("preview", "starting", "SIGINT", "group"),
            ("preview", "starting", "SIGHUP", "group"),
            ("preview", "running", "SIGTERM", "process"),
        ],
    ),
)
def test_a_stopped_build_takes_its_processes_and_its_working_files(
    project, request, way, moment, name, target
):
    """A terminal signals the whole group, and ``kill`` with a number signals one process."""
    if way == "preview":
        request.getfixturevalue("live_site")  # which fetches Pyodide
    number, scratch = signal.Signals[name], project.use_own_temporary_folder()
    command = PREVIEW if way == "preview" else [*COMMAND, "build"]
    process = start_and_stall(project, command, moment, number)
    descendants = psutil.Process(process.pid).children(recursive=True)
    (os.killpg if target == "group" else os.kill)(process.pid, number)
    assert process.wait() == (0 if (way, name) == ("preview", "SIGINT") else 128 + number)
    deadline = time.monotonic() + 5
    while any(map(is_alive, descendants)) and time.monotonic() < deadline:
        time.sleep(0.05)
    assert len(descendants) >= 2  # Sphinx and the kernel
    assert list(filter(is_alive, descendants)) == []
    assert process.communicate()[1].splitlines()[1:] == []  # nothing after "Running Sphinx"
    assert list(scratch.iterdir()) == []


@pytest.mark.slow
@pytest.mark.parametrize("name", ["SIGINT", "SIGHUP"])
def test_more_signals_do_not_interrupt_the_clean_up(project, name):
    number, scratch = signal.Signals[name], project.use_own_temporary_folder()
    process = start_and_stall(project, [*COMMAND, "build"], "starting", number)
    while process.poll() is None:
        os.killpg(process.pid, number)
        time.sleep(0.001)
    process.communicate(timeout=60)  # a process that is left would hold the pipe open
    assert list(scratch.iterdir()) == []


@pytest.mark.slow
@pytest.mark.parametrize("target", ["site", "serve"])
def test_killing_make_stops_the_build(project, request, target):
    if target == "serve":
        request.getfixturevalue("live_site")
    project.env |= {"MAKEFLAGS": "", "PORT": "0"}
    scratch, ready = project.use_own_temporary_folder(), ["-o", ".venv/site-ready"]
    make = ["make", "-f", ROOT / "Makefile", *ready, f"BIN={Path(sys.executable).parent}", target]
    process = start_and_stall(project, make, "starting", signal.SIGTERM)
    descendants = psutil.Process(process.pid).children(recursive=True)
    process.terminate()
    process.wait()
    _, left = psutil.wait_procs(descendants, timeout=5)
    assert len(descendants) >= 3  # the command, Sphinx and the kernel
    assert list(filter(is_alive, left)) == []
    assert list(scratch.iterdir()) == []
