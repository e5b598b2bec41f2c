"""Everything that the explorer shows, worked out here so that its script does no arithmetic."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from ...arithmetic import paper
from ...arithmetic.explanation import explain
from ...arithmetic.limits import EULER_BOUND, EULER_N
from ...arithmetic.method import last_z, resolutions
from ...arithmetic.representations import split
from ...edition.printed import section_of
from ...render import say
from ...render.arrange import arrange
from ...render.formulas import mathml
from ...render.sheets import html
from ..pages.voices import WORKING

Data = dict[str, Any]
Address = Callable[[str], str]  # of the page that has a label


def place(z: int, address: Address) -> dict[str, str]:
    if section := section_of(z):
        return {"text": f"§{section}", "href": f"{address(f'sec-{section}')}#sec-{section}"}
    return {"text": "the working", "href": f"{address(WORKING)}#z-{z}"}


def arranged(z: int) -> str:
    sheet = arrange(paper.within(EULER_BOUND, paper.resolve(z)))
    return html.Writer(mathml).table(replace(sheet, caption="", table="", anchor=""))


def story(a: int) -> dict[str, object]:
    case = explain(a)
    return {
        "a": a,
        "value": say.grouped(case.value),
        "factors": say.powers(case.value),
        "exclusions": [
            {key: getattr(each, key) for key in "zrsxy"}
            | {"split": split(a, each.x, each.y, EULER_N)}
            for each in case.exclusions
        ],
    }


def explorer_data() -> Data:
    """Return the steps, indexed by z from 0 (nothing struck yet), and the story of each a."""
    found = list(resolutions())
    steps: list[dict[str, object]] = [{"table": "", "left": EULER_BOUND}]
    for z in range(1, last_z() + 1):
        left = EULER_BOUND - len({each.a for each in found if each.z <= z})
        steps.append({"table": arranged(z), "left": left})
    return {"steps": steps, "values": [story(a) for a in range(1, EULER_BOUND + 1)]}


def with_links(data: Data, address: Address) -> Data:
    """Add the addresses of the paper's pages, which are known only once all have been read."""
    start, *steps = data["steps"]
    linked = [step | {"place": place(z, address)} for z, step in enumerate(steps, 1)]
    pages = {"exclusions": address("sec-16"), "primes": address("sec-18")}
    return data | {"steps": [start, *linked], "pages": pages}
