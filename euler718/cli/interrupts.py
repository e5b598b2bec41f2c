"""Ctrl-C. Python loses a ``KeyboardInterrupt`` that falls in a callback, as Numba has many."""

import os
import signal
import sys
from typing import NoReturn

STATUS = 130


def exit_now(*_: object) -> NoReturn:
    if sys.stderr.isatty():
        os.write(sys.stderr.fileno(), b"\r\x1b[K")  # clear the progress bar
    os._exit(STATUS)


def exit_at_once() -> None:
    """Have SIGINT end the process without an exception, unless it is being ignored."""
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, exit_now)
