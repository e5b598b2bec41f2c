"""Text that is copied from a page means what the page does."""

import pytest
from bs4 import BeautifulSoup

import euler718
from tests.browser.firefox import firefox
from tests.support import METHOD, STEPS, slow

CASES = [
    (METHOD, "#sec-1 .paper p", " 232a² + 1"),
    (METHOD, "#sec-2 .paper", "a² − x² = (1/2)z(29z ± 1)."),
    (METHOD, "#sec-2 .paper mfrac", "a² − x² = (1/2)z(29z + 1)"),  # a part gives the whole
    ("reference/commands", "#limits table", "Z 10⁹"),
]


def pasted_as_text(page, press_control_and, address, selector):
    page.goto(address)
    page.evaluate("document.body.insertAdjacentHTML('afterbegin', '<textarea></textarea>')")
    page.evaluate(f"getSelection().selectAllChildren(document.querySelector('{selector}'))")
    press_control_and("c")
    page.evaluate("document.querySelector('textarea').focus()")
    press_control_and("v")
    return page.evaluate("document.querySelector('textarea').value")


def check_copying(page, press_control_and, home):
    for address, selector, expected in CASES:
        pasted = pasted_as_text(page, press_control_and, f"{home}/{address}.html", selector)
        assert expected in " ".join(pasted.split())


def check_rows_as_text(page, press_control_and, home):
    def pasted(address, selector):
        text = pasted_as_text(page, press_control_and, f"{home}/{address}.html", selector)
        return [line.split("\t") for line in text.splitlines()]

    papers = pasted("commentary/context", "article table")
    assert [len(row) for row in papers] == [3] * 7
    assert papers[1][:2] == ["E498", "1779"]
    statuses = pasted("reference/commands", "article table")  # which has no formula
    assert [row[0] for row in statuses] == ["Exit status", "0", "1", "2", "130"]
    _, products, rs, ss, _ = pasted(STEPS, "#z-8")
    product = None
    for heading, r, s in list(zip(products, rs, ss, strict=True))[1:]:
        product = int(heading.split()[0]) if heading else product
        assert int(r) * int(s) == product


def paste_into_a_document(page, press_control_and):
    """Copy the selection, paste it into a rich-text box, and return what the box then holds."""
    press_control_and("c")
    box = "<div id=box contenteditable></div>"
    page.evaluate(f"document.body.insertAdjacentHTML('afterbegin', '{box}')")
    page.evaluate("document.querySelector('#box').focus()")
    press_control_and("v")
    return BeautifulSoup(page.evaluate("document.querySelector('#box').innerHTML"), "html.parser")


def rows(box):
    (table,) = box("table")
    return [[cell.text.strip() for cell in row(["th", "td"])] for row in table("tr")]


def select(page, start, end):
    """Select from the start of one element to the end of another."""
    one, other = (f"document.querySelector('{each}')" for each in (start, end))
    page.evaluate(f"getSelection().setBaseAndExtent({one}, 0, {other}, {other}.childNodes.length)")


TABLE_8 = "#table-prime-counts"


def table_8():
    body = [[f"{n:,}" for n in row] for row in euler718.table("prime-counts").rows]
    return [["Bound on a", "Primes", "Predicted"], *body]


def check_tables_and_lists(page, press_control_and, home):
    def pasted(address, start, end):
        page.goto(f"{home}/{address}.html")
        select(page, start, end)
        return paste_into_a_document(page, press_control_and)

    second_row = f"{TABLE_8} tbody tr:nth-child(2) td:last-child"
    assert rows(pasted("commentary/how-far", f"{TABLE_8} th", second_row)) == table_8()[:3]
    heading = pasted("commentary/how-far", f"{TABLE_8} th", f"{TABLE_8} th:last-child")
    assert rows(heading) == table_8()[:1]
    one_cell = pasted("commentary/how-far", f"{TABLE_8} th", f"{TABLE_8} th")
    assert (one_cell.text, one_cell("table")) == ("Bound on a", [])
    steps = pasted("commentary/idoneal", "#eulers-test li p", "#eulers-test li:last-child p")
    assert len(steps.select("ol > li")) == 3
    assert "n + y²" in steps.text
    item = "#what-the-one-example-hides li"
    cases = pasted("commentary/idoneal", item, f"{item}:nth-child(2)")
    assert len(cases.select("ul > li")) == 2
    assert cases.a["href"] == f"{home}/commentary/why.html#general-theorem"


def keys(page):
    return lambda key: page.keyboard.press(f"ControlOrMeta+{key}")


def check_hidden_code(page, press_control_and, home):
    for is_shown in (False, True):
        page.goto(f"{home}/{STEPS}.html")
        page.evaluate("document.querySelector('#fold-code').click()")
        page.evaluate("getSelection().selectAllChildren(document.querySelector('#sec-4'))")
        pasted = paste_into_a_document(page, press_control_and)
        assert pasted.table
        assert ("def " in pasted.text, "function" in pasted.text) == (is_shown, is_shown)


def check_columns_stand_apart(page, press_control_and, home):
    page.goto(f"{home}/{STEPS}.html")
    select(page, "#z-8 th", "#z-8 tbody tr:last-child td:last-child")
    press_control_and("c")
    page.goto("data:text/html,<!doctype html><div contenteditable></div>")  # with no stylesheet
    page.evaluate("document.querySelector('div').focus()")
    press_control_and("v")
    one, other = (
        page.evaluate("""[...document.querySelectorAll("thead th")].slice(1).map((cell) => {
        const text = new Range();
        text.selectNodeContents(cell);
        const rule = getComputedStyle(cell).borderLeftStyle;
        return { ...text.getBoundingClientRect().toJSON(), rule };
    })""")
    )
    assert other["left"] - one["right"] > 12
    assert other["rule"] == "solid"


CHECKS = (
    check_copying,
    check_rows_as_text,
    check_tables_and_lists,
    check_hidden_code,
    check_columns_stand_apart,
)


@pytest.mark.parametrize("check", slow(*CHECKS))
def test_in_chromium(visit, site, serve, check):
    home = serve(site)
    page = visit(f"{home}/index.html")
    check(page, keys(page), home)


@pytest.mark.slow
def test_a_table_that_is_dragged_over_is_pasted_as_a_table(visit):
    page = visit("commentary/how-far.html")
    page.evaluate("document.fonts.ready")
    page.locator(TABLE_8).evaluate(
        "(n) => n.scrollIntoView({block: 'center', behavior: 'instant'})"
    )
    start = page.locator(f"{TABLE_8} th").first.bounding_box()
    end = page.locator(f"{TABLE_8} td").last.bounding_box()
    page.mouse.move(start["x"] + 2, start["y"] + start["height"] / 2)
    page.mouse.down()
    page.mouse.move(end["x"] + end["width"] - 2, end["y"] + end["height"] / 2, steps=5)
    page.mouse.up()
    assert rows(paste_into_a_document(page, keys(page))) == table_8()


@pytest.mark.slow
def test_in_firefox(tool, site, serve, tmp_path):
    home = serve(site)
    with firefox(tool("firefox-esr", "firefox"), tmp_path) as page:
        for check in CHECKS:
            check(page, page.press_control_and, home)
        # A drag across cells gives Firefox one range for each cell.
        page.goto(f"{home}/commentary/how-far.html")
        page.evaluate(f"""document.querySelectorAll("{TABLE_8} :is(th, td)").forEach((cell) => {{
            const range = new Range();
            range.selectNode(cell);
            getSelection().addRange(range);
        }})""")
        assert rows(paste_into_a_document(page, page.press_control_and)) == table_8()
