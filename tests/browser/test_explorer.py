import re
from io import BytesIO

import pytest
from PIL import Image
from playwright.sync_api import expect

from tests.oracles import by_testing
from tests.support import EXCLUSIONS, PRIMES, first

PAGE = "commentary/explorer.html"


def marked(page, name):
    return list(map(int, page.locator(f"#cells .{name}").all_inner_texts()))


def test_stepping_and_dragging_end_with_the_primes(visit):
    page = visit(PAGE)
    assert marked(page, "struck") == []
    page.click("#next")
    page.click("#next")
    assert marked(page, "struck") == [4, 8, 11, 29, 30]
    assert marked(page, "fresh") == [11, 29, 30]
    expect(page.locator("#sides thead")).to_contain_text("57 = 3·19")
    rows = [row.locator("td").all_inner_texts() for row in page.locator("#sides tbody tr").all()]
    assert rows == [["57", "19", "59"], ["1", "3", "1"], ["29", "11", "30"]]
    page.click("#back")
    expect(page.locator("#sides")).to_contain_text("oddly even")
    box = page.locator("#z").bounding_box()
    page.mouse.move(box["x"] + 12, box["y"] + box["height"] / 2)
    page.mouse.down()
    page.mouse.move(box["x"] + box["width"] + 20, box["y"], steps=5)
    page.mouse.up()
    assert marked(page, "prime") == by_testing(range(1, 301), 232)


@pytest.mark.slow
@pytest.mark.parametrize(("motion", "z"), [("reduce", "3"), ("no-preference", "6")])
def test_playing_is_slower_and_still_for_reduced_motion(visit, motion, z):
    page = visit(PAGE, reduced_motion=motion)
    page.clock.install(time=0)
    page.clock.pause_at(1000)
    page.click("#play")
    page.clock.run_for(3100)
    expect(page.locator("#z")).to_have_value(z)
    cell = page.locator("#cells button").first
    expect(cell).to_have_css("transition-duration", "0s" if motion == "reduce" else "0.25s")
    page.clock.run_for(200_000)
    expect(page.locator("#z")).to_have_value("78")
    expect(page.locator("#play")).to_have_text("Play")


@pytest.mark.slow
def test_a_state_has_its_own_address(visit):
    page = visit(f"{PAGE}?z=20")
    page.get_by_role("button", name="265, excluded").click()
    expect(page).to_have_url(re.compile(r"\?z=20&a=265$"))
    page.reload()
    expect(page.locator("#z")).to_have_value("20")
    for part in ("16,292,201", "59·461·599", "232·34²", "4001²", "r = 521"):
        expect(page.locator("#story")).to_contain_text(part)
    page.locator("#story").get_by_role("link", name="its row").first.click()
    expect(page.locator("tr:target")).to_contain_text("265, 266")


@pytest.mark.parametrize("query", first(1, ["z=79&a=301", "z=-1&a=0", "z=<b>&a=1e2"]))
def test_a_bad_address_opens_at_the_start(visit, query):
    expect(visit(f"{PAGE}?{query}").locator("#status")).to_contain_text("All 300")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("source", "a", "story"),
    [(EXCLUSIONS, "298", "z = 78"), (PRIMES, "4", "47·79"), (PRIMES, "299", "is prime")],
)
def test_the_papers_tables_link_to_it(visit, source, a, story):
    page = visit(f"{source}.html")
    page.locator("td").get_by_role("link", name=a, exact=True).click()
    expect(page.locator("#story")).to_contain_text(story)


@pytest.mark.slow
def test_keyboard(visit):
    page = visit(PAGE)
    page.focus("#z")
    for key in (
        "ArrowRight",
        "Tab",
        "Tab",
        "Tab",
        "ArrowDown",
        "ArrowRight",
        "ArrowRight",
        "Enter",
    ):
        page.keyboard.press(key)
    expect(page).to_have_url(re.compile(r"\?z=1&a=23$"))


@pytest.mark.slow
def test_touch(visit):
    page = visit(PAGE, 375, has_touch=True)
    page.tap("#next")
    page.get_by_role("button", name="8, excluded").tap()
    expect(page.locator("#story")).to_contain_text("31·479")
    expect(page.locator("#story")).to_be_in_viewport()


@pytest.mark.slow
def test_the_answer_does_not_cover_a_value_that_is_tapped_low_on_a_phone(visit):
    page = visit(f"{PAGE}?z=78", 390, has_touch=True, reduced_motion="reduce")
    page.evaluate("document.fonts.ready")
    for a in (162, 265, 300):
        cell = page.locator("#cells button").nth(a - 1)
        cell.evaluate(
            "(cell) => scrollBy(0, cell.getBoundingClientRect().bottom - innerHeight + 9)"
        )
        place = cell.bounding_box()
        page.touchscreen.tap(place["x"] + 9, place["y"] + 9)
        expect(page.locator("#story p", has_text=f"a = {a}")).to_be_in_viewport(ratio=0.95)
        place = cell.bounding_box()
        assert 64 < place["y"] < page.locator("#story").bounding_box()["y"] - place["height"]
        cell.dispatch_event("click")  # which puts the answer away


@pytest.mark.slow
def test_without_scripts_there_is_a_figure(visit):
    page = visit(PAGE, java_script_enabled=False)
    expect(page.locator(".explorer-still svg")).to_be_visible()
    expect(page.locator("#explorer")).to_be_hidden()


@pytest.mark.slow
@pytest.mark.parametrize("theme", ["light", "dark"])
def test_each_state_has_its_own_shape_in_forced_colours(visit, theme):
    page = visit(
        f"{PAGE}?z=78", forced_colors="active", color_scheme=theme, reduced_motion="reduce"
    )
    # One digit in every cell, so that only the marks can differ.
    page.locator("#cells button").evaluate_all("(all) => all.forEach((c) => (c.innerText = 0))")

    def ink(state):
        """Return the places in a cell's picture that differ from the page's background."""
        cell = page.locator(f"#cells {state}").first
        picture = Image.open(BytesIO(cell.screenshot())).convert("L")
        paper = 255 if theme == "light" else 0
        return picture.point(lambda grey: abs(grey - paper) > 40), picture.size

    def marks(state):
        picture, (width, height) = ink(state)
        beside_the_digit = picture.crop((4, 4, width // 3, height - 4))
        left_edge = picture.crop((0, height // 3, 2, height // 2))
        return {"strike": any(beside_the_digit.tobytes()), "box": any(left_edge.tobytes())}

    assert marks(".struck:not(.fresh)") == {"strike": True, "box": False}
    assert marks(".prime") == {"strike": False, "box": True}
    assert all(ink(".fresh")[0].crop((3, 3, 8, 20)).tobytes())  # filled
    page.click("#back")
    assert marks(":not(.struck)") == {"strike": False, "box": False}


@pytest.mark.slow
@pytest.mark.parametrize(("width", "height"), [(1280, 800), (1366, 650), (1920, 950), (1024, 700)])
def test_the_answer_is_in_view_on_a_laptop(visit, site, width, height):
    def check(a):
        expect(page.locator("#story p").first).to_contain_text(f"a = {a}")
        for part in (page.locator("#story p").first, page.locator("[aria-pressed=true]")):
            expect(part).to_be_in_viewport(ratio=0.95)
        header = page.locator(".bd-header-article").bounding_box()
        assert page.locator("#story").bounding_box()["y"] >= header["y"] + header["height"]

    page = visit(PAGE)
    page.set_viewport_size({"width": width, "height": height})
    page.get_by_role("button", name="298").click()
    check(298)
    page.goto(f"{site.as_uri()}/{EXCLUSIONS}.html")
    page.locator("td").get_by_role("link", name="298").click()
    check(298)


@pytest.mark.slow
def test_a_value_in_section_16_opens_at_the_step_of_its_row(visit):
    page = visit(f"{EXCLUSIONS}.html")
    page.locator("#row-41").get_by_role("link", name="162").click()
    expect(page.locator("#z")).to_have_value("41")
    assert marked(page, "fresh") == [162, 186]


@pytest.mark.slow
def test_a_phone_shows_the_steps_own_reason_and_a_new_answer_from_its_top(visit):
    page = visit(f"{PAGE}?a=162&z=41", 360)
    page.set_viewport_size({"width": 360, "height": 600})
    page.reload()
    expect(page.locator("#story p", has_text="z = 41")).to_be_in_viewport(ratio=0.95)
    assert page.locator("#story").evaluate("(story) => story.scrollTop") > 0
    page.locator("#cells button").nth(140).click()
    expect(page.locator("#story p", has_text="a = 141")).to_be_in_viewport(ratio=1)


@pytest.mark.slow
def test_a_chosen_value_does_not_look_prime(visit):
    page = visit(f"{PAGE}?a=162&z=78")
    lines = """(cell) => [null, "::after"].map((part) => getComputedStyle(cell, part)).flatMap(
        (style) => ["borderTop", "outline"]
          .filter((line) => style[`${line}Style`] !== "none")
          .map((line) => style[`${line}Color`]))"""
    prime, chosen, other = (page.locator("#cells button").nth(a - 1) for a in (1, 162, 161))
    marks = set(chosen.evaluate(lines)) - set(other.evaluate(lines))
    assert marks
    assert marks.isdisjoint(prime.evaluate(lines))
