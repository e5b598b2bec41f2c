import re
import shutil
from io import BytesIO
from urllib.parse import quote, urlsplit

import pytest
from axe_playwright_python.sync_playwright import Axe
from PIL import Image, ImageChops
from playwright.sync_api import expect

from euler718.edition.tables import TABLES
from euler718.render.formulas import mathml
from tests.support import EXCLUSIONS, EXECUTED_PAGES, METHOD, PRIMES, SECTIONS, STEPS, edit


@pytest.mark.slow
def test_one_control_folds_the_code_on_every_page(visit, site):
    page = visit(f"{METHOD}.html")
    code = page.locator(".cell_input:visible, .source:visible")
    assert code.count() > 5
    page.get_by_role("button", name="Hide code").click()
    expect(code).to_have_count(0)
    page.goto(f"{site.as_uri()}/{PRIMES}.html")
    expect(code).to_have_count(0)
    expect(page.locator("#table-prime-values")).to_be_visible()
    page.get_by_role("button", name="Show code").click()
    expect(code.first).to_be_visible()


@pytest.mark.slow
@pytest.mark.parametrize(("name", "width"), [(STEPS, 1400), (STEPS, 375), (PRIMES, 1400)])
def test_folding_the_code_keeps_the_readers_place(visit, name, width):
    page = visit(f"{name}.html", width)
    page.evaluate("document.fonts.ready")
    to_top = "(node) => node.scrollIntoView({behavior: 'instant'})"

    def fold():
        page.locator("#fold-code").dispatch_event("click")  # Playwright's own click would scroll

    results = page.locator(".cell:has(.cell_input):not(.tag_on-code) .cell_output:has(.sheet)")
    assert results.count() > 1
    for result in results.all():
        result.locator("..").evaluate(to_top)
        before = result.bounding_box()["y"]
        fold()
        expect(result).to_be_in_viewport()
        fold()
        assert result.bounding_box()["y"] == pytest.approx(before, abs=2)
    fold()
    for heading in page.locator("article h2").all()[:-4]:  # the last cannot reach the top
        heading.evaluate(to_top)
        before = heading.bounding_box()["y"]
        fold()
        assert heading.bounding_box()["y"] == pytest.approx(before, abs=2)
        fold()


@pytest.mark.slow
@pytest.mark.parametrize(
    ("query", "place"),
    [
        ("265", f"{EXCLUSIONS}.html#sec-17"),
        ("20741033", f"{PRIMES}.html#sec-18"),
        ("20,741,033", f"{PRIMES}.html#sec-18"),
        ("265 factors", f"{EXCLUSIONS}.html#sec-17"),
        ("how to cite", "tables/index.html#citing"),
        ("cite", "tables/index.html#citing"),
        ("Word", "tables/index.html#in-your-paper"),
        ("Riemann", "commentary/idoneal.html#finding-them"),
        ("Enestrom", "commentary/context.html#euler-s-other-papers"),
        ("Eneström", "commentary/context.html#euler-s-other-papers"),
    ],
)
def test_search_leads_to_the_place(visit, query, place):
    page = visit("index.html")
    page.locator(".bd-sidebar-primary .search-button-field").click()
    box = page.locator("dialog input[type=search]")
    box.fill(query)
    box.press("Enter")
    expect(page.locator("ul.search a").first).to_have_attribute("href", place)


def first_result(page, site, query):
    page.goto(f"{site.as_uri()}/search.html?q={quote(query)}")
    return page.locator("ul.search a").first.get_attribute("href")


NAMED = {f"Table {table.number}": f"tables/{name}.html#" for name, table in TABLES.items()}
NAMED |= {f"§{s}": f"{page}.html#sec-{s}" for s, page in SECTIONS.items()}


@pytest.mark.slow
@pytest.mark.parametrize("names", [["Table 3", "§3"], list(NAMED)])
def test_a_table_or_a_section_is_found_first_by_its_name(visit, site, names):
    page = visit("search.html")
    for name in names:
        spelled = name.replace("§", "Section ")
        loosely = f" {name.lower().replace('§', '§ ')}."
        for query in (name, loosely, spelled, f'"{spelled}"', f"{spelled.lower()} csv"):
            found = first_result(page, site, query)
            assert re.sub(r"#(?!sec-).*", "#", found) == NAMED[name], query
    assert first_result(page, site, "3").startswith("paper/")


@pytest.mark.slow
@pytest.mark.parametrize("name", TABLES)
def test_a_tables_exact_name_puts_its_page_first(visit, site, name):
    page = visit("search.html")
    for query in (name, f' "{name.title()}" '):
        assert first_result(page, site, query).startswith(f"tables/{name}.html#"), query


@pytest.mark.slow
def test_the_menu_and_search_open_on_a_phone(visit):
    page = visit("index.html", 375, has_touch=True)
    page.locator(".bd-header-article .primary-toggle").tap()
    page.get_by_role("link", name="The audit").tap()
    expect(page.locator("article h1")).to_contain_text("The audit")
    page.wait_for_load_state()
    page.locator(".bd-header-article .search-button__button").tap()
    expect(page.locator("dialog input[type=search]")).to_be_focused()
    page.keyboard.type("4003\n")
    expect(page.locator("ul.search a").first).to_contain_text("§17")


@pytest.mark.slow
def test_a_sections_link_shows_without_hovering(visit):
    page = visit(f"{STEPS}.html", 375, has_touch=True)
    page.locator("#sec-8a > h2 > a").tap()
    assert page.url.endswith(f"{STEPS}.html#sec-8a")


def test_a_citation_can_be_copied(visit):
    page = visit("tables/prime-values.html", permissions=["clipboard-read", "clipboard-write"])
    page.get_by_role("button", name="Copy").nth(1).click()
    expect(page.get_by_role("button", name="Copied")).to_be_visible()
    assert page.evaluate("navigator.clipboard.readText()").startswith(
        "@misc{euler718-prime-values,"
    )


@pytest.mark.slow
def test_printing_from_dark_mode_uses_dark_ink(visit):
    page = visit(f"{PRIMES}.html", color_scheme="dark")
    page.emulate_media(media="print")
    expect(page.locator(".paper p").first).to_have_css("color", "rgb(33, 30, 26)")
    expect(page.locator("article h1")).to_be_visible()
    expect(page.locator(".bd-sidebar-primary")).to_be_hidden()


@pytest.mark.slow
def test_a_formula_is_found_however_it_is_typed(visit):
    found = [
        visit(f"search.html?q={quote(query)}").locator("ul.search a").all_inner_texts()
        for query in ("232a²+1", "232a^2+1")
    ]
    assert found[0] == found[1]
    assert any("§1." in title for title in found[0])


@pytest.mark.slow
def test_search_folding_and_copying_work_where_storage_is_blocked(visit, site):
    page = visit("index.html", permissions=["clipboard-read", "clipboard-write"])
    page.add_init_script(
        """Object.defineProperty(window, "localStorage",
            { configurable: true, get() { throw new DOMException("denied", "SecurityError"); } })"""
    )
    page.goto(f"{site.as_uri()}/search.html?q=idoneal")
    expect(page.locator("ul.search a").first).to_be_visible()
    page.goto(f"{site.as_uri()}/{METHOD}.html")
    page.get_by_role("button", name="Hide code").click()
    expect(page.locator(".cell_input:visible")).to_have_count(0)
    page.goto(f"{site.as_uri()}/tables/prime-values.html")
    page.get_by_role("button", name="Copy").first.click()
    expect(page.get_by_role("button", name="Copied")).to_be_visible()


@pytest.mark.slow
def test_a_citation_has_the_pages_address_unless_only_this_machine_knows_it(visit, site):
    def from_disk(route):
        route.fulfill(path=site / urlsplit(route.request.url).path.removeprefix("/"))

    page = visit("index.html", permissions=["clipboard-read", "clipboard-write"])
    page.route(re.compile("^http"), from_disk)
    address = "https://localhost.example.org/tables/prime-values.html"
    page.goto(f"{address}?x=1#cite-it")
    for i, ending in enumerate(
        [f" {address}", f"\\url{{{address}}}}},\n  url = {{{address}}},\n}}"]
    ):
        page.locator("#cite-it button").nth(i).click()
        expect(page.locator("#cite-it button").nth(i)).to_have_text("Copied")
        assert page.evaluate("navigator.clipboard.readText()").endswith(ending)
    page.goto(address.replace("prime-values", "index"))
    assert page.inner_text(".citation-edition pre").endswith(address.partition("tables/")[0])
    for host in ("127.0.0.1:8718", "localhost:8718", "[::1]:8000", "0.0.0.0:8000"):
        for name in ("prime-values", "index"):
            page.goto(f"http://{host}/tables/{name}.html")
            assert host not in page.inner_text("article")


@pytest.mark.slow
def test_tab_passes_a_table_in_two_presses_and_arrows_reach_its_values(visit):
    page = visit(f"{PRIMES}.html")
    focused = page.locator(":focus")
    for frame in page.locator(".sheet-scroll").all():
        frame.locator("caption a").focus()
        page.keyboard.press("Shift+Tab")
        expect(frame.and_(page.locator(":focus-within"))).to_have_count(0)
        for _ in range(3):
            page.keyboard.press("Tab")
        expect(frame.and_(page.locator(":focus-within"))).to_have_count(0)
    rows = page.locator("#table-prime-values tr")
    page.locator("#table-prime-values caption a").focus()
    for key in (
        "Tab",
        "ArrowDown",
        "ArrowDown",
        "ArrowRight",
        "ArrowRight",
        "ArrowUp",
        "ArrowLeft",
    ):
        page.keyboard.press(key)
    expect(focused).to_have_text(rows.nth(1).locator("a").nth(1).inner_text())


@pytest.mark.slow
def test_each_of_a_tables_files_is_saved_and_not_opened(visit, site, serve):
    page = visit(f"{serve(site)}/tables/prime-values.html")
    for ending in ("-typeset.tex", ".csv", ".json", ".tex", ".bib"):
        with page.expect_download() as saved:
            page.click(f"a[href='prime-values{ending}']")
        assert saved.value.suggested_filename == f"prime-values{ending}"


@pytest.mark.slow
def test_a_tables_page_hides_no_row_in_a_frame(visit):
    frame = visit("tables/prime-values.html").locator(".sheet-scroll")
    assert frame.evaluate("(node) => node.scrollHeight - node.clientHeight") <= 1


@pytest.mark.slow
def test_an_epub_reader_with_mathml_shows_each_formula_once(visit, project):
    edit(project.docs / "other.md", "Text.", r"Half is $\frac12$.")
    project.build("--format", "epub")
    shutil.unpack_archive(project.root / "build/epub/euler718.epub", project.root / "book", "zip")
    page = visit((project.root / "book/other.xhtml").as_uri())
    expect(page.locator("mfrac")).to_be_visible()
    expect(page.get_by_text("1/2")).to_be_hidden()


@pytest.mark.slow
@pytest.mark.parametrize("tex", [r"0.1\overline{6}", r"0.\overline{16}", r"\underline{a+b}"])
def test_a_bar_spans_what_it_marks(visit, tex):
    page = visit(f"{METHOD}.html")
    large = f'<p style="font-size: 60px; padding: 30px">{mathml(tex)}</p>'
    page.locator("article").evaluate("(node, markup) => (node.innerHTML = markup)", large)
    page.evaluate("document.fonts.ready")
    base = page.locator(":is(mover, munder) > :first-child").bounding_box()
    # Chromium does not report how far it has stretched the bar, so measure the ink.
    page.add_style_tag(content=":is(mover, munder) > mo:last-child { color: #00f }")
    red, _, blue = Image.open(BytesIO(page.screenshot())).convert("RGB").split()
    left, _, right, _ = ImageChops.subtract(blue, red, offset=-128).getbbox()
    assert (left, right) == pytest.approx((base["x"], base["x"] + base["width"]), abs=6)  # 0.1 em


@pytest.mark.slow
def test_a_dagger_and_its_note_lead_to_the_audit_which_leads_back(visit):
    page = visit(f"{PRIMES}.html")
    ways = [
        ("td a:text('†')", "table of excluded values", "162*†"),
        (".sheet-note a", "table of values that give primes", "300†"),
    ]
    for link, way_back, marked in ways:
        expect(page.locator(link)).to_have_count(2)
        page.locator(link).last.click()
        expect(page.locator("table:target")).to_contain_text("300 among the primes")
        page.locator("article").get_by_role("link", name=way_back).click()
        expect(page.locator(":target table")).to_contain_text(marked)
        expect(page.locator(":target table")).to_be_in_viewport()


# The words of the link at each of some points, which are measured from the middle of a link.
LINKS_AROUND = """(link, points) => {
    link.scrollIntoView({ block: "center", inline: "center", behavior: "instant" });
    const { x, y, width, height } = link.getBoundingClientRect();
    return points.map(([dx, dy]) =>
        document.elementFromPoint(x + width / 2 + dx, y + height / 2 + dy).closest("a")?.text);
}"""


@pytest.mark.slow
@pytest.mark.parametrize("width", [390, 320, 1024])
def test_a_finger_can_hit_a_dagger_and_the_value_before_it(visit, width):
    page = visit(f"{PRIMES}.html", width, has_touch=True)
    page.evaluate("document.fonts.ready")
    daggers = page.locator("td a:text('†')")
    expect(daggers).to_have_count(2)
    corners = [(dx, dy) for dx in (-11, 11) for dy in (-11, 11)]  # WCAG asks for 24 pixels square
    for dagger in daggers.all():
        assert dagger.evaluate(LINKS_AROUND, corners) == ["†"] * 4
        value = dagger.locator("xpath=preceding-sibling::a[1]")
        assert value.evaluate(LINKS_AROUND, [(-8, 0), (8, 0)]) == [value.inner_text()] * 2
    box = daggers.last.bounding_box()
    page.touchscreen.tap(box["x"] + box["width"] / 2 - 11, box["y"] + box["height"] / 2)
    expect(page.locator("table:target")).to_contain_text("300 among the primes")


@pytest.mark.slow
@pytest.mark.parametrize(("ink", "paper"), [("#eee", "#111"), ("#111", "#fff")])
def test_the_epub_is_legible_in_a_readers_own_colours(visit, project, ink, paper):
    project.add_everyday_pages()
    project.build("--format", "epub")
    shutil.unpack_archive(project.root / "build/epub/euler718.epub", project.root / "book", "zip")
    page = visit((project.root / "book/executed.xhtml").as_uri())
    page.add_style_tag(content=f"html, body {{ color: {ink}; background: {paper} }}")
    contrast = Axe().run(page, options={"runOnly": ["color-contrast"]}).response
    assert contrast["passes"]
    assert [node["html"] for each in contrast["violations"] for node in each["nodes"]] == []


@pytest.mark.slow
def test_with_the_code_hidden_nothing_speaks_of_a_cell(visit, site):
    page = visit(f"{METHOD}.html")
    page.get_by_role("button", name="Hide code").click()
    expect(page.locator("#sec-3 table")).to_be_hidden()  # its explanation has gone
    for name in EXECUTED_PAGES:
        page.goto(f"{site.as_uri()}/{name}.html")
        text = page.locator("article").inner_text()
        assert re.findall(r".*\b(?:cells?|function (?:above|below))\b.*", text) == [], name
