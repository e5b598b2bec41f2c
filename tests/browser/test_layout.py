"""Every page fits every screen, at any default font size that a reader may choose."""

import pytest

from tests.support import METHOD, pages

# Both sides of each of the theme's breakpoints, and common phones and monitors.
WIDTHS = [320, 360, 375, 480, 600, 768, 959, 960, 992, 1200, 1280, 1536, 1920, 2560]
STATES = ["commentary/explorer.html?a=265", "search.html?q=265"]
# What lies off the screen, unless it is in a frame of its own that scrolls.
OFF_SCREEN = """() => {
    const width = document.documentElement.clientWidth;
    const faults = document.documentElement.scrollWidth > width ? ["the page scrolls sideways"] : [];
    function check(node) {
        if (!node.checkVisibility({ visibilityProperty: true })) return;
        const { left, right } = node.getBoundingClientRect();
        if (right > left && (left < -1 || right > width + 1)) return faults.push(node.outerHTML.slice(0, 120));
        if (getComputedStyle(node).overflowX !== "auto" && node.localName !== "svg") [...node.children].forEach(check);
    }
    document.querySelectorAll(".bd-sidebar-primary, main").forEach(check);
    const cut = [...document.querySelectorAll(".bd-sidebar-primary, .prev-next-area a, #cells button")]
        .filter((node) => node.checkVisibility({ visibilityProperty: true }) && node.scrollWidth > node.clientWidth + 1);
    return [...faults, ...cut.map((node) => `cut off: ${node.outerHTML.slice(0, 120)}`)];
}"""  # noqa: E501
SCROLLING = """(selector) => [...document.querySelectorAll(selector)]
    .filter((node) => node.scrollWidth > node.clientWidth + 1).map((node) => node.textContent)"""


def with_default_font(page, size):
    """Change the setting that a reader changes, which also moves media queries in rem."""
    session = page.context.new_cdp_session(page)
    session.send("Page.setFontSizes", {"fontSizes": {"standard": size, "fixed": size}})
    page.reload()
    assert page.evaluate("getComputedStyle(document.documentElement).fontSize") == f"{size}px"
    return page


def faults_on(page, folder, names):
    faults = []
    for name in names:
        page.goto(f"{folder.as_uri()}/{name}")
        page.add_style_tag(content="* { transition: none !important }")
        page.evaluate("document.fonts.ready")
        for width in WIDTHS:
            page.set_viewport_size({"width": width, "height": 900})
            faults += [f"{name} at {width}: {fault}" for fault in page.evaluate(OFF_SCREEN)[:3]]
    return faults


@pytest.mark.slow
@pytest.mark.parametrize("size", [16, 20, 24, 32])
def test_nothing_leaves_the_screen(visit, site, size):
    page = with_default_font(visit("index.html"), size)
    faults = faults_on(page, site, pages(site) + STATES)
    assert not faults, "\n".join(faults)


@pytest.mark.slow
@pytest.mark.parametrize("size", [16, 32])
def test_nothing_leaves_the_screen_in_a_live_site(visit, live_site, size):
    page = with_default_font(visit("index.html"), size)
    faults = faults_on(page, live_site, [f"{METHOD}.html", "commentary/idoneal.html"])
    assert not faults, "\n".join(faults)


@pytest.mark.slow
@pytest.mark.parametrize(("size", "width"), [(20, 1920), (16, 1280), (32, 2560)])
def test_a_note_is_in_the_margin_where_there_is_room(visit, size, width):
    page = with_default_font(visit(f"{METHOD}.html", width), size)
    text, note = (
        page.locator(f"#sec-1 > .{kind}").bounding_box() for kind in ("paper", "marginal")
    )
    assert note["x"] > text["x"] + text["width"]


@pytest.mark.slow
def test_no_formula_has_to_be_scrolled_on_a_phone(visit, site):
    page = visit("index.html", 320)
    for name in pages(site):
        page.goto(f"{site.as_uri()}/{name}")
        page.evaluate("document.fonts.ready")
        assert page.evaluate(SCROLLING, ".formula, math") == [], name
