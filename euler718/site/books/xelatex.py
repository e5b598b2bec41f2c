"""Run TeX, and trace what goes wrong to a page and a line."""

import re
import shutil
import sys
from pathlib import Path
from subprocess import DEVNULL, PIPE

from ...errors import BuildFailed
from ..running import processes
from ..running.environment import sealed

MARK = "% from "
MARGIN = 70  # points: what sticks out further runs off the paper
FOOT = 30  # points: what hangs lower runs over the page's number, and then off the paper
HINT = "on Debian or Ubuntu: apt install latexmk texlive-xetex texlive-fonts-recommended lmodern"


def require() -> None:
    if not (shutil.which("latexmk") and shutil.which("xelatex")):
        raise BuildFailed(f"the PDF needs latexmk and XeLaTeX ({HINT})")


def origin(folder: Path, line: str) -> str:
    before = (folder / "euler718.tex").read_text("utf-8").split("\n")[: int(line)]
    marks = [each.removeprefix(MARK) for each in before if each.startswith(MARK)]
    return f"{marks[-1]}: " if marks else ""


def typeset(folder: Path) -> None:
    command = ["latexmk", "-xelatex", "-norc", "-no-shell-escape", "-halt-on-error"]
    command += ["-interaction=nonstopmode", "euler718.tex"]
    print("Running XeLaTeX ...", file=sys.stderr, flush=True)
    environment = sealed(folder) | {"max_print_line": "1000"}
    done = processes.run(command, cwd=folder, env=environment, stdout=DEVNULL, stderr=PIPE)
    path = folder / "euler718.log"
    log = (path.read_bytes() if path.is_file() else done.stderr).decode(errors="replace")
    if done.returncode:
        found = re.search(r"(?ms)^! ([^\n]*)(?:.*?^l\.(\d+))?", log)
        last_words = " ".join(done.stderr.decode(errors="replace").split())[-200:]
        cause, line = found.groups("0") if found else (last_words or "it gave no reason", "0")
        if unknown := re.search(r"! Undefined control sequence\.\n.*(\\\w+) ?\n", log):
            cause = f"it does not know the command {unknown[1]}"
        hint = f" ({HINT})" if re.search("not (found|loadable)", cause) else ""
        raise BuildFailed(f"{origin(folder, line)}XeLaTeX failed: {cause}{hint}")
    refuse_overruns(folder, log)


def refuse_overruns(folder: Path, log: str) -> None:
    """TeX only warns of what runs off the paper. The preamble logs the line that ends each page."""
    for excess, line in re.findall(r"Overfull \\hbox \((\d+).* lines? (\d+)", log):
        if int(excess) > MARGIN:
            raise BuildFailed(f"{origin(folder, line)}this is {excess} points too wide for the PDF")
    for excess, line in re.findall(r"(?s)Overfull \\vbox \((\d+).*?(?:at|by) line (\d+)", log):
        if int(excess) > FOOT:
            raise BuildFailed(
                f"{origin(folder, line)}this is {excess} points too tall for a page of the PDF; "
                "split it, or make it smaller"
            )
