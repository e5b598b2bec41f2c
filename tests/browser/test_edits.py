"""A reader's edits are kept in their browser, each for its own edition, page and cell."""

import copy
import json
import shutil

import pytest
from playwright.sync_api import expect

from tests.browser.firefox import firefox
from tests.browser.test_live import cell_with, press, run
from tests.support import PRIMES, soup

pytestmark = pytest.mark.slow
PAGE = f"{PRIMES}.html"
GRID = "as_grid(survivors(300))"
MINE = "\n".join(f"k = {k}  # </textarea><img src=x> é" for k in range(10)) + "\n6 * 7"
BOXES = "[...document.querySelectorAll('.live textarea')]"
CODE = f"{BOXES}.map((box) => box.value)"
REFUSE_STORAGE = """for (const name of ["localStorage", "sessionStorage"]) {
    const get = () => { throw new DOMException("denied", "SecurityError"); };
    Object.defineProperty(window, name, { configurable: true, get });
}"""
FILL_STORAGE = """for (let size = 2 ** 22, key = 0; size >= 1; ) {
    try { localStorage.setItem(key++, "x".repeat(size)); } catch { size /= 2; }
}"""


@pytest.fixture
def home(serve, live_site):
    return serve(live_site)


@pytest.fixture
def publish(serve, live_site, tmp_path):
    """Put §18's page on one host, under any name and with any change, and return its address."""
    host = serve(tmp_path)

    def put(edition="one", name=PRIMES, change=lambda html, cells: None):
        if not (tmp_path / edition).exists():
            heavy = shutil.ignore_patterns("*.zip", "pyodide*")
            shutil.copytree(live_site / "_static", tmp_path / edition / "_static", ignore=heavy)
            (tmp_path / edition / "paper").mkdir()
        html = soup(live_site / PAGE)
        data = json.loads(html.find(id="live-data").string) | {"page": name}
        change(html, data["cells"])
        html.find(id="live-data").string = json.dumps(data)
        (tmp_path / edition / f"{name}.html").write_text(str(html), "utf-8")
        return f"{host}/{edition}/{name}.html"

    return put


def box(page):
    return cell_with(page, GRID).get_by_role("textbox")


def new_tab(page, address=None):
    tab = page.context.new_page()
    tab.goto(address or page.url)
    return tab


def asks_before_reloading(page):
    questions = []

    def answer(dialog):
        questions.append(dialog.type)
        dialog.accept()

    page.on("dialog", answer)
    page.reload()
    page.remove_listener("dialog", answer)
    return questions == ["beforeunload"]


def test_an_edit_outlasts_a_reload_back_and_its_tab_but_not_reset(visit, home):
    page = visit(f"{home}/{PAGE}")
    editions = page.evaluate(CODE)
    box(page).click()
    box(page).fill(MINE)
    assert not asks_before_reloading(page)
    expect(box(page)).to_have_value(MINE)
    press(cell_with(page, GRID), "Run")
    page.locator(".right-next").click()
    page.wait_for_url(lambda url: PAGE not in url)
    page.go_back()
    expect(box(page)).to_have_value(MINE)

    tab = new_tab(page, f"{home}/index.html")
    page.close()
    tab.goto(f"{home}/{PAGE}?from=a-bookmark#sec-18", wait_until="networkidle")
    cell = cell_with(tab, GRID)
    assert tab.evaluate(CODE) == [MINE if code == GRID else code for code in editions]
    assert tab.workers == []
    expect(cell.get_by_text("You have edited this cell")).to_be_visible()
    expect(cell).to_contain_text("Out of date: this is still the edition’s result")
    expect(run(cell).locator("pre")).to_have_text("42")
    expect(cell).not_to_contain_text("still the edition’s")

    press(cell, "Reset")
    tab.reload()
    assert tab.evaluate(CODE) == editions
    expect(tab.get_by_text("You have edited")).to_have_count(0)


def test_two_tabs_agree_so_neither_overwrites_the_other(visit, home):
    page = visit(f"{home}/{PAGE}")
    other = new_tab(page)
    box(page).fill(MINE)
    other.get_by_role("textbox").last.fill("")
    expect(box(other)).to_have_value(MINE)
    expect(page.get_by_role("textbox").last).to_have_value("")
    press(cell_with(other, GRID), "Reset")
    expect(box(page)).to_have_value(GRID)
    other.goto(f"{home}/index.html")
    other.evaluate("localStorage.clear()")
    page.wait_for_function("Object.keys(localStorage).some((key) => key.includes('edit'))")
    page.reload()
    expect(page.get_by_role("textbox").last).to_have_value("")


def test_an_edit_belongs_to_one_page_at_any_of_its_addresses(visit, publish):
    address = publish(name="paper/index")
    page = visit(address)
    box(page).fill(MINE)
    page.goto(address.removesuffix("index.html"))
    expect(box(page)).to_have_value(MINE)
    for elsewhere in (publish(name="paper/other"), publish("two", "paper/index")):
        page.goto(elsewhere)
        expect(box(page)).to_have_value(GRID)
        expect(page.locator(".live-left-over")).to_have_count(0)


def grid_cell(html, cells):
    """Return that cell's element, and its index in the page's data."""
    (frame,) = (each for each in html.select("div.cell") if GRID in each.text)
    return frame, [cell["source"] for cell in cells].index(GRID)


def change_the_cell(html, cells):
    cells[grid_cell(html, cells)[1]]["source"] = "the_new_code()"


def repeat_the_cell(html, cells):
    frame, index = grid_cell(html, cells)
    frame.insert_after(copy.copy(frame))
    cells.insert(index, cells[index])


def move_the_cell_to_the_end(html, cells):
    frame, index = grid_cell(html, cells)
    html.select("div.cell")[-1].insert_after(frame)
    cells.append(cells.pop(index))


def remove_every_cell(html, cells):
    for frame in html.select("div.cell"):
        frame.decompose()
    cells.clear()


def test_a_new_release_shows_its_own_code_and_loses_none_of_the_readers(visit, publish):
    page = visit(publish())
    box(page).fill(MINE)
    page.goto(publish(change=move_the_cell_to_the_end))
    assert page.evaluate(CODE)[-1] == MINE
    left_over = page.locator(".live-left-over")
    expect(left_over).to_have_count(0)
    for change in (change_the_cell, repeat_the_cell, remove_every_cell):
        page.goto(publish(change=change))
        assert MINE not in page.evaluate(CODE)
        assert ("the_new_code()" in page.evaluate(CODE)) == (change is change_the_cell)
        expect(left_over).to_be_in_viewport()
        assert left_over.locator("pre").text_content() == MINE
    press(left_over, "Delete this code")
    page.reload()
    expect(left_over).to_have_count(0)


def test_cells_with_the_same_code_are_told_apart(visit, publish):
    page = visit(publish(change=repeat_the_cell))
    box(page).last.fill(MINE)
    page.reload()
    assert [each.input_value() for each in box(page).all()] == [GRID, MINE]


def test_a_page_with_no_cells_can_still_show_an_edit(live_site):
    html = soup(live_site / "reference/colophon.html")
    assert json.loads(html.find(id="live-data").string)["cells"] == []


def test_where_storage_is_refused_a_cell_runs_and_the_page_asks(visit, home):
    page = visit(f"{home}/index.html")
    page.add_init_script(REFUSE_STORAGE)
    page.goto(f"{home}/{PAGE}")
    cell = cell_with(page, GRID)
    expect(run(cell, MINE).locator("pre")).to_have_text("42")
    expect(cell).to_contain_text("could not save this edit")
    assert asks_before_reloading(page)
    box(page).fill(MINE)
    press(cell, "Reset")
    assert not asks_before_reloading(page)


def test_where_storage_is_full_the_last_saved_edit_stays_and_the_page_asks(visit, home):
    page = visit(f"{home}/{PAGE}")
    box(page).fill("1")
    page.evaluate(FILL_STORAGE)
    for label in ("Hide code", "Show code"):
        press(page, label)
    for _ in range(2):  # first it fills while the page is open, and then it is full from the start
        box(page).click()
        box(page).fill(MINE)
        expect(cell_with(page, GRID)).to_contain_text("could not save this edit")
        assert asks_before_reloading(page)
        expect(box(page)).to_have_value("1")


def test_firefox_brings_a_page_up_to_date_from_its_back_forward_cache(tool, home, tmp_path):
    def type_in_last_cell(page, key):
        page.evaluate(f"{BOXES}.at(-1).focus()")
        page.press("Control+End")
        page.press(key)

    with firefox(tool("firefox-esr", "firefox"), tmp_path) as page:
        page.goto(f"{home}/{PAGE}")
        editions = page.evaluate(CODE)[-1]
        type_in_last_cell(page, "1")
        page.evaluate("document.body.dataset.cached = 'yes'")
        page.goto(f"{home}/{PAGE}?again")
        type_in_last_cell(page, "2")
        page.ask("Back")
        assert page.evaluate("document.body.dataset.cached") == "yes"
        assert page.evaluate(CODE)[-1] == f"{editions}12"
