// Paper cannot scroll, so a wide table or formula is printed smaller, or else in several lines.
(() => {
  const WIDE = 20; // in ems: anything narrower fits any paper
  const TOO_WIDE_TO_SHRINK = 70;

  // The paper's width is not yet known, so edition.css works out the size from this.
  function leastWidthInEms(element) {
    element.classList.add("at-least-width");
    const ems = element.getBoundingClientRect().width / parseFloat(getComputedStyle(element).fontSize);
    element.classList.remove("at-least-width");
    return ems;
  }

  function prepare() {
    for (const element of document.querySelectorAll("article :is(table, math)")) {
      const ems = leastWidthInEms(element);
      if (ems <= WIDE) continue;
      if (element.matches("math") && (ems > TOO_WIDE_TO_SHRINK || element.closest("table"))) {
        element.before(Object.assign(document.createElement("span"), { className: "in-lines", textContent: element.dataset.text }));
      } else {
        element.classList.add("to-fit");
        element.style.setProperty("--ems", ems);
      }
    }
  }

  function tidy() {
    document.querySelectorAll(".in-lines").forEach((text) => text.remove());
    document.querySelectorAll(".to-fit").forEach((element) => element.classList.remove("to-fit"));
  }

  addEventListener("beforeprint", () => {
    tidy();
    prepare();
  });
  addEventListener("afterprint", tidy);
})();
