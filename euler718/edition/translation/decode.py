"""Turn a file, as people have it, into TeX text."""

import gzip
import io
import re
import zlib
from pathlib import Path

from bs4 import UnicodeDammit

from ...errors import BadInput

MAX_BYTES = 1_000_000
# For a file with no byte order mark. Latin-1 reads any bytes, so the library never has to guess.
ENCODINGS = ["utf-8", "windows-1252", "latin-1"]


def read_bytes(path: Path) -> bytes:
    """Read one byte more than is allowed, at most."""
    if path.is_dir():
        raise BadInput("this is a folder; name the TeX file in it")
    try:
        with path.open("rb") as file:
            return file.read(MAX_BYTES + 1)
    except OSError as error:
        raise BadInput(f"cannot read the file: {error.strerror}") from None


def unpack(data: bytes) -> bytes:
    if len(data) > MAX_BYTES:
        raise BadInput("the file is larger than 1 MB")
    if data.startswith(b"\x1f\x8b"):
        try:
            data = gzip.GzipFile(fileobj=io.BytesIO(data)).read(MAX_BYTES + 1)
        except (OSError, EOFError, zlib.error):
            raise BadInput("the gzip data is truncated or damaged") from None
        if len(data) > MAX_BYTES:
            raise BadInput("the file is larger than 1 MB once decompressed")
    if data.startswith(b"%PDF"):
        raise BadInput("this is a PDF; the TeX source is needed")
    if data.startswith(b"PK\x03\x04") or data[257:262] == b"ustar":
        raise BadInput("this is an archive; unpack it and name the TeX file")
    return data


def decode(data: bytes) -> str:
    """Return the text, with Unix line ends."""
    data = unpack(data) or b" "  # the library logs a complaint about no bytes at all
    text = UnicodeDammit(data, user_encodings=ENCODINGS).unicode_markup or ""
    text = re.sub(r"\r{1,2}\n|\r", "\n", text).rstrip("\x1a")  # DOS ends a file with Ctrl-Z
    if not text.strip():
        raise BadInput("the file is empty")
    if re.search(r"[\x00-\x08\x0e-\x1f\x7f-\x9f\ufffe\uffff]", text):
        raise BadInput("the file is damaged or is not text; save it as UTF-8")
    return re.sub("[\u200b\ufeff]", "", text)
