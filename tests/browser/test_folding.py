"""Hide code and Show code keep the reader's place, all down every page of a live site."""

import pytest

from tests.browser.firefox import firefox
from tests.support import EXECUTED_PAGES

pytestmark = pytest.mark.slow
# Bring every fourth piece of text that both views have to the top, and press the button there.
SWEEP = """(async () => {
    await document.fonts.ready;
    const button = document.querySelector("#fold-code");
    if (!button) return [];
    const top = (node) => node.getBoundingClientRect().top;
    const setFolded = (folded) => document.documentElement.classList.toggle("code-folded", folded);
    const column = document.querySelector("article h1").getBoundingClientRect();
    const windowTop = button.closest(".bd-header-article").offsetHeight;
    setFolded(true);
    const places = [...document.querySelectorAll("article :is(h2, h3, p, tr, .formula, figure)")]
        .filter((node) => node.checkVisibility())
        .filter((node) => node.getBoundingClientRect().left < column.right)
        .filter((_, i) => i % 4 === 0);
    const faults = [];
    for (const folded of [false, true]) {
        for (const place of places) {
            setFolded(folded);
            scrollBy({ top: top(place) - windowTop, behavior: "instant" });
            const before = top(place);
            if (Math.abs(before - windowTop) > 1) continue; // the page ends too soon
            button.click();
            const atTheEnd = scrollY + innerHeight >= document.documentElement.scrollHeight - 2;
            const moved = Math.round(top(place) - before);
            if (Math.abs(moved) <= 2 || (atTheEnd && moved > 0 && top(place) < innerHeight)) continue;
            faults.push(`${folded ? "Show" : "Hide"} moves ${moved}px: ${place.innerText.slice(0, 40)}`);
        }
    }
    return faults;
})()"""  # noqa: E501


def check_every_page(page, home):
    faults = []
    for name in EXECUTED_PAGES:
        page.goto(f"{home}/{name}.html")
        faults += [f"{name}: {fault}" for fault in page.evaluate(SWEEP)]
    assert not faults, "\n".join(faults)


@pytest.mark.parametrize("width", [1400, 390])
def test_in_chromium(visit, serve, live_site, width):
    home = serve(live_site)
    check_every_page(visit(f"{home}/index.html", width), home)


def test_in_firefox(tool, serve, live_site, tmp_path):
    home = serve(live_site)
    with firefox(tool("firefox-esr", "firefox"), tmp_path) as page:
        for width in (1400, 500):  # its window will go no narrower
            page.ask("SetWindowRect", width=width, height=900)
            check_every_page(page, home)
