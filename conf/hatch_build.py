"""Give Hatchling the files that ``euler718/site/packing.py`` admits, and no others."""

import sys
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


# The number of its type parameters differs between releases of Hatchling.
class AdmittedFiles(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if version == "editable":
            return
        sys.path.insert(0, self.root)
        from euler718.errors import BuildFailed
        from euler718.site import packing
        from euler718.site.running.sources import DOCS

        try:
            if self.target_name == "sdist":
                files = packing.sdist_files()
            else:
                files = packing.wheel_files(DOCS, packing.matching(DOCS, packing.DOCS_FILES))
        except BuildFailed as error:
            sys.exit(f"euler718: {error}")
        build_data["force_include"] |= {str(path): name for name, path in files.items()}
