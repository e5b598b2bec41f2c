"""A cell's text box, in Chromium and Firefox, at a desk and with a touch screen."""

import time

import pytest
from playwright.sync_api import expect

from tests.browser.firefox import TOUCH_SCREEN, firefox
from tests.support import PRIMES

pytestmark = pytest.mark.slow
BOX = "[...document.querySelectorAll('.live textarea')].find((box) => box.dataset.tried)"
GRID = "as_grid(survivors(300))"


def wait_until(page, condition, seconds=30):
    deadline = time.monotonic() + seconds
    while not page.evaluate(condition):
        assert time.monotonic() < deadline, condition
        time.sleep(0.05)


class Reader:
    """Someone who edits §18's cell ``as_grid(survivors(300))``, in either browser."""

    def __init__(self, page, press, point_at):
        self.evaluate, self.press_one, self.point_at = page.evaluate, press, point_at
        boxes = "[...document.querySelectorAll('.live textarea')]"
        self.evaluate(f"{boxes}.find((box) => box.value === '{GRID}').dataset.tried = 1")
        wait_until(self, "document.fonts.status === 'loaded'")

    def press(self, chords):
        for chord in chords.split():
            self.press_one(chord)

    def type(self, text):
        for character in text:
            self.press_one("Enter" if character == "\n" else character)

    @property
    def text(self):
        return self.evaluate(f"{BOX}.value")

    def touch_after(self, text, block="center"):
        """Point just after some text, where the listing under the box shows it."""
        self.evaluate(f"{BOX}.scrollIntoView({{block: '{block}', behavior: 'instant'}})")
        x, y = self.evaluate(f"""(() => {{
            const spans = [...{BOX}.previousElementSibling.children];
            const span = spans.find((each) => each.textContent === '{text}');
            const place = span.getBoundingClientRect();
            return [place.right, (place.top + place.bottom) / 2];
        }})()""")
        self.point_at(x, y)
        wait_until(self, f"document.activeElement === {BOX}")

    def start_afresh(self, block="center"):
        self.touch_after("300", block)
        self.press("Control+a Backspace")

    def reset(self):
        button = f"{BOX}.closest('.cell').querySelectorAll('.live-controls button')[2]"
        self.evaluate(f"{button}.scrollIntoView({{block: 'center', behavior: 'instant'}})")
        place = self.evaluate(f"{button}.getBoundingClientRect().toJSON()")
        self.point_at(place["x"] + 10, place["y"] + 10)
        wait_until(self, f"document.activeElement === {button}")


@pytest.fixture
def address(serve, live_site):
    return f"{serve(live_site)}/{PRIMES}.html"


@pytest.fixture(params=["chromium mouse", "chromium touch", "firefox mouse", "firefox touch"])
def reader(request, address, tool, tmp_path):
    name, pointer = request.param.split()
    if name == "chromium":
        phone = {"width": 375, "has_touch": True, "is_mobile": True} if pointer == "touch" else {}
        page = request.getfixturevalue("visit")(address, **phone)
        yield Reader(page, page.keyboard.press, page.touchscreen.tap if phone else page.mouse.click)
        return
    preferences = TOUCH_SCREEN if pointer == "touch" else {}
    with firefox(tool("firefox-esr", "firefox"), tmp_path, preferences) as page:
        page.goto(address)
        assert page.evaluate("matchMedia('(pointer: coarse)').matches") == (pointer == "touch")
        yield Reader(page, page.press, lambda x, y: page.point_at(x, y, pointer))


def test_a_nested_program_is_typed_corrected_moved_and_undone(reader):
    reader.touch_after("300")
    reader.press("Backspace Backspace Backspace")
    reader.type("500")
    assert reader.text == "as_grid(survivors(500))"

    reader.press("Control+a Backspace")
    reader.type('for s in "ab":  # each\nif "#" in s:\nt = s  # note:\n')
    reader.press("Backspace")
    reader.type("else:\nt = 0\n")
    reader.press("Shift+Tab Shift+Tab Shift+Tab")
    reader.type("print(t) ")
    lines = ['for s in "ab":  # each', '    if "#" in s:', "        t = s  # note:"]
    lines += ["    else:", "        t = 0", "print(t) "]
    assert reader.text.splitlines() == lines

    reader.press("Home Shift+ArrowUp Shift+ArrowUp Tab Tab Shift+Tab")
    moved = [*lines[:3], "        else:", "            t = 0", lines[5]]
    assert reader.text.splitlines() == moved
    reader.press("Control+z")
    assert reader.text.splitlines()[3] == "            else:"
    reader.press("Control+z Control+z")
    assert reader.text.splitlines() == lines

    reader.press("Control+End Shift+Tab Backspace")  # neither does more outside an indent
    edit = reader.text
    assert edit.endswith("\nprint(t)")
    reader.reset()
    assert reader.text == GRID
    reader.touch_after("300")
    reader.press("Control+z")
    assert reader.text == edit
    assert reader.evaluate(f"{BOX}.closest('.cell').classList.contains('live-edited')")


def test_a_keyboard_can_leave_and_tabbing_through_changes_nothing(reader):
    reader.start_afresh()
    reader.type("if 1:\n")
    values = "[...document.querySelectorAll('textarea')].map((box) => box.value)"
    before = reader.evaluate(values)
    reader.press("Escape Shift+Tab")
    assert reader.evaluate(f"document.activeElement !== {BOX}")
    reader.press("Shift+Tab " * 8 + "Tab " * 16 + "Shift+Tab " * 7)
    assert reader.evaluate(f"document.activeElement === {BOX}")
    assert reader.evaluate(values) == before


def test_tab_indents_only_after_a_click_or_typing_and_the_hint_shows_just_then(reader):
    def hint_shows():
        hint = f"{BOX}.closest('.cell').querySelector('.live-keys')"
        return reader.evaluate(f"{hint}?.checkVisibility()")

    reader.evaluate("window.Worker = class { postMessage() {} }, null")  # no Python is needed
    reader.touch_after("300")
    assert hint_shows() != reader.evaluate("matchMedia('(pointer: coarse)').matches")
    reader.press("Shift+Tab")  # so there is a keyboard
    assert hint_shows()
    reader.press("Escape")
    assert not hint_shows()
    reader.press("Tab Shift+Tab")
    for keys in ("Home", "ArrowUp", "Control+a", "Shift+Enter"):
        for away, back in (("Tab", "Shift+Tab"), ("Shift+Tab", "Tab")):
            reader.press(keys)
            assert not hint_shows()
            reader.press(away)
            assert reader.evaluate(f"document.activeElement !== {BOX}")
            reader.press(back)
    assert reader.text == GRID
    reader.press("End 1 Home Tab")
    assert hint_shows()
    assert reader.text == f"    {GRID}1"


def test_the_hint_is_in_view_at_either_end_of_a_long_cell(visit, serve, live_site):
    page = visit(f"{serve(live_site)}/commentary/whole.html")
    hint, header = page.get_by_text("Tab indents."), page.locator(".bd-header-article")
    for width in (1400, 390):
        page.set_viewport_size({"width": width, "height": 500})
        page.get_by_role("textbox").click()
        for end in ("End", "Home"):
            for key in (f"ControlOrMeta+{end}", "Enter", "Tab"):
                page.keyboard.press(key)
            expect(hint).to_be_in_viewport(ratio=1)
            cover = header.bounding_box()
            assert hint.bounding_box()["y"] >= cover["y"] + cover["height"]


def test_a_cell_that_an_undo_changes_comes_into_view(visit, address):
    page = visit(address)
    upper, lower = page.get_by_role("textbox").first, page.locator("textarea").last
    editions = lower.input_value()
    for box in (upper, lower):
        box.click()
        page.keyboard.type("1")
    upper.click()
    expect(lower).not_to_be_in_viewport()
    page.keyboard.press("ControlOrMeta+z")
    expect(lower).to_have_value(editions)
    expect(lower).to_be_in_viewport()
    page.get_by_role("button", name="Hide code").click()
    page.keyboard.press("ControlOrMeta+z")
    expect(upper).to_be_in_viewport()


def test_the_caret_stays_in_view_at_the_foot_of_the_window(reader):
    reader.start_afresh(block="end")
    reader.type("1\n" * 6)
    bottom, height = reader.evaluate(f"[{BOX}.getBoundingClientRect().bottom, innerHeight]")
    assert height - 60 < bottom <= height
    assert reader.evaluate(f"{BOX}.scrollHeight <= {BOX}.clientHeight + 1")


@pytest.mark.parametrize("has_touch", [False, True])
def test_an_edit_is_shown_whole_when_the_window_narrows(visit, address, has_touch):
    page = visit(address, has_touch=has_touch)
    box = page.get_by_role("textbox").last
    box.fill("\n".join(["total = " + "1 + " * 18 + "1"] * 5))
    page.set_viewport_size({"width": 340, "height": 700})
    assert box.evaluate("(box) => box.scrollHeight <= box.clientHeight + 1")
    assert page.evaluate("document.documentElement.scrollWidth") <= 340
    if has_touch:  # or a phone would zoom in
        assert box.evaluate("(box) => getComputedStyle(box).fontSize") == "16px"


def test_enter_while_a_keyboard_is_composing(visit, address):
    page = visit(address, 375, has_touch=True)
    reader = Reader(page, page.keyboard.press, page.touchscreen.tap)
    session = page.context.new_cdp_session(page)

    def compose(text):
        place = {"selectionStart": len(text), "selectionEnd": len(text)}
        session.send("Input.imeSetComposition", {"text": text, **place})

    def enter(kind, **details):
        key = {"type": kind, "key": "Enter", "windowsVirtualKeyCode": 229}
        session.send("Input.dispatchKeyEvent", key | details)

    reader.start_afresh()
    reader.type("if 1:\n")
    compose("pass")  # Android's Enter comes down during the word, and then breaks the line
    enter("rawKeyDown")
    session.send("Input.insertText", {"text": "pass"})
    enter("char", text="\r")
    assert reader.text == "if 1:\n    pass\n    "
    compose("word")  # Safari's comes down after the word, and only confirms it
    session.send("Input.insertText", {"text": "word"})
    enter("rawKeyDown")
    assert reader.text == "if 1:\n    pass\n    word"


def test_enter_where_a_scripts_typing_is_reported_as_in_safari(visit, address):
    page = visit(address)
    page.evaluate("""() => {
        const typeText = document.execCommand.bind(document);
        document.execCommand = (command, ui, text) => {
            const details = {inputType: "insertParagraph", cancelable: true};
            const event = new InputEvent("beforeinput", details);
            const allowed = !text.includes("\\n") || document.activeElement.dispatchEvent(event);
            return allowed && typeText(command, ui, text);
        };
    }""")
    reader = Reader(page, page.keyboard.press, page.mouse.click)
    reader.start_afresh()
    reader.type("if 1:\npass")
    assert reader.text == "if 1:\n    pass"
