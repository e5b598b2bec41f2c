import pytest
from axe_playwright_python.sync_playwright import Axe

from tests.support import METHOD, first, local_path, pages

OVERFLOW = """() => [document.documentElement, document.querySelector('.bd-article-container')]
    .some((frame) => frame.scrollWidth > frame.clientWidth)"""


@pytest.mark.parametrize(
    ("theme", "width", "only"),
    first(1, [("light", 375, METHOD), ("light", 375, ""), ("dark", 1400, "")]),
)
def test_no_error_outside_request_overflow_or_serious_violation(visit, site, theme, width, only):
    page, faults = visit("index.html", width, color_scheme=theme), []
    names = [*pages(site), "commentary/explorer.html?a=265", "search.html?q=265"]
    for name in (each for each in names if each.startswith(only)):
        page.goto(f"{site.as_uri()}/{name}")
        page.evaluate("document.fonts.ready")
        page.wait_for_selector(f"html[data-theme={theme}]")
        page.wait_for_timeout(100)  # the theme makes scrolling frames focusable after loading
        if page.evaluate(OVERFLOW):
            faults.append(f"{name} scrolls sideways")
        # Preloading would fetch the stylesheets by script, which a browser refuses for files.
        options = {"preload": False, "resultTypes": ["violations"]}
        for found in Axe().run(page, options=options).response["violations"]:
            if found["impact"] in ("serious", "critical"):
                faults.append(f"{name}: {found['id']} at {found['nodes'][0]['html'][:150]}")
    assert not faults, "\n".join(faults)


@pytest.mark.slow
def test_the_front_page_transfers_under_1_mb_uncompressed(visit, site):
    page, fetched = visit("reference/colophon.html"), set()
    page.on("request", lambda request: fetched.add(local_path(request.url)))
    page.goto(f"{site.as_uri()}/index.html", wait_until="networkidle")
    assert site / "_static/fonts/math.woff" in fetched
    assert sum(path.stat().st_size for path in fetched) < 1_000_000


@pytest.mark.slow
@pytest.mark.parametrize("width", [390, 1280])
def test_no_listing_is_cut_off(visit, site, width):
    page = visit("index.html", width)
    cut = (
        "[...document.querySelectorAll('pre')].filter((p) => p.scrollWidth > p.clientWidth).length"
    )
    for name in pages(site):
        page.goto(f"{site.as_uri()}/{name}")
        assert page.evaluate(cut) == 0, name
