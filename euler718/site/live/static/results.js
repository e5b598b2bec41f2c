// What stands under each cell, and which code made it. Python sets every result; this labels it.
//
// A result's `ran` is the one record of that code: each cell from the top of the page, with its text at the time.
// Where it differs from the edition, the result used an edit. Where it differs from the boxes, a reader's result is out of date.
const liveResults = (() => {
  const NOT_CITABLE = "It is not part of the edition, and cannot be cited from it.";
  const make = (tag, properties) => Object.assign(document.createElement(tag), properties);
  const codeOf = (cell) => cell.box?.value ?? cell.source;

  const record = (cells) => cells.map((cell) => ({ cell, code: codeOf(cell) }));
  const editedIn = (ran) => ran.filter(({ cell, code }) => code !== cell.source).map(({ cell }) => cell);
  const changedSince = (ran) => ran.filter(({ cell, code }) => code !== codeOf(cell)).map(({ cell }) => cell);

  function outOfDateMessage(cell) {
    const changed = changedSince(cell.result.ran);
    if (!changed.length || !cell.result.nodes.length) return [];
    if (cell.result === cell.editionsResult) { // only an edit to its own cell marks it
      return changed.includes(cell) ? ["Out of date: this is still the edition’s result, made without your edit."] : [];
    }
    return [
      "Out of date: since this run, the code has changed in ", ...liveMessages.list(changed), ". ",
      "Press Run in ", cell, " for a new result, or Reset for the edition’s.",
    ];
  }

  function markIfOutOfDate(cell) {
    const message = outOfDateMessage(cell);
    liveMessages.write(cell.outOfDate, message, cell);
    if (!message.length) cell.outOfDate.remove();
    else if (!cell.outOfDate.isConnected) cell.output.prepend(cell.outOfDate);
  }

  function put(cell, result) {
    cell.result = result;
    cell.output.replaceChildren(...result.nodes);
    cell.output.classList.toggle("live-own", result !== cell.editionsResult && result.nodes.length > 0);
    markIfOutOfDate(cell);
  }

  const restore = (cell) => put(cell, cell.editionsResult);

  // Say whose result this is, and which edits it used.
  function originMessage(edited, { html, error }) {
    const edits = liveMessages.yourEdits(edited);
    if (html && edited.length) return ["Your own result, made with ", ...edits, `. ${NOT_CITABLE}`];
    if (html) return [`Your own result. ${NOT_CITABLE}`];
    if (error) return ["This error came from a run with ", ...edits, "."];
    if (edited.length) return ["With ", ...edits, ", there is no result to show."];
    return ["This run had no result to show."];
  }

  // Put Python's answer under a cell, and return the message for the cell's status.
  function show(cell, ran, answer) {
    const { same, html, error, notices } = answer;
    const edited = editedIn(ran);
    const withCells = (message) => message.map((part) => (typeof part === "number" ? ran[part].cell : part));
    if (same) {
      restore(cell);
      return ["Done: the same result as the edition’s."];
    }
    if (error && !edited.length) { // the browser is at fault, so the edition's result still stands
      restore(cell);
      const reason = withCells(notices[0] ?? [error.at(-1).split("\n").pop()]);
      return reason.at(-1).endsWith(".") ? reason : [...reason, "."];
    }
    const label = (message) => liveMessages.write(make("p", { className: "live-label" }), message, cell);
    const nodes = [...make("div", { innerHTML: html }).childNodes, ...notices.map(withCells).map(label)];
    if (error) nodes.push(liveMessages.write(make("pre", { className: "live-error", role: "alert" }), withCells(error), cell));
    // A cell that only defines a function has no result to label.
    if (nodes.length || cell.editionsResult.nodes.length) nodes.unshift(label(originMessage(edited, answer)));
    put(cell, { ran, nodes });
    return [error ? "It did not finish." : "Done."];
  }

  // `fromTop` is the cells that make this one's result.
  function setUp(cell, fromTop) {
    cell.output = cell.frame.querySelector(".cell_output") ?? cell.frame.appendChild(make("div", { className: "cell_output" }));
    cell.outOfDate = make("p", { className: "live-label live-out-of-date" });
    const ran = fromTop.map((each) => ({ cell: each, code: each.source }));
    cell.editionsResult = { ran, nodes: cell.output.childElementCount ? [...cell.output.childNodes] : [] };
    cell.result = cell.editionsResult;
  }

  return { setUp, record, editedIn, changedSince, show, put, restore, markIfOutOfDate };
})();
