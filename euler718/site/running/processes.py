"""Stopping a build: its signals, and child processes that end when it does."""

import signal
import subprocess
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from typing import Any

import psutil

# Ctrl-C, kill, a terminal that closes, and Ctrl-\. Windows has only the first two.
STOP_SIGNALS = [
    number for number in signal.Signals if number.name in ("SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT")
]


def exit_when_signalled() -> None:
    """Turn the first stop signal into an exception, so that clean-up runs, and ignore the rest.

    A second signal would interrupt the clean-up, and a terminal that closes sends two.
    """
    signalled = False

    def exit_once(number: int, frame: object) -> None:
        nonlocal signalled
        if not signalled:
            signalled = True
            raise KeyboardInterrupt if number == signal.SIGINT else SystemExit(128 + number)

    for number in STOP_SIGNALS:
        if signal.getsignal(number) != signal.SIG_IGN:  # nohup, for one, ignores SIGHUP
            signal.signal(number, exit_once)


@contextmanager
def signals_deferred() -> Iterator[None]:
    """Defer the stop signals until the block ends."""
    caught: list[int] = []
    before = [signal.signal(stop, lambda number, _: caught.append(number)) for stop in STOP_SIGNALS]
    try:
        yield
    finally:
        for stop, handler in zip(STOP_SIGNALS, before, strict=True):
            signal.signal(stop, handler)
        for number in caught:
            signal.raise_signal(number)


def kill_with_descendants(process: psutil.Process) -> None:
    with suppress(psutil.NoSuchProcess):
        process.suspend()  # or it could start another child meanwhile
        for child in process.children():
            kill_with_descendants(child)
        process.kill()


@contextmanager
def started(command: Sequence[str], **options: Any) -> Iterator[subprocess.Popen[bytes]]:
    """Start a child. If it is still running when the block ends, kill it and its own children.

    The child gets its own session. A terminal signals a whole process group, and would otherwise
    kill the child before its children could be found. So Ctrl-Z does not reach the child either.
    """
    with subprocess.Popen(command, start_new_session=True, **options) as child:
        try:
            yield child
        finally:
            if child.poll() is None:
                kill_with_descendants(psutil.Process(child.pid))


def run(command: Sequence[str], **options: Any) -> subprocess.CompletedProcess[bytes]:
    """Like ``subprocess.run``, which on an exception would leave the child's children running."""
    with started(command, **options) as child:
        output, errors = child.communicate()
    return subprocess.CompletedProcess(command, child.returncode, output, errors)
