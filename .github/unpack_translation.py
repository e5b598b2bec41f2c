"""Unpack Bell's translation from a repository secret, for the later steps of the publishing job.

The secret is the file, gzipped and then in base64; gzip's checksum shows any damage.
The step's output ``file`` is the copy's path, outside the checkout. With no secret it is empty.
"""

import base64
import binascii
import gzip
import os
import sys
import zlib
from pathlib import Path

from euler718.edition.translation import check, decode, document
from euler718.errors import BadInput

SECRET = "BELL_TRANSLATION"


def unpack(secret: str) -> str:
    """Return the TeX that the secret holds, or raise ``BadInput`` with the cause."""
    try:
        packed = base64.b64decode("".join(secret.split()).encode(), validate=True)
    except binascii.Error:
        raise BadInput("it is not base64, or is cut short") from None
    try:
        source = gzip.decompress(packed)
    except (OSError, EOFError, zlib.error):
        raise BadInput("its gzip data is missing, cut short or damaged") from None
    if mismatches := check.mismatches(document.loads(source)):
        raise BadInput(f"the file's figures are not the paper's ({mismatches[0]})")
    return decode.decode(source)


def main() -> None:
    secret = os.environ.get(SECRET)
    if not secret:
        print(f"The secret {SECRET} is not set here, so the edition's own English is used.")
        return
    try:
        tex = unpack(secret)
    except BadInput as error:
        sys.exit(f"::error::The secret {SECRET} cannot be used: {error}")
    copy = Path(os.environ["RUNNER_TEMP"], "e718-bell.tex")
    copy.write_text(tex, "utf-8")
    with Path(os.environ["GITHUB_OUTPUT"]).open("a", encoding="utf-8") as outputs:
        print(f"file={copy}", file=outputs)
    print(f"Bell's translation is used, from the secret {SECRET}.")


if __name__ == "__main__":
    main()
