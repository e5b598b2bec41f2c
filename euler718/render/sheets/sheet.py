"""A table as a reader sees it. Jupyter shows its Markdown, and the site sets its data."""

import re
from collections.abc import Sequence
from dataclasses import asdict, dataclass
from itertools import pairwise
from typing import Any, Literal

from . import markdown

MIME_TYPE = "application/vnd.euler718.sheet+json"
NUMBER = re.compile(r"[-+]?[\d,.·⁰¹²³⁴-⁹]+%?")  # perhaps in factors, as 2²·3·11


@dataclass(frozen=True)
class Sheet:
    """Cells, caption and notes are plain text, with TeX between dollar signs.

    ``kind`` is the arrangement:

    - ``tidy``: a header, and one fact a row;
    - ``step``: r above s, where an empty header cell continues the one before it;
    - ``rows``: a label down the side, and a run of values of a;
    - ``grid``: values of a, with no header.
    """

    kind: Literal["tidy", "step", "rows", "grid"]
    header: Sequence[str]
    rows: Sequence[Sequence[str]]
    caption: str = ""
    table: str = ""  # the named table that this shows, whole or in part
    anchor: str = ""
    notes: Sequence[str] = ()
    meant_as: str = ""  # the named table whose rows it should have, which a build checks

    @property
    def width(self) -> int:
        return len(self.header or self.rows[0])

    @property
    def labelled(self) -> bool:
        """Whether the first column labels the rows."""
        return self.kind in ("step", "rows")

    def around_number(self) -> tuple[str, str]:
        """Return the caption's text before and after the number of its table."""
        return (f"{self.caption} (see ", ")") if self.kind == "step" else ("", f". {self.caption}")

    def header_spans(self) -> list[tuple[int, int]]:
        """Return the first column of each heading, and how many columns it stands over."""
        starts = [i for i, text in enumerate(self.header) if text or i == 0]
        return [(start, end - start) for start, end in pairwise([*starts, self.width])]

    def ruled(self) -> list[bool]:
        """Tell which columns have a rule on their left."""
        return [self.labelled and i > 0 and bool(self.header[i]) for i in range(self.width)]

    def right_aligned(self) -> list[bool]:
        if self.kind != "tidy":
            return [self.kind != "rows" or i == 0 for i in range(self.width)]
        return [all(NUMBER.fullmatch(row[i]) for row in self.rows) for i in range(self.width)]

    def bundle(self) -> dict[str, Any]:
        """Return the sheet by MIME type, as Jupyter takes a result."""
        text = markdown.table(self)
        return {MIME_TYPE: asdict(self), "text/markdown": text, "text/plain": text}

    def _repr_mimebundle_(self, **_: object) -> dict[str, Any]:
        return self.bundle()
