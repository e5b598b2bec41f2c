"""Run the cells in this Python, sealed from the builder's settings."""

import os
import re
import sys
import tempfile
from pathlib import Path
from typing import Any

from docutils import nodes
from jupyter_client.provisioning.local_provisioner import LocalProvisioner
from jupyter_core.utils import ensure_event_loop
from myst_nb.sphinx_ import Parser  # private: myst-nb has no event for a cell that fails
from nbclient.exceptions import CellControlSignal, DeadKernelError
from sphinx.application import Sphinx
from sphinx.config import Config
from sphinx.util import logging

from .environment import DATE, sealed

logger = logging.getLogger(__name__)
SECONDS_TO_EXIT = 30  # enough for a busy machine
STUCK = (
    f"this page's Python did not exit within {SECONDS_TO_EXIT} s, so a file that it wrote may be "
    "incomplete; end any thread or process that a cell starts"
)


class KernelStuck(Exception):
    """A kernel had to be signalled, so the files that its cells left open may be cut short."""


class SealedKernel(LocalProvisioner):
    """Jupyter's plug-in for starting a kernel. ``conf/jupyter`` names it."""

    is_stuck = False

    async def pre_launch(self, **options: Any) -> dict[str, Any]:
        self.scratch = tempfile.TemporaryDirectory()
        manager: Any = self.parent
        fits_a_socket = len(os.fsencode(self.scratch.name)) < 90
        # A Unix socket comes first, since kernels that start together can choose the same TCP port.
        if os.name == "posix" and fits_a_socket:
            manager.transport, manager.ip = "ipc", f"{self.scratch.name}/k"
            manager.cache_ports = False
        else:
            manager.transport_encryption = "required"
        options["env"] = sealed(Path(self.scratch.name))
        return await super().pre_launch(**options)

    def get_shutdown_wait_time(self, recommended: float = 5.0) -> float:
        return 2 * SECONDS_TO_EXIT  # Jupyter calls terminate after half of it

    async def terminate(self, restart: bool = False) -> None:
        self.is_stuck = True
        await super().terminate(restart)

    async def cleanup(self, restart: bool = False) -> None:
        await super().cleanup(restart)
        self.scratch.cleanup()
        if self.is_stuck:
            self.is_stuck = False  # nbclient cleans up a second time
            raise KernelStuck


def failure(cause: BaseException, page: str) -> tuple[int, str]:
    """Return the line of the cell that failed, and what to say of it."""
    message = re.sub(r"\x1b\[[0-9;]*m", "", str(cause))  # without its colours
    # nbclient quotes the cell between two rules, which is the only clue to its line.
    cell = re.search(r"(?s)-{10,}\n(.*?)\n-{10,}", message)
    line = page.count("\n", 0, max(page.find(cell[1]), 0)) + 1 if cell else 1
    return line, f"a cell failed: {message}"


class ReportingParser(Parser):  # type: ignore[misc]
    """Report a failing cell as an error in its page. An exception would not survive ``-j``."""

    def parse(self, text: str, document: nodes.document) -> None:
        try:
            super().parse(text, document)
        except Exception as error:
            cause = error.__cause__ or error
            if isinstance(error, KernelStuck):
                line, message = 1, STUCK
            elif isinstance(cause, CellControlSignal | DeadKernelError):
                line, message = failure(cause, text)
            else:
                raise
            logger.error("%s", message, location=f"{document['source']}:{line}")
            document.attributes.pop("nb_renderer", None)
            document["cell_failed"] = True
            super(Parser, self).parse("", document)  # MyST finishes off what there is of the page


def use_sealed_kernel(app: Sphinx, config: Config) -> None:
    os.environ.update(DATE, JUPYTER_PATH=str(Path(app.confdir, "jupyter")))
    if sys.platform == "win32":  # ZeroMQ cannot use the default event loop there
        ensure_event_loop(prefer_selector_loop=True)
