// The text boxes and their buttons. They hand each run to Python, and its answer to results.js.
(() => {
  const data = JSON.parse(document.getElementById("live-data").textContent);
  const frames = [...document.querySelectorAll("article div.cell")];
  const cells = data.cells.map((cell) => ({ ...cell, frame: cell.shown ? frames.shift() : null }));
  const editable = cells.filter(({ frame }) => frame?.querySelector(".cell_input"));
  const make = (tag, properties) => Object.assign(document.createElement(tag), properties);
  const EDITED = "You have edited this cell, for this page only. Reset brings back the edition’s code.";
  const UNSAVED = "Your browser could not save this edit, so copy it before you leave the page.";
  const LEFT_OVER = "You edited a cell that has since been changed, moved or removed in the edition. Here is your code.";
  const NO_WORKER = "check your connection. If that is working, the host does not serve worker.js as a script, or its Content Security Policy forbids it";
  const KEYS = "Tab indents. To leave, press Esc, then Tab.";
  const isOnDisk = location.protocol === "file:";
  const waiting = []; // the first of these is running
  let executing = null; // the cell that Python is in: the first of those, or one above it
  let python = null; // its worker, and the record of all that it has been given to run
  let spare = null; // one that has run nothing, and loads while the reader reads or types

  const isBusy = (cell) => waiting.includes(cell) || cell === executing;
  const isEdited = (cell) => cell.box.value !== cell.source;
  const fromTop = (cell) => cells.slice(0, cells.indexOf(cell) + 1).filter((each) => !each.skipped || each === cell);

  function drawButtons(cell) {
    cell.bar.hidden = !isBusy(cell);
    cell.buttons["Undo reset"].hidden = isEdited(cell) || liveEdits.beforeReset(cell) === null;
    cell.buttons.Run.setAttribute("aria-disabled", isBusy(cell));
    cell.buttons.Stop.setAttribute("aria-disabled", !isBusy(cell));
  }

  function say(cell, ...message) {
    liveMessages.write(cell.status, message, cell);
    drawButtons(cell);
  }

  function setExecuting(cell) {
    executing = cell;
    editable.forEach(drawButtons);
  }

  // Say whose code is in the box.
  function drawOwner(cell) {
    const sentences = liveEdits.isUnsaved(cell) ? [EDITED, UNSAVED] : [EDITED];
    liveMessages.write(cell.owner, isEdited(cell) ? [sentences.join(" ")] : [], cell);
  }

  function startPython() {
    const started = { worker: new Worker(data.worker, { type: "module" }), ran: [], broken: false };
    started.worker.onerror = () => (started.broken = true);
    started.worker.onmessage = ({ data: { failure } }) => (started.broken ||= Boolean(failure));
    started.worker.postMessage({ files: data.files });
    return started;
  }

  // If this one fails to start, the reader hears nothing of it, and Run starts another.
  function startEarly() {
    if (!python && !isOnDisk) spare ??= startPython();
  }

  function endPython() {
    python?.worker.terminate();
    python = null;
  }

  // A Python is used again only if all that it has run lies above the cell, unchanged.
  function choosePython(ran) {
    const canGoOn = python && python.ran.length < ran.length && python.ran.every(({ code }, i) => code === ran[i].code);
    if (canGoOn) return;
    endPython();
    if (spare?.broken) spare.worker.terminate();
    python = spare && !spare.broken ? spare : startPython();
    spare = null;
  }

  function finish(...message) {
    setExecuting(null);
    say(waiting.shift(), ...message);
    if (waiting.length) send();
  }

  function abandon(...message) {
    endPython();
    finish(...message);
  }

  // A cell that nobody touched may be stuck in a function that the reader has edited above it.
  function withEditsAbove(cell) {
    const edited = liveResults.editedIn(python.ran).filter((each) => cells.indexOf(each) < cells.indexOf(cell));
    return edited.length ? [", with ", ...liveMessages.yourEdits(edited)] : [];
  }

  // An earlier cell may never end, so the reader is led to it, and can stop it there.
  function follow(cell, started) {
    setExecuting(started);
    const edits = withEditsAbove(started);
    if (started === cell && !edits.length) say(cell, "Running …");
    else say(cell, "Running ", started, ...edits, " …");
  }

  // If Python had begun on the cells, an edit may be what brought it down.
  function fail(cause, inDownload) {
    const edited = executing ? liveResults.editedIn(python.ran) : [];
    const edits = edited.length ? ["This run used ", ...liveMessages.yourEdits(edited), ". "] : [];
    abandon(`Python could not ${inDownload ? "be downloaded" : "run"}: ${cause}. `, ...edits, "Press Run to try again.");
  }

  function send() {
    const [cell, ...others] = waiting;
    for (const other of others) say(other, "Waiting for ", cell, " …");
    const ran = liveResults.record(fromTop(cell));
    choosePython(ran);
    const chosen = python;
    chosen.worker.onerror = () => chosen === python && fail(NO_WORKER, true);
    chosen.worker.onmessage = ({ data: { progress, started, result, failure, inDownload } }) => {
      if (chosen !== python) return;
      if (progress) return say(cell, progress);
      if (started !== undefined) return follow(cell, ran[started].cell);
      if (failure) return fail(failure, inDownload);
      spare ??= startPython();
      const verdict = liveResults.show(cell, ran, result);
      if (liveResults.changedSince(ran).length) finish("The code was changed after Run was pressed. Press Run again.");
      else finish(...verdict);
    };
    say(cell, "Starting …");
    const sources = ran.slice(chosen.ran.length).map(({ code }) => code);
    chosen.worker.postMessage({ request: { sources, edited: liveResults.editedIn(ran).length > 0, built: cell.built } });
    chosen.ran = ran;
  }

  function run(cell) {
    if (isOnDisk) {
      return say(cell, "A browser will not run Python in a page opened from the disk; use make serve.");
    }
    if (isBusy(cell)) return;
    if (waiting.push(cell) === 1) send();
    else say(cell, "Waiting for ", waiting[0], " …");
  }

  function leaveQueue(cell) {
    if (waiting.indexOf(cell) < 1) return;
    waiting.splice(waiting.indexOf(cell), 1);
    say(cell, "Stopped.");
  }

  function stop(cell) {
    leaveQueue(cell);
    if (!isBusy(cell)) return;
    const edits = executing ? withEditsAbove(executing) : [];
    const isInEarlierCell = executing?.box && executing !== waiting[0];
    if (isInEarlierCell || edits.length) abandon("Stopped in ", executing, ...edits, ".");
    else abandon("Stopped.");
  }

  // A result stays until its cell is run again, as in a notebook, but is no longer vouched for.
  function reviewResultsFrom(changed) {
    for (const cell of editable.slice(editable.indexOf(changed))) {
      liveResults.markIfOutOfDate(cell);
      if (!waiting.includes(cell)) say(cell);
    }
  }

  function fit({ box, source, frame, listing }) {
    // Reader view drops the box, and keeps the listing, which is aria-hidden, only under this class.
    listing.classList.toggle("fallback-image", box.value === source);
    frame.classList.toggle("live-edited", box.value !== source);
    box.parentElement.dataset.text = box.value === source ? "" : box.value; // live.css makes room for it
  }

  function onEdit(cell) {
    fit(cell);
    drawOwner(cell);
    reviewResultsFrom(cell);
  }

  // The box may change its height, so the page scrolls to keep the buttons under the reader's finger.
  function replaceCode(cell, code) {
    const button = cell.buttons.Reset;
    const { top } = button.getBoundingClientRect();
    liveKeys.replaceAll(cell.box, code);
    button.focus({ preventScroll: true });
    scrollBy({ top: button.getBoundingClientRect().top - top, behavior: "instant" });
  }

  // A result is not stored, so it comes back only in the tab that made the reset.
  function undoReset(cell) {
    const code = liveEdits.beforeReset(cell);
    if (code === null) return drawButtons(cell);
    replaceCode(cell, code);
    if (cell.lastReset?.code === code) liveResults.put(cell, cell.lastReset.result);
    drawButtons(cell);
  }

  function reset(cell) {
    if (isEdited(cell)) { // a second tap on Reset must not forget what the first one took away
      cell.lastReset = { code: cell.box.value, result: cell.result };
      replaceCode(cell, cell.source);
      liveEdits.keepForUndo(cell, cell.lastReset.code);
    }
    liveResults.restore(cell);
    // The code is put back first, because the next run in the queue starts when this one stops.
    leaveQueue(cell);
    reviewResultsFrom(cell);
    const isRunningTheEdit = waiting.length > 0 && liveResults.editedIn(python.ran).includes(cell);
    if (isBusy(cell) || isRunningTheEdit) abandon("Stopped, because ", cell, " was reset.");
  }

  function setUp(cell, number) {
    const input = cell.frame.querySelector(".cell_input");
    liveResults.setUp(cell, fromTop(cell));
    // The box lies over the coloured listing, which shows through until the reader types.
    cell.box = make("textarea", { value: cell.source, rows: 1, spellcheck: false, ariaLabel: `Code of cell ${number}` });
    for (const name of ["autocapitalize", "autocomplete", "autocorrect"]) cell.box.setAttribute(name, "off");
    cell.box.addEventListener("input", () => {
      liveEdits.save(cell);
      onEdit(cell);
    });
    liveKeys.setUp(cell.box, () => run(cell), startEarly);
    cell.listing = input.querySelector("pre");
    cell.listing.setAttribute("aria-hidden", true);
    cell.listing.after(cell.box);
    fit(cell);

    cell.buttons = {};
    for (const [name, action] of Object.entries({ Run: run, Stop: stop, Reset: reset, "Undo reset": undoReset })) {
      cell.buttons[name] = make("button", { type: "button", className: "edition-button", textContent: name, onclick: () => action(cell) });
    }
    cell.bar = make("progress", { ariaLabel: "Python is working" });
    cell.status = make("span", { role: "status" });
    const controls = make("footer", { className: "live-controls" });
    controls.append(...Object.values(cell.buttons), cell.bar, cell.status);
    const hidden = cells.slice(0, cells.indexOf(cell)).filter(({ box }) => !box);
    if (hidden.length) {
      const code = make("pre", { textContent: hidden.map(({ source }) => source).join("\n\n") });
      controls.appendChild(make("details")).append(make("summary", { textContent: "Imports" }), code);
    }
    controls.appendChild(make("div", { className: "live-keys" })).append(make("span", { textContent: KEYS }));
    cell.owner = make("p", { className: "live-owner" });
    input.append(controls, cell.owner);
    cell.frame.id ||= `live-cell-${number}`;
    cell.frame.classList.add("live");
  }

  // An edit that has lost its cell stands at the head of its section, or else of the page.
  function showLeftOver({ section, code, remove }) {
    const note = make("div", { className: "live-left-over", role: "note" });
    const button = make("button", { type: "button", className: "edition-button", textContent: "Delete this code" });
    button.onclick = () => {
      remove();
      note.remove();
    };
    note.append(make("p", { textContent: LEFT_OVER }), make("pre", { textContent: code }), button);
    const article = document.querySelector("article");
    const heading = (document.getElementById(section) ?? article).querySelector("h1, h2, h3, h4, h5, h6");
    if (heading) heading.after(note);
    else article.prepend(note);
  }

  editable.forEach((cell, i) => setUp(cell, i + 1));
  liveEdits.restore(data.page, editable, onEdit, drawButtons);
  liveEdits.leftOver(data.page).forEach(showLeftOver);
})();
