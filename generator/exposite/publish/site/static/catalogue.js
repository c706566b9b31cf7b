// Adds the counters' buttons, the filter and sorting to the catalogue. Without this script, its tables are plain.
(() => {
  "use strict";

  const tables = [...document.querySelectorAll("table.catalogue")];
  if (tables.length === 0) return;

  const VERDICTS = ["exceeds", "evaluation-required", "compliant", "exempt"];
  const counters = [...document.querySelectorAll(".counts li")];
  const kinds = counters.map((counter) => counter.dataset.only);
  const plain = (text) => text.normalize("NFKD").replace(/[\u0300-\u036f]/g, "").toLowerCase();
  const words = (cell) => [...cell.childNodes].map((node) => node.textContent).join(" ");

  const entryOf = (row) => {
    const verdict = VERDICTS.find((name) => row.querySelector(`.verdict.${name}`));
    const reasons = kinds.filter((kind) => row.querySelector(`.reason.${kind}`));
    // A market's link ends in the id of its rule set, which the filter finds too.
    const ruleSets = [...row.querySelectorAll(".verdict ~ a")].map((link) => link.hash);
    return {
      row,
      verdict,
      kinds: verdict && reasons.length === 0 ? ["settled"] : reasons,
      text: plain([...[...row.cells].map(words), ...ruleSets].join(" ")),
      parts: [...row.querySelectorAll(".part")].map((element) => ({ element, text: plain(element.textContent) })),
    };
  };
  const listings = tables.map((table) => ({ table, entries: [...table.tBodies[0].rows].map(entryOf) }));
  const total = listings.reduce((count, { entries }) => count + entries.length, 0);

  const buttonAround = (element) => {
    const button = Object.assign(document.createElement("button"), { type: "button" });
    button.append(...element.childNodes);
    return element.appendChild(button);
  };

  // Each typed word must occur in a row. A band counts as one word, so that "band 2" or "B2" does not find band 25.
  const testsFor = (typed) =>
    [...plain(typed).matchAll(/(?:band\s*n?|b)(\d{1,3})(?=\s|$)|\S+/g)].map(([word, band]) => {
      if (!band) return (text) => text.includes(word);
      const pattern = new RegExp(`\\b(band |b)${band}\\b`);
      return (text) => pattern.test(text);
    });

  const bar = Object.assign(document.createElement("p"), { className: "filter" });
  const input = bar.appendChild(document.createElement("input"));
  input.type = "search";
  input.placeholder = "Name, ID, antenna, module, band or market";
  input.setAttribute("aria-label", "Filter the catalogue");
  const status = bar.appendChild(document.createElement("output"));
  tables[0].closest("section").before(bar);

  let only = null;
  const filter = () => {
    const tests = testsFor(input.value);
    let shown = 0;
    for (const { table, entries } of listings) {
      for (const { row, kinds: ownKinds, text, parts } of entries) {
        row.hidden = !((!only || ownKinds.includes(only)) && tests.every((test) => test(text)));
        // An antenna, module or band is shown only while it explains why its row was found.
        const best = Math.max(1, ...parts.map((part) => (part.score = tests.filter((test) => test(part.text)).length)));
        const matching = parts.filter((part) => part.score === best).slice(0, 3);
        for (const part of parts) part.element.classList.toggle("matches", matching.includes(part));
      }
      const visible = entries.filter(({ row }) => !row.hidden).length;
      table.closest("section").hidden = visible === 0;
      shown += visible;
    }
    status.textContent = shown === 0 ? "Nothing matches." : shown < total ? `Showing ${shown} of ${total}` : "";
  };
  input.addEventListener("input", filter);
  filter();

  const buttons = counters.map(buttonAround);
  buttons.forEach((button, index) => {
    button.disabled = counters[index].classList.contains("zero");
    button.setAttribute("aria-pressed", "false");
    button.addEventListener("click", () => {
      only = only === kinds[index] ? null : kinds[index];
      buttons.forEach((other, place) => other.setAttribute("aria-pressed", String(kinds[place] === only)));
      filter();
    });
  });

  // A device without a margin is the tightest if no method applies to it, and the loosest if it passes.
  const margin = (entry, cell) => {
    const value = parseFloat(cell.textContent.replace("−", "-"));
    return Number.isNaN(value) ? (VERDICTS.indexOf(entry.verdict) < 2 ? -1e9 : 1e9) : value;
  };
  const SORT_KEYS = {
    "Needs attention": (entry) => kinds.indexOf(entry.kinds[0]),
    Verdict: (entry) => VERDICTS.indexOf(entry.verdict),
    "Pass margin": margin,
  };
  const collator = new Intl.Collator(undefined, { numeric: true });
  for (const { table, entries } of listings) {
    const headers = [...table.tHead.rows[0].cells];
    // The page is written in the order of the first of these columns that the table has.
    const titled = (title) => headers.find((header) => header.textContent === title);
    (titled("Needs attention") ?? titled("Pass margin") ?? headers[0]).setAttribute("aria-sort", "ascending");
    headers.forEach((header, column) => {
      const key = SORT_KEYS[header.textContent] ?? ((_, cell) => words(cell));
      for (const { row } of entries) {
        row.cells[column].dataset.heading = header.textContent;
        row.cells[column].classList.toggle("blank", row.cells[column].textContent === "—");
      }
      buttonAround(header).addEventListener("click", () => {
        const sign = header.getAttribute("aria-sort") === "ascending" ? -1 : 1;
        for (const other of headers) other.removeAttribute("aria-sort");
        header.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
        const keyed = entries.map((entry) => [key(entry, entry.row.cells[column]), entry.row]);
        keyed.sort(([a], [b]) => sign * (typeof a === "number" ? a - b : collator.compare(a, b)));
        table.tBodies[0].replaceChildren(...keyed.map(([, row]) => row));
      });
    });
  }
})();
