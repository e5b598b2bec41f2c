"""What a build may know of the machine that it runs on."""

import json
import os
import sys
from datetime import datetime
from pathlib import Path

from ...version import RELEASE_DATE

PACKAGE = Path(__file__).resolve().parents[2]
INSTALLED = (PACKAGE / "_edition").is_dir()
# The folder with docs and conf: the wheel's copy, or else the checkout.
EDITION = PACKAGE / "_edition" if INSTALLED else PACKAGE.parent
DATE = {
    "SOURCE_DATE_EPOCH": f"{datetime.fromisoformat(f'{RELEASE_DATE}T00Z').timestamp():.0f}",
    "FORCE_SOURCE_DATE": "1",
}
# These say where programs and caches are, and change no result.
PASSED = """
    PATH TMPDIR XDG_CACHE_HOME NUMBA_CACHE_DIR PYTHONHOME LD_LIBRARY_PATH DYLD_LIBRARY_PATH
    SYSTEMROOT WINDIR COMSPEC PATHEXT TEMP TMP USERPROFILE APPDATA LOCALAPPDATA PROGRAMDATA
""".split()
SETTINGS_FOLDERS = ["IPYTHONDIR", "XDG_CONFIG_HOME", "TEXMFHOME", "TEXMFCONFIG"]
# Git finds the builder's own list of ignored files through these, and through GIT_CONFIG_*.
FOR_GIT = [*PASSED, "HOME", "HOMEDRIVE", "HOMEPATH", "XDG_CONFIG_HOME"]
SAVED_FOR_GIT = "EULER718_GIT_ENVIRONMENT"  # holds them as JSON, for a Sphinx that is sealed


def import_path() -> list[str]:
    """Return where this Python finds packages, less the folder that it was started from."""
    paths = [Path(path).resolve() for path in sys.path]
    if not sys.flags.safe_path and paths[0] != PACKAGE.parent:
        del paths[0]
    return [str(path) for path in paths]


def writable_home() -> str | None:
    """Matplotlib and TeX keep caches there. A user in a container may have no such folder."""
    home = os.environ.get("HOME")
    return home if home and os.access(home, os.W_OK) and Path(home).is_dir() else None


def sealed(scratch: Path) -> dict[str, str]:
    """Return the whole environment of a child process: no locale and no personal settings.

    With no locale, Python chooses the C locale with UTF-8. ``LC_ALL=C`` would force ASCII, and
    Python 3.11 and 3.12 would then fail to start if a ``.pth`` file held an accented path.
    """
    return {
        **{name: os.environ[name] for name in PASSED if name in os.environ},
        **dict.fromkeys(SETTINGS_FOLDERS, str(scratch / "settings")),
        **DATE,
        "HOME": writable_home() or str(scratch),
        "TZ": "UTC",
        "COLUMNS": "80",
        "PYTHONUTF8": "1",
        "PYTHONHASHSEED": "0",
        "PYTHONNOUSERSITE": "1",
        "PYTHONPATH": os.pathsep.join(import_path()),
        "MATPLOTLIBRC": os.devnull,
        "SYMPY_GROUND_TYPES": "python",
    }


def git_environment() -> dict[str, str]:
    """Return the builder's own settings for Git, without any that name another repository."""
    if SAVED_FOR_GIT in os.environ:
        return dict(json.loads(os.environ[SAVED_FOR_GIT]))
    names = [name for name in os.environ if name in FOR_GIT or name.startswith("GIT_CONFIG")]
    return {name: os.environ[name] for name in names}
