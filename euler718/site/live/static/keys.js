// The keys of a cell's text box, as a Jupyter user expects them. live.js calls these.
const liveKeys = (() => {
  const INDENT = 4;
  const DOUBLE_CLICK = 500; // milliseconds
  const STRING_OR_COMMENT = /(["'])(?:\\.|(?!\1)[^\\])*\1|#.*/g;

  const indentOf = (line) => line.match(/^ */)[0].length;
  const deeper = (indent) => indent + INDENT - (indent % INDENT);
  const shallower = (indent) => Math.max(0, indent - (indent % INDENT || INDENT));
  const lineStart = (box, place) => box.value.slice(0, place).lastIndexOf("\n") + 1;
  const beforeCaret = (box) => box.value.slice(lineStart(box, box.selectionStart), box.selectionStart);
  const hasSelection = (box) => box.selectionStart !== box.selectionEnd;
  const isInIndent = (box) => !hasSelection(box) && /^ *$/.test(beforeCaret(box));
  const isUndoOrRedo = ({ inputType }) => ["historyUndo", "historyRedo"].includes(inputType);

  // Type over the selection of the box that has the focus. Unlike a change to its value, this can be undone.
  let typing = false; // Safari reports this as it does the reader's own typing
  function type(text) {
    typing = true;
    document.execCommand(text ? "insertText" : "delete", false, text);
    typing = false;
  }

  function replace(box, start, end, text) {
    if (box.value.slice(start, end) === text) return;
    box.setSelectionRange(start, end);
    type(text);
  }

  // A browser follows the caret only after its own edits. A copy of the text shows where it is.
  function revealCaret(box) {
    const copy = Object.assign(document.createElement("pre"), { textContent: box.value.slice(0, box.selectionEnd) });
    const caret = Object.assign(document.createElement("span"), { textContent: " " });
    caret.style.scrollMarginBlock = "1.5em";
    copy.append(caret);
    box.after(copy);
    caret.scrollIntoView({ block: "nearest", behavior: "instant" });
    copy.remove();
  }

  function breakLine(box) {
    const line = beforeCaret(box);
    const opensBlock = line.replace(STRING_OR_COMMENT, (found) => (found[0] === "#" ? "" : "''")).trimEnd().endsWith(":");
    const indent = indentOf(line) + (opensBlock ? INDENT : 0);
    type(`\n${" ".repeat(indent)}`);
    revealCaret(box);
  }

  // Change the indent before the caret.
  function moveCaret(box, newIndent) {
    const start = lineStart(box, box.selectionStart);
    replace(box, start, box.selectionStart, " ".repeat(newIndent(box.selectionStart - start)));
  }

  // Change the indent of the caret's line or of each selected one, and keep the same text selected.
  function moveLines(box, newIndent) {
    const { value, selectionStart, selectionEnd, selectionDirection } = box;
    const start = lineStart(box, selectionStart);
    const last = Math.max(selectionStart, selectionEnd - 1); // not a line that the selection only reaches
    const end = `${value}\n`.indexOf("\n", last);
    const lines = value.slice(start, end).split("\n");
    const moved = lines.map((line) => line && " ".repeat(newIndent(indentOf(line))) + line.slice(indentOf(line)));
    replace(box, start, end, moved.join("\n"));
    const from = selectionStart === start ? start : Math.max(start, selectionStart + moved[0].length - lines[0].length);
    const to = Math.max(from, selectionEnd + box.value.length - value.length);
    box.setSelectionRange(from, to, selectionDirection);
  }

  // Return whether Tab was used. After text on a line it is not, and so leaves the box.
  function tab(box, backwards) {
    if (backwards) moveLines(box, (indent) => Math.max(0, indent - INDENT));
    else if (hasSelection(box)) moveLines(box, (indent) => indent + INDENT);
    else if (isInIndent(box)) moveCaret(box, deeper);
    else return false;
    return true;
  }

  // `onEnter` is called when the reader puts the caret in the box or types there, but not for selecting its text.
  function setUp(box, run, onEnter) {
    // Tab and Shift-Tab indent only after a click or typing, so tabbing through a page changes nothing.
    const setIndenting = (on) => box.classList.toggle("live-indenting", on); // live.css shows the hint
    const isIndenting = () => box.classList.contains("live-indenting");
    box.addEventListener("mousedown", () => setIndenting(true)); // a tap too, but not a swipe
    box.addEventListener("click", () => {
      setTimeout(() => document.activeElement === box && !hasSelection(box) && onEnter(), DOUBLE_CLICK);
    });
    box.addEventListener("blur", () => {
      if (document.activeElement !== box) setIndenting(false); // it outlasts a visit to another window
    });
    box.addEventListener("keydown", (event) => {
      if (event.isComposing || event.keyCode === 229) return; // 229: the key went to an input method
      const { shiftKey, ctrlKey, metaKey, altKey } = event;
      const key = event.keyCode === 9 ? "Tab" : event.key; // WebKit on Linux gives Shift-Tab no name
      if (key === "Tab") box.classList.add("live-has-tab-key"); // until then, a touch screen gets no hint
      if (key === "Enter" && (shiftKey || ctrlKey || metaKey)) {
        event.preventDefault();
        run();
      } else if (key === "Tab" && isIndenting() && !(ctrlKey || metaKey || altKey)) {
        if (tab(box, shiftKey)) event.preventDefault();
      } else if (key === "Escape") {
        setIndenting(false);
      }
    });
    // A touch keyboard does not name its keys, so Enter and Backspace are known by what they would do.
    box.addEventListener("beforeinput", (event) => {
      if (typing || isUndoOrRedo(event)) return;
      setIndenting(true);
      onEnter();
      if (!event.cancelable) return;
      const { inputType, data } = event;
      if (["insertLineBreak", "insertParagraph"].includes(inputType) || (inputType === "insertText" && data === "\n")) {
        event.preventDefault();
        breakLine(box);
      } else if (inputType === "deleteContentBackward" && isInIndent(box) && beforeCaret(box)) {
        event.preventDefault();
        moveCaret(box, shallower);
      }
    });
    // Chromium has one history for the whole page, so an undo can change a box that is out of sight.
    box.addEventListener("input", (event) => {
      if (!isUndoOrRedo(event)) return;
      liveMessages.unfold(box);
      revealCaret(box);
    });
  }

  // Replace all the text in a way that Ctrl-Z undoes. The box is left with the focus.
  function replaceAll(box, text) {
    box.focus({ preventScroll: true });
    replace(box, 0, box.value.length, text);
  }

  return { setUp, replaceAll };
})();
