// A message is a list of strings and cells. Each cell is named by its section, and its name leads to it.
const liveMessages = (() => {
  const sectionOf = (frame) => frame.closest("section, article");

  // A section of the paper goes by its number, and any other by its title.
  function nameOfSection(section) {
    const heading = section.querySelector("h1, h2, h3, h4, h5, h6")?.cloneNode(true);
    if (!heading) return "this page";
    heading.querySelector(".headerlink")?.remove();
    heading.querySelectorAll("math[data-text]").forEach((formula) => formula.replaceWith(formula.dataset.text));
    const title = heading.textContent.trim();
    return title.startsWith("§") ? title.split(".")[0] : `“${title}”`;
  }

  function nameOf({ frame }) {
    const section = sectionOf(frame);
    const frames = [...section.querySelectorAll(".cell.live")].filter((each) => sectionOf(each) === section);
    if (frames.length === 1) return `the cell in ${nameOfSection(section)}`;
    return `cell ${frames.indexOf(frame) + 1} of ${nameOfSection(section)}`;
  }

  // Press Show code, if that is what it takes to see this box.
  function unfold(box) {
    if (!box.offsetParent) document.getElementById("fold-code").click();
  }

  function linkTo(cell, here) {
    if (!cell.box) return "the imports"; // they have no box to lead to
    const link = document.createElement("a");
    link.href = `#${cell.frame.id}`;
    link.textContent = cell === here ? "this cell" : nameOf(cell);
    link.onclick = () => unfold(cell.box);
    return link;
  }

  // Write a message in a node that belongs to the cell `here`, and return the node.
  function write(node, message, here) {
    const written = node.cloneNode();
    written.append(...message.map((part) => (typeof part === "string" ? part : linkTo(part, here))));
    // Rewriting it at every key would make Chromium undo one letter at a time.
    if (!written.isEqualNode(node)) node.replaceChildren(...written.childNodes);
    return node;
  }

  // Return "A", "A and B" or "A, B and C", as part of a message.
  function list(cells) {
    if (cells.length < 2) return cells;
    const allButLast = cells.slice(0, -1).flatMap((cell) => [", ", cell]).slice(1);
    return [...allButLast, " and ", cells.at(-1)];
  }

  const yourEdits = (cells) => [cells.length === 1 ? "your edit to " : "your edits to ", ...list(cells)];

  return { write, list, yourEdits, unfold };
})();
