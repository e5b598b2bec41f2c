// Keeps a reader's edits in their browser, one entry for each edited cell. live.js calls these.
const liveEdits = (() => {
  const storage = realStorage.localStorage; // undefined where the browser refuses it
  const site = new URL(document.documentElement.dataset.content_root, location).pathname;
  const keys = new Map(); // by cell
  const unsaved = new Set();
  const unsavedResets = new Map(); // by cell, the code that a reset took away, if it could not be stored

  // A key is some lines: these three, the cell's section, its place among its twins, and its code.
  // The page goes by its name, because one page can have several addresses.
  const startOfKey = (page) => `euler718-edit\n${site}\n${page}\n`;
  const sectionOf = (cell) => cell.frame.closest("section")?.id ?? "";

  // If a release changes any of this, the edit is left over, and is never put in the wrong cell.
  function keyOf(page, cell, cells) {
    const twins = cells.filter((each) => each.source === cell.source && sectionOf(each) === sectionOf(cell));
    return `${startOfKey(page)}${sectionOf(cell)}\n${twins.indexOf(cell) + 1} of ${twins.length}\n${cell.source}`;
  }

  // The code that a reset took away has the same key but for its first line, so no release takes it for an edit.
  const resetKey = (cell) => keys.get(cell).replace("euler718-edit", "euler718-reset");
  const beforeReset = (cell) => unsavedResets.get(cell) ?? storage?.getItem(resetKey(cell)) ?? null;

  function keepForUndo(cell, code) {
    try {
      storage.setItem(resetKey(cell), code);
    } catch {
      unsavedResets.set(cell, code);
    }
  }

  function forgetReset(cell) {
    unsavedResets.delete(cell);
    storage?.removeItem(resetKey(cell));
  }

  const storedCode = (cell) => storage?.getItem(keys.get(cell)) ?? cell.source;
  const askBeforeLeaving = (event) => event.preventDefault();

  function save(cell) {
    if (cell.box.value !== cell.source) forgetReset(cell); // to undo it now would lose newer work
    try {
      if (cell.box.value === cell.source) storage.removeItem(keys.get(cell));
      else storage.setItem(keys.get(cell), cell.box.value);
    } catch {
      // Storage is refused or full, as reading it back will show.
    }
    if (storedCode(cell) === cell.box.value) unsaved.delete(cell);
    else unsaved.add(cell);
    // Only while it is needed, since it can keep a page out of the back/forward cache.
    if (unsaved.size) addEventListener("beforeunload", askBeforeLeaving);
    else removeEventListener("beforeunload", askBeforeLeaving);
  }

  // Fill the boxes with the stored edits, and follow other tabs so that none overwrites newer code.
  function restore(page, cells, onChange, onLoad) {
    function load(cell) {
      if (!unsaved.has(cell) && cell.box.value !== storedCode(cell)) {
        cell.box.value = storedCode(cell);
        onChange(cell);
      }
      onLoad(cell);
    }
    for (const cell of cells) keys.set(cell, keyOf(page, cell, cells));
    cells.forEach(load);
    addEventListener("pageshow", () => cells.forEach(load)); // a page in the back/forward cache hears of no change
    addEventListener("storage", ({ key }) => {
      if (key === null) cells.forEach(save); // another page of this host has emptied the storage
      else cells.filter((cell) => [keys.get(cell), resetKey(cell)].includes(key)).forEach(load);
    });
  }

  // Return the page's edits that belong to none of its present cells.
  function leftOver(page) {
    const inUse = [...keys.values()];
    return Object.keys(storage ?? {})
      .filter((key) => key.startsWith(startOfKey(page)) && !inUse.includes(key))
      .sort()
      .map((key) => ({
        section: key.slice(startOfKey(page).length).split("\n")[0],
        code: storage.getItem(key),
        remove: () => storage.removeItem(key),
      }));
  }

  return { restore, save, leftOver, beforeReset, keepForUndo, isUnsaved: (cell) => unsaved.has(cell) };
})();
