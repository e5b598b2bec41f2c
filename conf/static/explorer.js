// Shows EXPLORER, which the package writes at build time. Every figure comes from there.
(() => {
  const { steps, values, pages } = EXPLORER;
  const RING = 10; // pixels of room for the ring round the chosen value
  const lastZ = steps.length - 1;
  const root = document.documentElement.dataset.content_root;
  const [slider, grid, play, story] = ["z", "cells", "play", "story"].map((id) => document.getElementById(id));
  const state = { z: 0, a: null };
  let timer = null;
  let pendingAddress = null;

  const fill = (id, html) => (document.getElementById(id).innerHTML = html);
  const equal = (letter, number) => `<i>${letter}</i>&nbsp;=&nbsp;${number}`;
  const link = ({ text, href }) => `<a href="${root}${href}">${text}</a>`;

  const cells = values.map(({ a }) => {
    const cell = Object.assign(document.createElement("button"), { type: "button", textContent: a });
    cell.addEventListener("click", () => {
      show({ a: state.a === a ? null : a });
      uncover(cell);
    });
    return cell;
  });

  function storyText({ a, value, factors, exclusions }) {
    const head = `<p><b><i>a</i> = ${a}</b> gives the number ${value}`;
    if (!exclusions.length) {
      const table = link({ text: "§18", href: `${pages.primes}#table-prime-values` });
      return `${head}.</p><p>No step excludes this value. Since 232 is idoneal, its number is <b>prime</b> (${table}).</p>`;
    }
    const reasons = exclusions.map(({ z, r, s, x, y, split }) => {
      const row = link({ text: "its row in §16", href: `${pages.exclusions}#row-${z}` });
      return `<p data-z="${z}">The value is excluded at ${equal("z", z)}, by ${equal("r", r)} and ${equal("s", s)}.
        Its number is also 232·${x}²&nbsp;+&nbsp;${y}², which leads to the factors ${split.join(" and ")}.
        See ${link(steps[z].place)} or ${row}.</p>`;
    });
    return `${head}, which is ${factors}.</p>${reasons.join("")}`;
  }

  function statusText(z) {
    const { left, place } = steps[z];
    if (z === 0) return `All ${left} values are still standing. Press Next or Play.`;
    const tally = z === lastZ ? `the work is done. The ${left} boxed values give primes` : `${left} values are left`;
    return `<b><i>z</i> = ${z}</b> (${link(place)}): ${tally}.`;
  }

  function drawCell(cell, { a, exclusions }) {
    const struck = exclusions.some(({ z }) => z <= state.z);
    const prime = !struck && state.z === lastZ;
    cell.classList.toggle("struck", struck);
    cell.classList.toggle("fresh", exclusions.some(({ z }) => z === state.z));
    cell.classList.toggle("prime", prime);
    cell.setAttribute("aria-label", `${a}${struck ? ", excluded" : prime ? ", gives a prime" : ""}`);
    cell.setAttribute("aria-pressed", a === state.a);
  }

  function draw() {
    const { z, a } = state;
    slider.value = z;
    document.getElementById("back").setAttribute("aria-disabled", z === 0);
    document.getElementById("next").setAttribute("aria-disabled", z === lastZ);
    fill("status", statusText(z));
    fill("sides", steps[z].table || "<p>Each step’s two products will appear here. Each column gives a resolution <i>r</i>, <i>s</i> and the value <i>a</i> that it excludes.</p>");
    cells.forEach((cell, i) => drawCell(cell, values[i]));
    if (story.dataset.a === String(a)) return; // or a screen reader would repeat it at each step
    story.dataset.a = a;
    story.classList.toggle("chosen", a !== null);
    fill("story", a ? storyText(values[a - 1]) : "<p>Choose a value in the grid to see whether it is excluded, and why.</p>");
    story.scrollTop = 0;
  }

  // A long answer scrolls in its own box. This leaves the page where it is.
  function revealReason() {
    const reason = story.querySelector(`[data-z="${state.z}"]`)?.getBoundingClientRect();
    if (!reason) return;
    const box = story.getBoundingClientRect();
    story.scrollTop += Math.min(reason.top - box.top, Math.max(reason.bottom - box.bottom, 0));
  }

  // Where there is no margin, the answer lies over the foot of the window.
  function uncover(cell) {
    const [value, answer] = [cell, story].map((node) => node.getBoundingClientRect());
    const overlap = value.bottom + RING - answer.top;
    if (overlap > 0 && answer.left < value.right) scrollBy({ top: overlap });
  }

  function show(change) {
    Object.assign(state, change);
    draw();
    if ("z" in change) revealReason();
    // Browsers limit how often the address may change, and dragging would pass the limit.
    clearTimeout(pendingAddress);
    pendingAddress = setTimeout(() => {
      history.replaceState(null, "", `?z=${state.z}${state.a ? `&a=${state.a}` : ""}`);
    }, 100);
  }

  function pause() {
    clearInterval(timer);
    timer = null;
    play.textContent = "Play";
    document.getElementById("status").setAttribute("aria-live", "polite");
  }

  function goTo(z) {
    pause();
    show({ z: Math.max(0, Math.min(lastZ, z)) });
  }

  function start() {
    const calm = matchMedia("(prefers-reduced-motion: reduce)").matches;
    const advance = () => (state.z + 1 < lastZ ? show({ z: state.z + 1 }) : goTo(lastZ));
    if (state.z === lastZ) state.z = 0;
    play.textContent = "Pause";
    document.getElementById("status").setAttribute("aria-live", "off");
    timer = setInterval(advance, calm ? 1500 : 600);
    advance();
  }

  function makeTabStop(chosen) {
    for (const cell of cells) cell.tabIndex = cell === chosen ? 0 : -1;
  }

  function moveFocus(event) {
    const row = Number(getComputedStyle(grid).getPropertyValue("--columns"));
    const here = cells.indexOf(event.target);
    const moves = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -row, ArrowDown: row };
    const ends = { Home: 0, End: cells.length - 1 };
    if (event.altKey || !(event.key in moves || event.key in ends)) return;
    event.preventDefault();
    cells[ends[event.key] ?? here + moves[event.key]]?.focus();
  }

  function fromAddress(name, least, most) {
    const text = new URLSearchParams(location.search).get(name) ?? "";
    return /^\d+$/.test(text) && least <= text && text <= most ? Number(text) : null;
  }

  slider.max = lastZ;
  grid.append(...cells);
  grid.addEventListener("keydown", moveFocus);
  grid.addEventListener("focusin", (event) => makeTabStop(event.target));
  slider.addEventListener("input", () => goTo(slider.valueAsNumber));
  play.addEventListener("click", () => (timer ? pause() : start()));
  document.getElementById("back").addEventListener("click", () => goTo(state.z - 1));
  document.getElementById("next").addEventListener("click", () => goTo(state.z + 1));

  // An address with only a opens at the step that decides it.
  state.a = fromAddress("a", 1, values.length);
  const deciding = state.a ? (values[state.a - 1].exclusions[0]?.z ?? lastZ) : 0;
  state.z = fromAddress("z", 0, lastZ) ?? deciding;
  makeTabStop(cells[(state.a ?? 1) - 1]);
  draw();
  document.getElementById("explorer").hidden = false;
  if (state.a) cells[state.a - 1].scrollIntoView({ block: "nearest", behavior: "instant" });
  document.fonts.ready.then(revealReason);
})();
