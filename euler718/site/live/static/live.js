// The text boxes and their buttons. Python sets every result; this only puts it on the page.
(() => {
  const data = JSON.parse(document.getElementById("live-data").textContent);
  const frames = [...document.querySelectorAll("article div.cell")];
  const cells = data.cells.map((cell) => ({ ...cell, frame: cell.shown ? frames.shift() : null }));
  const editable = cells.filter(({ frame }) => frame?.querySelector(".cell_input"));
  const make = (tag, properties) => Object.assign(document.createElement(tag), properties);
  const current = (cell) => cell.box?.value ?? cell.source;
  const OWN = "Your own result. It is not part of the edition, and cannot be cited from it.";
  const EDITED = "You have edited this cell. Reset brings back the edition’s code.";
  const NOT_RUN = "The result below is still the edition’s; press Run to see yours.";
  const UNSAVED = "Your browser could not save this edit, so copy it before you leave the page.";
  const LEFT_OVER = "You edited a cell that has since been changed, moved or removed in the edition. Here is your code.";
  const KEYS = "Tab indents. To leave, press Esc, then Tab.";
  const waiting = []; // the first of these is running
  let executing = null; // the cell that Python is in: the first of those, or one above it
  let python = null; // its worker, and the text of each cell that it has run, from the top
  let spare = null; // one that has run nothing, and loads while the reader reads or types

  const isBusy = (cell) => waiting.includes(cell) || cell === executing;

  function drawButtons(cell) {
    cell.bar.hidden = !isBusy(cell);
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

  // Say whose code is in the box, and whose result is below it.
  function drawOwner(cell) {
    const hasEditionsResult = cell.output.childElementCount > 0 && !cell.output.classList.contains("live-own");
    const sentences = [EDITED, hasEditionsResult && NOT_RUN, liveEdits.isUnsaved(cell) && UNSAVED];
    const text = current(cell) === cell.source ? "" : sentences.filter(Boolean).join(" ");
    // Rewriting it at every key would make Chromium undo one letter at a time.
    if (cell.owner.textContent !== text) cell.owner.textContent = text;
  }

  function restore({ output, original }) {
    output.classList.remove("live-own");
    output.replaceChildren(...original.cloneNode(true).childNodes);
  }

  // Put a result on the page, and return the line for the cell's status.
  function show(cell, fromTop, edited, { same, html, error, notices }) {
    if (same) {
      restore(cell);
      return ["Done: the same result as the edition’s."];
    }
    const withCells = (message) => message.map((part) => (typeof part === "number" ? fromTop[part] : part));
    if (error && !edited) { // the browser is at fault, so the edition's result still stands
      restore(cell);
      const reason = withCells(notices[0] ?? [error.at(-1).split("\n").pop()]);
      return reason.at(-1).endsWith(".") ? reason : [...reason, "."];
    }
    const label = (message) => liveMessages.write(make("p", { className: "live-label" }), withCells(message), cell);
    cell.output.innerHTML = html;
    cell.output.classList.add("live-own");
    if (html) cell.output.prepend(label([OWN]));
    cell.output.append(...notices.map(label));
    if (error) cell.output.append(liveMessages.write(make("pre", { className: "live-error", role: "alert" }), withCells(error), cell));
    drawOwner(cell);
    return [error ? "It did not finish." : "Done."];
  }

  function startPython() {
    const started = { worker: new Worker(data.worker, { type: "module" }), ran: [], broken: false };
    started.worker.onerror = () => (started.broken = true);
    started.worker.onmessage = ({ data: { failure } }) => (started.broken ||= Boolean(failure));
    started.worker.postMessage({ files: data.files });
    return started;
  }

  function endPython() {
    python?.worker.terminate();
    python = null;
  }

  // A Python is used again only if all that it has run lies above the cell, unchanged.
  function choosePython(sources) {
    const canGoOn = python && python.ran.length < sources.length && python.ran.every((text, i) => text === sources[i]);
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

  // An earlier cell may never end, so the reader is led to it, and can stop it there.
  function follow(cell, started) {
    setExecuting(started);
    if (started === cell) say(cell, "Running …");
    else say(cell, "Running ", started, " …");
  }

  function send() {
    const [cell, ...others] = waiting;
    for (const other of others) say(other, "Waiting for ", cell, " …");
    const fromTop = cells.slice(0, cells.indexOf(cell) + 1).filter((each) => !each.skipped || each === cell);
    const sources = fromTop.map(current);
    const edited = fromTop.some((each) => current(each) !== each.source);
    choosePython(sources);
    const chosen = python;
    const fail = (cause) => abandon(`Python could not run: ${cause}. Press Run to try again.`);
    chosen.worker.onerror = () => chosen === python && fail("worker.js did not load as a script, or the host’s Content Security Policy forbids it");
    chosen.worker.onmessage = ({ data: { progress, started, result, failure } }) => {
      if (chosen !== python) return;
      if (progress) return say(cell, progress);
      if (started !== undefined) return follow(cell, fromTop[started]);
      if (failure) return fail(failure);
      spare ??= startPython();
      const changed = fromTop.some((each, i) => current(each) !== sources[i]);
      if (changed) return finish("The code was changed after Run was pressed. Press Run again.");
      finish(...show(cell, fromTop, edited, result));
    };
    say(cell, "Starting …");
    chosen.worker.postMessage({ request: { sources: sources.slice(chosen.ran.length), edited, built: cell.built } });
    chosen.ran = sources;
  }

  function run(cell) {
    if (location.protocol === "file:") {
      return say(cell, "A browser will not run Python in a page opened from the disk; use make serve.");
    }
    if (isBusy(cell)) return;
    if (waiting.push(cell) === 1) send();
    else say(cell, "Waiting for ", waiting[0], " …");
  }

  function stop(cell) {
    if (waiting.indexOf(cell) > 0) {
      waiting.splice(waiting.indexOf(cell), 1);
      say(cell, "Stopped.");
    }
    if (!isBusy(cell)) return;
    if (executing?.box && executing !== waiting[0]) abandon("Stopped in ", executing, ".");
    else abandon("Stopped.");
  }

  // A result stays until its cell is run again, as in a notebook, but is no longer vouched for.
  function withdrawVerdicts(changed) {
    for (const cell of cells.slice(cells.indexOf(changed))) {
      if (cell.status && !waiting.includes(cell)) say(cell);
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
    withdrawVerdicts(cell);
  }

  function reset(cell) {
    stop(cell);
    liveKeys.replaceAll(cell.box, cell.source);
    cell.buttons.Reset.focus({ preventScroll: true });
    restore(cell);
    withdrawVerdicts(cell);
  }

  function setUp(cell, number) {
    const input = cell.frame.querySelector(".cell_input");
    cell.output = cell.frame.querySelector(".cell_output") ?? cell.frame.appendChild(make("div", { className: "cell_output" }));
    cell.original = cell.output.cloneNode(true);
    // The box lies over the coloured listing, which shows through until the reader types.
    cell.box = make("textarea", { value: cell.source, rows: 1, spellcheck: false, ariaLabel: `Code of cell ${number}` });
    for (const name of ["autocapitalize", "autocomplete", "autocorrect"]) cell.box.setAttribute(name, "off");
    cell.box.addEventListener("input", () => {
      liveEdits.save(cell);
      onEdit(cell);
    });
    liveKeys.setUp(cell.box, () => run(cell));
    cell.listing = input.querySelector("pre");
    cell.listing.setAttribute("aria-hidden", true);
    cell.listing.after(cell.box);
    fit(cell);

    cell.buttons = {};
    for (const [name, action] of Object.entries({ Run: run, Stop: stop, Reset: reset })) {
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
    controls.append(make("span", { className: "live-keys", textContent: KEYS }));
    cell.owner = make("p", { className: "live-owner" });
    input.append(controls, cell.owner);
    cell.frame.id ||= `live-cell-${number}`;
    cell.frame.classList.add("live");
    say(cell);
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
  liveEdits.restore(data.page, editable, onEdit);
  liveEdits.leftOver(data.page).forEach(showLeftOver);
})();
