"""A reader always knows which code made a result, and can get either the edition's or theirs."""

import base64
import json
import math
import re

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from euler718.site.live.page import SCRIPTS
from tests.browser.firefox import TOUCH_SCREEN, firefox
from tests.browser.test_edits import new_tab
from tests.browser.test_keys import wait_until
from tests.browser.test_live import PATIENCE, cell_with, press, run, words
from tests.browser.test_printing import sheets
from tests.support import PRIMES, ROOT, STEPS
from tests.words import missing_from_paper, words_of

PAGE = f"{STEPS}.html"
LAST = "in_line(struck(within(300, resolve(13))))"  # the last cell of §15
STATIC = ROOT / "euler718/site/live/static"
PHONE = {"width": 390, "has_touch": True, "is_mobile": True}
LONG_EDIT = "\n".join(f"mine{k} = {k}" for k in range(90)) + "\n6 * 7"  # longer than a sheet
# Enough of a live build for the scripts, with a Python that answers 42 unless told to crash.
STAND_IN = """() => {
    const listings = [...document.querySelectorAll("article div.cell")]
        .map((cell) => cell.querySelector(".cell_input pre")?.textContent.trim() ?? "");
    const cells = listings.map((source) => ({ source, shown: true }));
    const text = JSON.stringify({ page: "steps", cells });
    const data = { id: "live-data", type: "application/json", text };
    document.body.append(Object.assign(document.createElement("script"), data));
    window.started = [];
    window.Worker = class {
        constructor() { started.push(this); }
        terminate() {}
        postMessage({ request }) {
            if (!request) return;
            const answer = request.sources.includes("crash()")
                ? { failure: "out of memory" }
                : { result: { html: "<pre>42</pre>", notices: [] } };
            for (const data of [{ started: 0 }, answer]) setTimeout(() => this.onmessage({ data }));
        }
    };
}"""


def add_scripts(page):
    page.evaluate(STAND_IN)
    page.add_style_tag(path=STATIC / "live.css")
    for name in SCRIPTS:
        page.add_script_tag(path=STATIC / name)
    return page


@pytest.fixture
def without_python(visit, serve, site):
    """Open a page of the plain site with the live scripts, which saves a build and Pyodide."""
    return lambda **options: add_scripts(visit(f"{serve(site)}/{PAGE}", **options))


@pytest.fixture
def home(serve, live_site):
    return serve(live_site)


def box(cell):
    return cell.locator("textarea")


def change(cell, old, new):
    code = box(cell).input_value()
    assert old in code
    box(cell).fill(code.replace(old, new))


def links(node):
    return node.get_by_role("link").all_inner_texts()


def out_of_date(cell):
    return cell.locator(".live-out-of-date")


def name_of(page, code, label):
    """Count the section's cells, since an editor may add one."""
    boxes = page.locator(f"#sec-{label} textarea").all()
    return f"cell {[code in each.input_value() for each in boxes].index(True) + 1} of §{label}"


def follow_link(node, name, cell):
    node.get_by_role("link", name=name).click()
    expect(box(cell.and_(cell.page.locator(":target")))).to_be_in_viewport()


def test_a_result_names_its_edits_and_is_out_of_date_just_while_its_code_differs(without_python):
    page = without_python()
    upper, lower = cell_with(page, "def struck"), cell_with(page, LAST)
    middle = cell_with(page, "def within")
    in_4, in_9 = name_of(page, "def struck", 4), name_of(page, "def within", 9)
    output, built = lower.locator(".cell_output"), words(lower.locator(".cell_output"))
    marks = page.locator(".live-label, .live-owner:visible, .live-own")
    expect(marks).to_have_count(0)

    box(middle).fill("crash()")
    run(lower)
    assert links(lower.get_by_role("status")) == [in_9]
    box(middle).fill("1")
    change(upper, "r + s", "r - s")
    expect(out_of_date(page)).to_have_count(0)  # the edition's results, under the edition's code
    expect(upper).to_contain_text("You have edited this cell, for this page only.")
    box(lower).fill("6 * 7")
    expect(out_of_date(page)).to_have_text(re.compile("the edition’s result, made without your"))
    assert links(run(lower)) == [in_4, in_9, "this cell"]
    expect(out_of_date(lower)).to_have_count(0)

    box(lower).press("End")
    box(lower).press("0")
    expect(out_of_date(lower)).to_contain_text("the code has changed in this cell.")
    box(lower).press("ControlOrMeta+z")
    expect(out_of_date(lower)).to_have_count(0)

    press(page, "Hide code")
    follow_link(output, in_4, upper)
    press(upper, "Reset")
    expect(out_of_date(lower)).to_contain_text(f"the code has changed in {in_4}.")
    press(middle, "Reset")
    press(lower, "Reset")
    assert words(output) == built
    expect(marks).to_have_count(0)


def test_one_tap_undoes_a_reset_and_a_print_has_only_the_readers_code(without_python):
    page = without_python(**PHONE)
    cell = cell_with(page, LAST)
    reset, undo = (cell.get_by_text(name, exact=True) for name in ("Reset", "Undo reset"))
    reset.tap()
    expect(undo).to_be_hidden()  # there was nothing to lose
    output = run(cell, LONG_EDIT)
    own = words(output)
    reset.tap()
    expect(box(cell)).to_have_value(LAST)
    expect(undo).to_be_in_viewport(ratio=1)
    reset.tap()
    undo.tap()
    expect(box(cell)).to_have_value(LONG_EDIT)
    assert words(output) == own
    assert LONG_EDIT in page.evaluate("Object.values(localStorage)")
    expect(undo).to_be_hidden()

    page.emulate_media(media="print")
    expect(cell.locator(".cell_input :is(pre, textarea):visible")).to_have_count(0)
    copy = "(node) => getComputedStyle(node, '::after').visibility"
    assert cell.locator(".highlight").evaluate(copy) == "visible"
    page.emulate_media(media="screen")

    reset.tap()
    box(cell).fill("newer = 1")
    expect(undo).to_be_hidden()


def test_a_reset_can_be_undone_after_a_reload_and_from_another_tab(without_python):
    page = without_python()
    other = add_scripts(new_tab(page))
    box(cell_with(page, LAST)).fill(LONG_EDIT)
    press(cell_with(page, LAST), "Reset")
    press(cell_with(other, LAST), "Undo reset")
    expect(box(cell_with(page, LAST))).to_have_value(LONG_EDIT)
    expect(page.get_by_role("button", name="Undo reset")).to_have_count(0)

    box(cell_with(page, LAST)).fill("")  # an emptied box is an edit too
    press(cell_with(page, LAST), "Reset")
    page.reload()
    cell = cell_with(add_scripts(page), LAST)
    expect(box(cell)).to_have_value(LAST)
    expect(page.locator(".live-left-over")).to_have_count(0)
    press(cell, "Undo reset")
    expect(box(cell)).to_have_value("")
    stored = page.evaluate("Object.keys(localStorage).filter((key) => key.includes('sec-'))")
    assert stored == [f"euler718-edit\n/\nsteps\nsec-15\n1 of 1\n{LAST}"]


def test_python_starts_for_a_reader_who_enters_a_box_and_for_no_other(without_python):
    page = without_python()
    page.clock.install()
    cell = cell_with(page, LAST)

    def pythons():
        page.clock.run_for(1000)
        return page.evaluate("started.length")

    box(cell).focus()
    for key in ("Tab", "Shift+Tab", "Shift+Tab"):
        page.keyboard.press(key)
    box(cell).dblclick(position={"x": 30, "y": 15})
    page.keyboard.press("ControlOrMeta+c")
    assert pythons() == 0
    press(cell, "Reset")
    assert pythons() == 0
    box(cell).click()
    assert pythons() == 1
    box(cell).press("1")
    page.evaluate("started[0].onmessage({ data: { failure: 'no network' } })")
    assert pythons() == 1
    expect(cell.get_by_role("status")).to_be_empty()
    expect(run(cell)).to_contain_text("42")
    assert pythons() == 3  # one in place of the broken one, and a spare

    page = without_python()
    box(cell_with(page, LAST)).press("1")
    assert page.evaluate("started.length") == 1


def check_print(printed):
    """Check a print of the page with ``LONG_EDIT`` run in its last cell."""
    text = " ".join(printed)
    code = re.escape(" ".join(LONG_EDIT.split()))
    assert re.search(f"{code} You have edited .* Your own result, .* 42", text)
    assert text.count("mine0 ") == 1
    assert LAST not in text


@pytest.mark.slow
@pytest.mark.parametrize("device", [{}, PHONE], ids=["desk", "phone"])
def test_a_print_has_the_readers_code_whole(without_python, tool, tmp_path, device):
    page = without_python(**device)
    run(cell_with(page, LAST), LONG_EDIT)
    for is_code_shown in (True, False):
        page.pdf(path=tmp_path / "page.pdf", format="A4")
        printed = sheets(tool, tmp_path / "page.pdf")
        check_print(printed)
        assert " ".join(printed).count("def struck") == is_code_shown
        page.locator("#fold-code").click()


@pytest.mark.slow
def test_an_edit_saved_by_2_0_0_is_named_by_a_result_and_by_an_error(visit, home):
    page = visit(f"{home}/{PAGE}")
    upper, lower = cell_with(page, "def struck"), cell_with(page, LAST)
    source, built = box(upper).input_value(), words(lower.locator(".cell_output"))
    edit = source.replace("r + s", "r - s")
    key = f"euler718-edit\n/\n{STEPS}\nsec-4\n1 of 1\n{source}"
    page.evaluate("([key, code]) => localStorage.setItem(key, code)", [key, edit])
    page.reload()
    expect(box(upper)).to_have_value(edit)
    output = run(lower)
    expect(output).to_contain_text("Your own result, made with your edit to cell 1 of §4.")
    expect(output).to_contain_text("172")  # (351 - 7)/2

    change(upper, "return [", "[")
    options = {"preload": False, "resultTypes": ["violations"]}  # axe misplaces a CSS @import
    violations = Axe().run(page, options=options).response["violations"]
    assert [v["id"] for v in violations if v["impact"] in ("serious", "critical")] == []
    # Hide code keeps this cell of §4 only for its table, which the error replaces.
    table = cell_with(page, "arrange(resolve(1))")
    run(table, "struck(resolve(1))[0]")
    expect(run(lower).get_by_role("alert")).to_contain_text("TypeError")
    press(page, "Hide code")
    expect(table.get_by_role("alert")).to_be_visible()
    origin = output.get_by_text("This error came from a run with your edits to")
    assert links(origin) == ["cell 1 of §4", "cell 2 of §4"]
    follow_link(origin, "cell 1 of §4", upper)

    press(upper, "Reset")
    press(table, "Reset")
    assert words(run(lower)) == built
    expect(lower.get_by_role("status")).to_contain_text("the same result")


@pytest.mark.slow
def test_resetting_a_cell_stops_a_run_only_if_it_uses_the_edit(visit, home):
    page = visit(f"{home}/{PRIMES}.html")
    upper, lower = cell_with(page, "def exclusions"), cell_with(page, "as_grid(survivors(300))")
    middle, status = cell_with(page, "def survivors"), lower.get_by_role("status")
    stuck = "cell 2 of §18, with your edit to cell 1 of §18"
    change(upper, "    return sorted", "    while True: pass\n    return sorted")
    press(lower, "Run")
    expect(status).to_have_text(f"Running {stuck} …", timeout=PATIENCE)
    press(lower, "Stop")
    expect(status).to_have_text(f"Stopped in {stuck}.")

    press(lower, "Run")
    expect(status).to_have_text(f"Running {stuck} …", timeout=PATIENCE)
    box(middle).fill("typed = 'too late for this run'")
    press(middle, "Reset")
    expect(status).to_have_text(f"Running {stuck} …")
    press(middle, "Run")
    expect(middle.get_by_role("status")).to_have_text("Waiting for cell 4 of §18 …")
    follow_link(status, "cell 1 of §18", upper)
    press(upper, "Reset")
    expect(status).to_have_text("Stopped, because cell 1 of §18 was reset.")
    expect(middle.get_by_role("status")).to_contain_text("the same result", timeout=PATIENCE)


@pytest.mark.slow
def test_firefox_with_a_touch_screen(tool, home, tmp_path):
    upper, lower = (f"[...document.querySelectorAll('.cell.live')].at({i})" for i in (0, -1))

    def part(cell, selector):
        return f"{cell}.querySelector('{selector}')"

    def tap(node):
        page.evaluate(f"{node}.scrollIntoView({{block: 'center', behavior: 'instant'}})")
        place = page.evaluate(f"{node}.getClientRects()[0].toJSON()")
        page.point_at(place["x"] + 8, place["y"] + 8, "touch")

    def button(cell, name):
        return f"[...{cell}.querySelectorAll('button')].find((b) => b.textContent === '{name}')"

    def wait_for_text(cell, text):
        wait_until(page, f"{part(cell, '.cell_output')}.innerText.includes('{text}')", 300)

    def fill(cell, code):
        page.evaluate(f"{part(cell, 'textarea')}.focus()")
        page.press("Control+a")
        page.evaluate(f"document.execCommand('insertText', false, {json.dumps(code)})")

    with firefox(tool("firefox-esr", "firefox"), tmp_path, TOUCH_SCREEN) as page:
        page.goto(f"{home}/{PAGE}")
        edit = page.evaluate(f"{part(upper, 'textarea')}.value").replace("r + s", "r - s")
        fill(upper, edit)
        fill(lower, LONG_EDIT)
        page.press("Shift+Enter")
        wait_for_text(lower, "made with your edits to cell 1 of §4 and this cell.")
        page.evaluate("document.querySelector('#fold-code').click()")
        (tmp_path / "page.pdf").write_bytes(base64.b64decode(page.ask("Print")["value"]))
        check_print(sheets(tool, tmp_path / "page.pdf"))

        tap(part(lower, ".live-label a"))
        wait_until(page, f"{part(upper, 'textarea')}.checkVisibility()")
        wait_until(page, f"Math.abs({upper}.getBoundingClientRect().top - 64) < 2")
        tap(button(upper, "Reset"))
        wait_for_text(lower, "Out of date: since this run, the code has changed in cell 1 of §4.")
        tap(button(upper, "Undo reset"))
        wait_until(page, f"!{part(lower, '.live-out-of-date')}")
        assert page.evaluate(f"{part(upper, 'textarea')}.value") == edit


@pytest.mark.slow
@pytest.mark.parametrize("paper", ["A4", "A5"])
def test_a_print_has_all_of_a_wide_result(visit, home, tool, tmp_path, paper):
    page = visit(f"{home}/{PAGE}")
    code = (
        "from sympy import factorial\ndisplay(factorial(100), factorial(40), arrange(resolve(69)))"
    )
    output = run(cell_with(page, LAST), code)
    assert output.locator("tbody tr").first.locator("td").count() > 30
    page.evaluate(
        "(node) => node.closest('article').replaceChildren(node)", output.element_handle()
    )
    page.pdf(path=tmp_path / "page.pdf", format=paper)
    wanted = words_of(page.locator("article").inner_html())
    assert str(math.factorial(100)) in wanted
    assert missing_from_paper(wanted, tool, tmp_path / "page.pdf") == {}
    expect(page.locator(".in-lines, .to-fit")).to_have_count(0)
