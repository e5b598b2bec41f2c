"""The IPython extension that each page's kernel loads."""

import ast
import atexit
import gc
import sys
from typing import Any

import psutil


class DisplayValue(ast.NodeTransformer):
    """Display what ``{eval}`` asks for: IPython hides it if the last cell ended in a semicolon."""

    is_eval = False

    def note_run(self, run: Any) -> None:
        self.is_eval = not run.store_history  # myst-nb keeps history for cells alone

    def visit_Module(self, module: ast.Module) -> ast.Module:
        if self.is_eval and module.body and isinstance(last := module.body[-1], ast.Expr):
            last.value = ast.Call(ast.Name("_display_value", ast.Load()), [last.value], [])
        return module


class DisplayUpdates:
    """Refuse to update an earlier cell's display. The page already has its old value."""

    def __init__(self) -> None:
        self.earlier: set[str] = set()
        self.current: set[str] = set()

    def note_run(self, run: Any) -> None:
        self.earlier |= self.current

    def check(self, message: dict[str, Any]) -> dict[str, Any]:
        if display_id := message["content"].get("transient", {}).get("display_id"):
            if display_id in self.earlier:
                raise RuntimeError("a page cannot update an earlier cell's display; show a new one")
            self.current.add(display_id)
        return message


def needs_stopping(child: psutil.Process) -> bool:
    """A child that has finished does not, and multiprocessing's helper ends when Python does."""
    try:
        has_finished = child.status() == psutil.STATUS_ZOMBIE
        return not has_finished and "resource_tracker" not in " ".join(child.cmdline())
    except psutil.Error:
        return False


def exit_promptly(kernel: Any) -> None:
    """Let Python exit in its usual way, which closes any file that a cell left open."""
    from ipykernel.kernelapp import IPKernelApp

    # ipykernel 7 can hang or print an error while closing its sockets. The system will close them.
    atexit.unregister(IPKernelApp.instance().close)
    # Private: ipykernel would spend half a minute signalling children that cannot respond.
    children = kernel._process_children
    kernel._process_children = lambda: list(filter(needs_stopping, children()))
    gc.freeze()  # collecting the kernel's own objects would take half of the time to exit


def load_ipython_extension(shell: Any) -> None:
    from IPython.display import display

    def display_value(value: object) -> None:
        if value is not None:
            display(value)

    transformer = DisplayValue()
    shell.events.register("pre_run_cell", transformer.note_run)
    shell.ast_transformers.append(transformer)
    shell.push({"_display_value": display_value}, interactive=False)
    updates = DisplayUpdates()
    shell.events.register("pre_run_cell", updates.note_run)
    shell.display_pub.register_hook(updates.check)
    exit_promptly(shell.kernel)
    sys.dont_write_bytecode = True  # a module beside a page leaves nothing in docs
    output: Any = sys.stdout
    output.flush_interval = 3600  # or timing would decide where printed text is cut into blocks
