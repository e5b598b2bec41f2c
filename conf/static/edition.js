// The control that folds the code away, the buttons that copy a block, copied formulas and tables, and a table's keys.
(() => {
  const KEY = "euler718-code-folded";
  const SLIVER = 12; // pixels at the foot of a block, too few to be what the reader is reading
  const root = document.documentElement;
  root.classList.toggle("code-folded", localStorage.getItem(KEY) === "true");

  // A marginal note is in the main column unless its section is wide enough to be a grid.
  function isInMargin(block) {
    const note = block.closest(".marginal");
    return note !== null && getComputedStyle(note.parentElement).display === "grid";
  }

  // Make a change that hides or shows blocks, and hold the first one in the window where it is.
  // If that block is hidden, the next one that is still shown takes its place.
  function keepingPlace(windowTop, change) {
    // What is in a closed box has a rectangle too. Safari before 17.4 lacks checkVisibility.
    const isShown = (block) => block.getClientRects().length > 0 && !block.closest("details:not([open])");
    const blocks = [...document.querySelectorAll("article :is(h1, h2, h3, p, pre, table, figure, .formula, .cell_output)")]
      .filter((block) => isShown(block) && block.getBoundingClientRect().bottom > windowTop + SLIVER)
      .filter((block) => !isInMargin(block)); // it can stay put while its section moves
    const top = blocks[0]?.getBoundingClientRect().top;
    change();
    const held = blocks.find(isShown);
    if (!held) return;
    const place = held === blocks[0] ? top : Math.max(top, windowTop);
    scrollBy({ top: held.getBoundingClientRect().top - place, behavior: "instant" });
  }

  function setUpFolding(button) {
    let lastPress = null; // how far the page was scrolled before and after it
    const toggle = () => root.classList.toggle("code-folded");
    const label = () => {
      button.textContent = root.classList.contains("code-folded") ? "Show code" : "Hide code";
    };
    label();
    button.addEventListener("click", () => {
      const before = scrollY;
      if (lastPress?.after === before) { // the reader has not moved, so this undoes the last press
        toggle();
        scrollTo({ top: lastPress.before, behavior: "instant" });
      } else {
        const header = button.closest(".bd-header-article").getBoundingClientRect();
        keepingPlace(Math.max(header.bottom, 0), toggle);
      }
      lastPress = { before, after: scrollY };
      label();
      try {
        localStorage.setItem(KEY, root.classList.contains("code-folded"));
      } catch {
        // Storage has filled since the page opened, so the choice lasts only for this page.
      }
    });
  }

  // Any block in a page's text is there to be copied, unless it has prompts, and so mixes commands with their output.
  // A cell depends on those above it, so it has to ask for a button. A module's source lies in no section.
  function blocksToCopy() {
    const written = [...document.querySelectorAll("article section :is(.highlight > pre, pre.literal-block)")]
      .filter((pre) => !pre.closest(".cell") && !pre.querySelector(".gp"));
    return [...written, ...document.querySelectorAll(".tag_copyable .cell_input .highlight > pre:first-child")];
  }

  function textToCopy(pre) {
    const copy = pre.cloneNode(true);
    copy.querySelectorAll(".linenos").forEach((number) => number.remove());
    const readersBox = pre.closest(".cell")?.querySelector("textarea");
    return (readersBox?.value ?? copy.textContent).trimEnd();
  }

  // A parsed literal has no frame of its own to hold a button.
  function frameOf(pre) {
    if (!pre.matches(".literal-block")) return pre.closest(".highlight").parentElement;
    const frame = document.createElement("div");
    pre.replaceWith(frame);
    frame.append(pre);
    return frame;
  }

  function addCopyButton(pre) {
    const button = document.createElement("button");
    Object.assign(button, { type: "button", className: "edition-button", textContent: "Copy" });
    button.addEventListener("click", async () => {
      try {
        await navigator.clipboard.writeText(textToCopy(pre));
        button.textContent = "Copied";
        setTimeout(() => (button.textContent = "Copy"), 2000);
      } catch {
        getSelection().selectAllChildren(pre); // the browser refused, so the reader copies
      }
    });
    const frame = frameOf(pre);
    frame.classList.add("with-copy-button");
    frame.append(button);
  }

  // A build with no base URL cannot know the address, but a browser that was served the page does.
  // The address of a preview on the reader's own machine would lead nobody else to the page.
  function completeCitations() {
    if (/^((.+\.)?localhost\.?|127(\.\d+){3}|0\.0\.0\.0|\[::1?\])$/.test(location.hostname)) return;
    if (!location.protocol.startsWith("http") || document.querySelector("link[rel=canonical]")) return;
    const address = location.origin + location.pathname;
    const [edition, text, entry] = ["edition", "text", "entry"].map((kind) => document.querySelector(`.citation-${kind} pre`));
    if (edition) edition.textContent = `${edition.textContent.trim()} ${new URL(root.dataset.content_root, address)}`;
    if (!text || !entry) return;
    text.textContent = `${text.textContent.trim()} ${address}`;
    const printed = address.split("%").map((part) => `\\url{${part}}`).join("\\%");
    entry.textContent = entry.textContent.replace(/},\s*}\s*$/, () => `. ${printed}},\n  url = {${address}},\n}`);
  }

  // As plain text, a row is one line with a tab after each column that a cell spans.
  function flatten(cell) {
    cell.textContent = cell.innerText.replace(/\s+/g, " ").trim();
    for (let i = 1; i < cell.colSpan; i++) cell.after(document.createElement("td"));
    cell.colSpan = 1;
  }

  // An editor gets none of the page's styles, and would run a cell's figures into the next cell's.
  function setApart(cell) {
    cell.style.padding = "0 8px";
    if (cell.classList.contains("ruled")) cell.style.borderLeft = "1px solid";
  }

  // A browser would copy 10⁴ as 104, so each formula is copied as the text that the build gave it.
  // It would also break a table's row at each paragraph, and ignore a cell's span.
  function copyAsText(event) {
    const selection = getSelection();
    if (selection.isCollapsed || event.target.closest?.("textarea, input")) return;
    const formulaAround = (node) => (node.closest ? node : node.parentElement).closest("math");
    const copy = document.createElement("div");
    // A range also holds what is hidden, which only the page can tell apart.
    for (const element of document.querySelectorAll("body *")) {
      element.toggleAttribute("data-unseen", getComputedStyle(element).display === "none");
    }
    // A range's contents lack the table or list that it lies in. Ranges in one table share its copy.
    const copies = new Map();
    function placeFor(node) {
      if (!node.matches?.("table, thead, tbody, tfoot, tr, ol, ul, dl")) return copy;
      if (!copies.has(node)) copies.set(node, placeFor(node.parentElement).appendChild(node.cloneNode()));
      return copies.get(node);
    }
    for (let i = 0; i < selection.rangeCount; i++) { // Firefox selects in several ranges
      const range = selection.getRangeAt(i).cloneRange();
      const [first, last] = [range.startContainer, range.endContainer].map(formulaAround);
      if (first) range.setStartBefore(first);
      if (last) range.setEndAfter(last);
      placeFor(range.commonAncestorContainer).append(range.cloneContents());
    }
    copy.querySelectorAll("[data-unseen]").forEach((hidden) => hidden.remove());
    if (!copy.querySelector("math[data-text], td, th")) return;
    copy.querySelectorAll("math[data-text]").forEach((formula) => formula.replaceWith(formula.dataset.text));
    copy.querySelectorAll(".headerlink, .live-controls, button, script, textarea").forEach((extra) => extra.remove());
    copy.querySelectorAll("a[href]").forEach((link) => link.setAttribute("href", link.href)); // in full
    copy.querySelectorAll("td, th").forEach(setApart);
    event.clipboardData.setData("text/html", copy.innerHTML);
    document.body.append(copy); // only a node in the page has its text laid out in lines
    copy.querySelectorAll("td, th").forEach(flatten);
    event.clipboardData.setData("text/plain", copy.innerText.trim());
    copy.remove();
    event.preventDefault();
  }

  // Tab stops at only the first of a table's linked values, and the arrow keys reach the others.
  function moveAmongValues(event) {
    const link = event.target;
    if (!link.matches?.(".sheet td a") || event.altKey || event.ctrlKey || event.metaKey || event.shiftKey) return;
    const linksIn = (part) => [...part.querySelectorAll("td a")];
    const links = linksIn(link.closest("table"));
    const rows = [...link.closest("tbody").rows].map(linksIn).filter((row) => row.length);
    const here = rows.findIndex((row) => row.includes(link));
    const sameColumn = (row) => row?.[rows[here].indexOf(link)] ?? row?.at(-1);
    const next = {
      ArrowLeft: links[links.indexOf(link) - 1],
      ArrowRight: links[links.indexOf(link) + 1],
      ArrowUp: sameColumn(rows[here - 1]),
      ArrowDown: sameColumn(rows[here + 1]),
    }[event.key];
    if (!next) return;
    event.preventDefault();
    next.focus();
  }

  document.addEventListener("copy", copyAsText);
  document.addEventListener("keydown", moveAmongValues);
  document.addEventListener("DOMContentLoaded", () => {
    completeCitations();
    document.querySelectorAll("#fold-code").forEach(setUpFolding);
    blocksToCopy().forEach(addCopyButton);
  });
})();
