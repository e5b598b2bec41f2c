"""Output that nobody reads: a stream that was never open, or a pipe whose reader has left."""

import errno
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TextIO


def open_missing_streams() -> None:
    """Put the null device in place of each standard stream that is closed, as by ``2>&-``.

    They are opened in order, so each gets its usual file descriptor, which a child inherits.
    """
    for name in ("stdin", "stdout", "stderr"):
        if getattr(sys, name) is None:
            descriptor = os.open(os.devnull, os.O_RDWR)
            os.set_inheritable(descriptor, True)
            setattr(sys, name, os.fdopen(descriptor, "r+", encoding="utf-8", errors="replace"))


def discard(stream: TextIO) -> None:
    """Send a stream nowhere. Python flushes it on exit, and would fail again there."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


@contextmanager
def writing() -> Iterator[None]:
    """Raise ``BrokenPipeError`` for a closed pipe, which only Windows reports as ``EINVAL``."""
    try:
        yield
    except OSError as error:
        if sys.platform == "win32" and error.errno == errno.EINVAL:
            raise BrokenPipeError(errno.EPIPE, "Broken pipe") from error
        raise


@contextmanager
def may_close(stream: TextIO) -> Iterator[None]:
    """Go on after the block, even if the stream is a closed pipe."""
    try:
        with writing():
            yield
    except BrokenPipeError:
        discard(stream)
