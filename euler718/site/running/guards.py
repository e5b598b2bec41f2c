"""Fail the build on a warning or a failed audit, with or without ``-W``."""

import sys

from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment
from sphinx.util import logging

from ...edition.audit import audit

logger = logging.getLogger(__name__)
FORMS = ("html", "dirhtml", "latex", "epub")
CHECKS = ("doctest", "linkcheck", "dummy")  # the builders that make no form of the edition


def stop(message: str, status: int = 1) -> SystemExit:
    """Report a cause, and return the exit to raise. Sphinx would bury an exception's message."""
    logger.error(message)
    return SystemExit(status)


def check_builder(app: Sphinx) -> None:
    if app.builder.name not in FORMS + CHECKS:
        raise stop(f"the edition has no {app.builder.name} form; use {', '.join(FORMS)}", 2)
    if sys.flags.optimize > 1:
        raise stop("Python's -OO removes the docstrings that the pages show; run without it", 2)


def write_serially(app: Sphinx) -> None:
    """If a hook raises while Sphinx is writing in parallel, Sphinx can hang instead of failing."""
    type(app.builder).allow_parallel = False


def run_audit(app: Sphinx, env: BuildEnvironment, docnames: list[str]) -> None:
    if problems := audit().problems:
        raise stop("the audit failed\n" + "\n".join(problems))


def fail_on_warnings(app: Sphinx, subject: object) -> list[str]:
    # Private: Sphinx offers -W only as a flag, which a builder can leave out.
    if app._warncount and not isinstance(subject, Exception):
        raise SystemExit(1)
    return []
