// Searches SECTIONS, the text of each section, for words, numbers and formulas.
(() => {
  const TERM = /\d{1,3}(?:,\d{3})+(?!\d)|\d+|[⁰¹²³⁴-⁹]+|[\p{L}\p{M}]+/gu;
  const root = document.documentElement.dataset.content_root;

  // So Eneström is enestrom, 20,741,033 is 20741033, and 232a² has the terms of 232a^2.
  const fold = (text) => text.normalize("NFKD").replace(/[\p{M},]/gu, "").toLowerCase();
  const terms = (text) => [...text.matchAll(TERM)].map((m) => ({ term: fold(m[0]), at: m.index, text: m[0] }));
  const stem = (word) => word.replace(/(?<=\p{L}{4})(e?s|ed|ing)$/u, "");
  const matches = (wanted, term) => term === wanted || (/^\p{L}{3}/u.test(wanted) && term.startsWith(wanted));
  // A title's name is what stands before its stop or colon, such as "§8a" or "Table 3".
  const nameOf = (title) => fold(title).replace(/[.:]\s*$|[.:]\s.*/, "").replace(/["“”\s]/g, "");
  // A table's page has a second name after its colon, such as "prime-values".
  const tableNameOf = (title) => title.match(/^Table \d+: (\S+)$/)?.[1];
  // A query may name a section or a table among other words, and may spell § out.
  const spellSign = (query) => query.replace(/\bsec(?:tion)?\.?\s*(?=\d)/gi, "§");
  const nameIn = (query) => nameOf(query.match(/(?:(?<!§)§|\btable)\s*\d+a?\b/i)?.[0] ?? query);

  function judge(section, wanted, name) {
    const [title, body] = [terms(section.title), terms(section.text)];
    const has = (list, word) => list.some(({ term }) => matches(word, term));
    const isNamed = nameOf(section.title) === name;
    const isTable = tableNameOf(section.title) === name;
    if (!isNamed && !wanted.every((word) => has(title, word) || has(body, word))) return [];
    const runs = body.filter((_, i) => wanted.every((word, k) => matches(word, body[i + k]?.term ?? "")));
    const inPaper = section.href.startsWith("paper/") && wanted.some((word) => /^\d/.test(word));
    const score = 8000 * isTable + 4000 * isNamed + 2000 * inPaper + 1000 * wanted.every((word) => has(title, word)) + runs.length;
    return [{ section, score, hit: runs[0] ?? body.find(({ term }) => matches(wanted[0], term)) }];
  }

  function item({ section: { href, page, title, text }, hit }) {
    const [entry, link, extract, mark] = ["li", "a", "p", "mark"].map((tag) => document.createElement(tag));
    Object.assign(link, { href: root === "./" ? href : root + href, textContent: page === title ? title : `${page} › ${title}` });
    const [start, end] = hit ? [hit.at, hit.at + hit.text.length] : [0, 0];
    mark.textContent = text.slice(start, end);
    const before = start > 70 ? text.slice(start - 70, start).replace(/^\S*/, "…") : text.slice(0, start);
    const after = text.length > end + 120 ? text.slice(end, end + 120).replace(/\S*$/, "…") : text.slice(end);
    extract.append(before, mark, after);
    entry.append(link, extract);
    return entry;
  }

  const query = new URLSearchParams(location.search).get("q") ?? "";
  const spelled = spellSign(query);
  const wanted = terms(spelled).map(({ term }) => stem(term));
  document.querySelectorAll('input[name="q"]').forEach((box) => (box.value = query));
  if (!query.trim()) return;
  const found = wanted.length ? SECTIONS.flatMap((section) => judge(section, wanted, nameIn(spelled))) : [];
  found.sort((one, other) => other.score - one.score);
  document.querySelector("#search-results ul").append(...found.map(item));
  document.querySelector("#search-results p").textContent =
    found.length === 1 ? "One section has it." : `${found.length || "No"} sections have it.`;
})();
