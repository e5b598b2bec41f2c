"""The cells, run in Chromium on a site served from the loopback address."""

import re

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.oracles import by_every_x, by_testing
from tests.support import EXECUTED_PAGES, METHOD, PRIMES, STEPS

pytestmark = pytest.mark.slow  # Python takes seconds to start in each page
PATIENCE = 300_000


@pytest.fixture
def live(visit, serve, live_site):
    home = serve(live_site)
    return lambda address, *width, **options: visit(f"{home}/{address}", *width, **options)


def press(cell, name):
    cell.get_by_role("button", name=name, exact=True).click()


def finished(cell):
    expect(cell.get_by_role("status")).to_have_text(re.compile(r"\.$"), timeout=PATIENCE)
    return cell.locator(".cell_output")


def run(cell, code=None):
    if code is not None:
        cell.get_by_role("textbox").fill(code)
    press(cell, "Run")
    return finished(cell)


def cell_with(page, text):
    return page.locator(".cell.live").filter(has=page.locator("pre[aria-hidden]", has_text=text))


def words(output):
    return output.text_content().split()


@pytest.mark.parametrize("name", [page for page in EXECUTED_PAGES if page != "index"])
def test_every_cell_gives_the_text_that_the_build_gave(live, name):
    page = live(f"{name}.html")
    cells = page.locator(".cell.live").all()
    assert len(cells) == page.locator(".cell_input").count() > 0
    for cell in cells:
        output = cell.locator(".cell_output")
        built, links = words(output), output.locator("a").count()
        output.evaluate("(node) => node.replaceChildren()")
        run(cell)
        if re.search(r"\bcounts\b|list\(primes\(", cell.get_by_role("textbox").input_value()):
            expect(cell.get_by_role("status")).to_contain_text("It needs the compiled sieve")
        else:
            expect(cell.get_by_role("status")).to_contain_text("the same result")
        assert (words(output), output.locator("a").count()) == (built, links)


def test_the_lines_reach_a_million_in_place_of_the_sieve(live):
    page = live("commentary/how-far.html")
    cell = cell_with(page, "count_primes(10**k)")
    output = run(
        cell,
        cell.get_by_role("textbox")
        .input_value()
        .replace("(1, 8)", "(1, 7)")
        .replace("count_primes(10**k)", "len(by_lines(10**k))"),
    )
    last = output.locator("tbody tr").last.locator("td").all_inner_texts()
    assert last[:2] == ["1,000,000", "198,875"]
    output = run(page.locator(".cell.live").last)  # the assert between them needs the sieve
    expect(output.locator("tbody tr")).to_have_count(6)
    origin, notice = output.locator(".live-label").all_inner_texts()
    assert origin.startswith("Your own result, made with your edit to cell 1 of “The counts”")
    assert "(cell 2 of “The counts”), which may or may not affect this one" in notice


def test_editing_stopping_errors_and_reset(live):
    page, fetched = live(f"{STEPS}.html?code=1/0#code=1/0"), []
    page.context.on("request", lambda request: fetched.append(request.url))
    page.reload(wait_until="networkidle")
    assert not [url for url in fetched if re.search("worker|pyodide|python", url)]
    cell = cell_with(page, "arrange(resolve(3))")
    built = words(cell.locator(".cell_output"))

    cell.get_by_text("Imports").click()
    expect(cell.locator("details pre")).to_contain_text("import factor_pairs")
    cell.get_by_role("textbox").fill("arrange(resolve(101))")
    page.keyboard.press("Tab")
    page.keyboard.press("Enter")
    expect(cell.get_by_role("progressbar")).to_be_visible()
    output = finished(cell)
    shown = map(int, re.findall(r"\d+", output.locator("tbody tr").last.inner_text()))
    expected = {a for a in range(1, 2000) if {5857, 5859} & {y for _, y in by_every_x(a, 232)}}
    assert {a for a in shown if a < 2000} == expected != set()
    expect(output).to_contain_text("Your own result")
    assert "Table" not in run(cell, "arrange(resolve(4))").text_content()

    cell.get_by_role("textbox").fill("while True: print('again')")
    press(cell, "Run")
    expect(cell.get_by_role("status")).to_have_text("Running …", timeout=PATIENCE)
    press(cell, "Stop")
    expect(cell.get_by_role("status")).to_have_text("Stopped.")
    expect(run(cell, "6 * 7").locator("pre")).to_have_text("42")

    output = run(cell, "print('<img src=x onerror=alert(1)>')\n1 / 0")
    expect(output).to_contain_text("<img src=x")
    expect(output.get_by_role("alert")).to_contain_text("ZeroDivisionError: division by zero")
    assert output.locator("img").count() == 0
    options = {"preload": False, "resultTypes": ["violations"]}  # axe misplaces a CSS @import
    violations = Axe().run(page, options=options).response["violations"]
    assert [v["id"] for v in violations if v["impact"] in ("serious", "critical")] == []

    output = run(cell, "print('long ' * 10**6)")
    expect(output).to_contain_text("The rest of the output is cut")
    assert len(output.text_content()) < 21_000

    press(cell, "Reset")
    expect(cell.get_by_role("textbox")).to_have_value("arrange(resolve(3))")
    assert words(output) == built


def test_a_larger_bound_on_a_phone(live):
    page = live(f"{PRIMES}.html", 375, has_touch=True)
    cell = cell_with(page, "as_grid(survivors(300))")
    expect(page.locator(".invitation")).to_contain_text("500")
    cell.get_by_role("textbox").fill("as_grid(survivors(500))")
    cell.get_by_role("button", name="Run").tap()
    shown = " ".join(finished(cell).locator("td").all_inner_texts()).split()
    assert list(map(int, shown)) == by_testing(range(1, 501), 232)
    assert page.evaluate("document.documentElement.scrollWidth") <= 375


def test_a_page_from_the_disk_says_why_it_cannot_run(visit, live_site):
    cell = visit((live_site / f"{PRIMES}.html").as_uri()).locator(".cell.live").first
    press(cell, "Run")
    expect(cell.get_by_role("status")).to_contain_text("opened from the disk")


def test_an_edit_above_is_seen_and_a_reset_leaves_no_trace(live):
    page = live("commentary/idoneal.html")
    top, check = cell_with(page, "print(*found)"), cell_with(page, "assert found ==")
    source = top.get_by_role("textbox").input_value()
    damage = "import decimal, math\ndecimal.getcontext().prec = 5\nmath.pi = 3"
    top.get_by_role("textbox").fill(f"{source}\nlargest = found.pop()\n{damage}")
    expect(run(check).get_by_role("alert")).to_contain_text("AssertionError")
    press(top, "Reset")
    run(check)
    expect(check.get_by_role("status")).to_contain_text("the same result")
    probe = "import decimal, math\nprint(decimal.getcontext().prec, math.pi > 3)"
    expect(run(check, probe).locator("pre")).to_have_text("28 True")


def test_running_a_cell_again_starts_from_the_top(live):
    cell = cell_with(live("commentary/idoneal.html"), "assert found ==")
    for _ in range(2):
        expect(run(cell, "found.pop()").locator("pre")).to_have_text("1848")


def test_a_readers_formula_is_set_and_what_a_page_cannot_do_gets_a_line(live):
    cells = live(f"{METHOD}.html").locator(".cell.live")
    expect(run(cells.nth(0), "input()").get_by_role("alert")).to_contain_text("A page cannot")
    output = run(cells.nth(1), "Eq(a, r / 3)")
    expect(output.locator("mfrac")).to_have_text("r3")
    expect(output).to_contain_text("An earlier cell failed (the cell in §1)")
    cells.nth(0).get_by_role("textbox").fill("for a in range(1, 6): print(a)")
    press(cells.nth(1), "Reset")
    expect(run(cells.nth(1)).get_by_role("alert")).to_contain_text("IndexError")
    expect(output).to_contain_text("This error came from a run with your edit to the cell in §1.")


def test_dropping_the_parity_test_strikes_out_a_prime(live):
    page = live(f"{METHOD}.html")
    listing = cell_with(page, "def factor_pairs").get_by_role("textbox")
    listing.fill(listing.input_value().replace(" and r % 2 == s % 2", ""))
    rows = run(cell_with(page, "factor_pairs(132)")).locator("tbody tr").all_inner_texts()
    assert ["33", "4", "18", "75169"] in [row.split() for row in rows]
    assert by_testing([18], 232) == [18]
    expect(live("index.html").locator(".invitation")).to_contain_text("the code runs")


@pytest.mark.parametrize("edited", [0, 1], ids=["a cell above", "the cell itself"])
def test_an_edit_while_python_loads_gets_no_verdict(live, edited):
    cells = live(f"{METHOD}.html").locator(".cell.live")
    cell, box = cells.nth(1), cells.nth(edited).get_by_role("textbox")
    source = box.input_value()
    press(cell, "Run")
    box.fill("1 / 0")
    finished(cell)
    expect(cell.get_by_role("status")).to_contain_text("The code was changed after Run")
    expect(cell.locator(".live-out-of-date")).to_have_count(edited)
    box.fill(source)
    run(cell)
    expect(cell.get_by_role("status")).to_contain_text("the same result")


def test_the_proofs_invitation_stands_at_its_cell_which_shows_the_resolution(live):
    cell = cell_with(live("commentary/why.html"), "a, f, g = 4, 47, 79")
    expect(cell.locator("+ .invitation")).to_contain_text("a, f, g = 8, 31, 479")
    code = cell.get_by_role("textbox").input_value().replace("4, 47, 79", "8, 31, 479")
    a, r, s, x, y = map(int, run(cell, code).locator("td").all_inner_texts())
    assert (a, {r, s}) == (8, {15, 1})
    assert 232 * x**2 + y**2 == 31 * 479


def test_a_message_about_an_earlier_cell_leads_to_it(live):
    page = live(f"{STEPS}.html")
    cells = page.locator(".cell.live")
    upper, lower = cells.nth(1), cells.last

    def check_link_in(message):
        message.get_by_role("link", name="cell 2 of §4").click()
        expect(upper.and_(page.locator(":target"))).to_be_in_viewport()

    upper.get_by_role("textbox").fill("while True: pass")
    press(lower, "Run")
    expect(upper.get_by_role("progressbar")).to_be_visible(timeout=PATIENCE)
    check_link_in(lower.get_by_role("status"))
    press(upper, "Stop")
    expect(lower.get_by_role("status")).to_have_text("Stopped in cell 2 of §4.")

    upper.get_by_role("textbox").fill("def mine():\n    return 1 / 0\nmine()")
    output = run(lower, "mine()")
    expect(output.get_by_role("alert")).to_contain_text("In line 2 of cell 2 of §4")
    check_link_in(output.get_by_role("alert"))
    check_link_in(output.locator(".live-label", has_text="failed"))


def empty_box(page):
    cell = page.locator(".cell.live").first
    cell.get_by_role("textbox").click()
    page.keyboard.press("ControlOrMeta+a")
    page.keyboard.press("Backspace")
    return cell, cell.get_by_role("textbox")


def test_a_loop_can_be_typed_run_and_undone(live):
    page = live(f"{METHOD}.html")
    cell, box = empty_box(page)
    page.keyboard.type("for k in range(3):  # each\nif k:\nprint(k, k)\nprint(k)")
    typed = "for k in range(3):  # each\n    if k:\n        print(k, k)\n        print(k)"
    expect(box).to_have_value(typed)
    page.keyboard.press("Shift+Enter")
    assert words(finished(cell).locator("pre")) == list("111222")
    page.keyboard.press("Enter")
    expect(box).to_have_value(f"{typed}\n        ")
    for _ in range(20):
        page.keyboard.press("ControlOrMeta+z")
    expect(box).to_have_value(cell.locator("pre[aria-hidden]").text_content().strip())


def test_tab_indents_while_editing_and_a_keyboard_can_still_leave(live):
    page = live(f"{METHOD}.html")
    cell, box = empty_box(page)
    run_button, press_key = cell.get_by_role("button", name="Run"), page.keyboard.press
    page.keyboard.type("for k in range(3):\n")
    press_key("Tab")
    page.keyboard.type("print(k, k)")
    press_key("Tab")  # after text, it leaves
    expect(run_button).to_be_focused()
    press_key("Shift+Tab")
    press_key("Enter")
    typed = "for k in range(3):\n        print(k, k)\n        "
    for keys in (["Escape", "Tab"], ["Shift+Tab", "Tab"]):  # the second only passes through
        for key in keys:
            press_key(key)
        expect(run_button).to_be_focused()
        expect(box).to_have_value(typed)


def test_the_whole_method_counts_the_primes_that_are_lost(live):
    page = live("commentary/whole.html")
    cell = page.locator(".cell.live")
    expect(page.locator(".invitation")).to_contain_text("falls from 125")
    code = cell.get_by_role("textbox").input_value().replace(" and r % 2 == s % 2", "")
    count, _, *values = words(run(cell, code).locator("pre"))
    assert len(values) == int(count) < 125


def test_another_limit_breaks_only_a_check_that_says_what_it_is(live):
    page = live("commentary/idoneal.html")
    listing = cell_with(page, "def trials").get_by_role("textbox")
    listing.fill(listing.input_value().replace("4 * n", "3 * n"))
    expect(run(cell_with(page, "print(*found)"))).not_to_contain_text("failed")
    listing.fill(listing.input_value().replace("< 3 * n", "< 4 * n / 3"))
    expect(run(cell_with(page, "as_grid("))).to_contain_text("should pass the same numbers")
