"""The translation as sections."""

import re
from contextlib import suppress
from dataclasses import dataclass
from itertools import groupby
from pathlib import Path

from ...arithmetic.limits import EULER_N
from ...errors import BadInput
from .decode import decode, read_bytes
from .tex import BREAK, Piece, parse, strip_comments


@dataclass(frozen=True)
class Section:
    label: str
    pieces: tuple[Piece, ...]

    def passages(self) -> list[list[Piece]]:
        """Return the text before, between and after the tables. Adjacent tables count as one."""
        passages: list[list[Piece]] = [[]]
        for piece in self.pieces:
            if piece.kind != "table":
                passages[-1].append(piece)
            elif len(passages) == 1 or not all(map(is_blank, passages[-1])):
                passages.append([])
        return passages


@dataclass(frozen=True)
class Translation:
    source: bytes
    title: tuple[Piece, ...]
    sections: tuple[Section, ...]


def is_blank(piece: Piece) -> bool:
    return piece == BREAK or (piece.kind == "text" and not piece.text.strip())


def body(tex: str) -> str:
    start = re.search(r"\\begin\s*\{document\}", tex)
    end = re.search(r"\\end\s*\{document\}", tex)
    if not start and r"\documentclass" not in tex:
        raise BadInput(r"this is not a LaTeX document: it has no \begin{document}")
    if not start or not end or end.start() < start.end():
        raise BadInput(r"the file is truncated: it has no \end{document}")
    return tex[start.end() : end.start()]


def sections(pieces: list[Piece]) -> tuple[Section, ...]:
    """Start a section at each paragraph that opens with a number and a full stop."""
    found: list[tuple[str, list[Piece]]] = []
    for is_break, run in groupby(pieces, lambda piece: piece == BREAK):
        if is_break:
            continue
        first, *rest = run
        number = first.kind == "text" and re.match(r"\s*([0-9]{1,4}[a-z]?)\.(?!\d)\s*", first.text)
        if number:
            found.append((number[1], [Piece("text", first.text[number.end() :]), *rest]))
        elif found:
            found[-1][1].extend([BREAK, first, *rest])
    return tuple(Section(label, tuple(content)) for label, content in found)


def loads(source: bytes) -> Translation:
    tex = body(strip_comments(decode(source)))
    wrong_paper = BadInput(
        f"this is not E718: it does not open with three sections on {EULER_N}aa+1"
    )
    pieces = parse(tex)
    found = sections(pieces)
    if [section.label for section in found[:3]] != ["1", "2", "3"]:
        raise wrong_paper
    if not any(str(EULER_N) in piece.text for each in found[:3] for piece in each.pieces):
        raise wrong_paper
    return Translation(source, next((p.children for p in pieces if p.kind == "title"), ()), found)


def load(path: Path) -> Translation:
    """Read a copy of the translation, or raise :class:`BadInput` with the file and the cause."""
    try:
        return loads(read_bytes(path))
    except BadInput as error:
        raise BadInput(f"{str(path)!r}: {error}") from None


def is_translation(path: Path) -> bool:
    """Tell from its content, not its name, whether a file is a copy of the translation."""
    try:
        data = read_bytes(path)
    except BadInput:
        return False
    # UTF-16 without its mark is refused as a translation, but must not be published either.
    for reading in {data, data.replace(b"\0", b"")}:
        with suppress(BadInput):
            loads(reading)
            return True
    return False
