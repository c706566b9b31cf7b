// Filter and sort for the catalogue, which is a plain table without this script.
(() => {
  "use strict";

  const table = document.querySelector("table.catalogue");
  if (!table) return;

  const VERDICTS = ["exceeds", "evaluation-required", "compliant", "exempt"];
  const plain = (text) => text.normalize("NFKD").replace(/[\u0300-\u036f]/g, "").toLowerCase();
  const words = (cell) => [...cell.childNodes].map((node) => node.textContent).join(" ");
  const rows = [...table.tBodies[0].rows].map((row) => ({
    row,
    // A market's link ends in the id of its rules, which the filter finds too.
    text: plain([...[...row.cells].map(words), ...[...row.querySelectorAll("a")].map((link) => link.hash)].join(" ")),
    question: row.querySelector(".verdict ~ b") !== null,
    worse: row.querySelector("td:last-child:not(.r) > b") !== null,
    verdict: VERDICTS.find((verdict) => row.querySelector(`.verdict.${verdict}`)),
  }));

  const buttonAround = (element) => {
    const button = document.createElement("button");
    button.type = "button";
    button.append(...element.childNodes);
    element.append(button);
    return button;
  };

  const bar = document.createElement("p");
  bar.className = "filter";
  const input = bar.appendChild(document.createElement("input"));
  input.type = "search";
  input.placeholder = "Filter by name, model, ID, tag or market";
  input.setAttribute("aria-label", "Filter the catalogue");
  const shown = bar.appendChild(document.createElement("output"));
  table.parentElement.before(bar);

  let only = null;
  const filter = () => {
    const wanted = plain(input.value).split(/\s+/);
    let count = 0;
    for (const entry of rows) {
      const chosen = !only || entry.verdict === only || entry[only] === true;
      entry.row.hidden = !(chosen && wanted.every((word) => entry.text.includes(word)));
      if (!entry.row.hidden) count += 1;
    }
    shown.textContent = `${count} of ${rows.length} devices`;
  };
  input.addEventListener("input", filter);
  filter();

  const counts = [...document.querySelectorAll(".counts li")].map((item) => [item.dataset.only, buttonAround(item)]);
  for (const [kind, button] of counts) {
    button.setAttribute("aria-pressed", "false");
    button.addEventListener("click", () => {
      only = only === kind ? null : kind;
      for (const [other, each] of counts) each.setAttribute("aria-pressed", String(other === only));
      filter();
    });
  }

  // A device without a margin is the tightest if no method applies to it, and the loosest if it passes.
  const margin = (entry, cell) => {
    const value = parseFloat(cell.textContent.replace("−", "-"));
    return Number.isNaN(value) ? (VERDICTS.indexOf(entry.verdict) < 2 ? -1e9 : 1e9) : value;
  };
  const collator = new Intl.Collator(undefined, { numeric: true });
  const headers = [...table.tHead.rows[0].cells];
  headers.forEach((header, column) => {
    const isVerdict = header.textContent === "Verdict";
    const isMargin = header.classList.contains("r");
    if (isMargin) header.setAttribute("aria-sort", "ascending");
    for (const { row } of rows) row.cells[column].dataset.heading = header.textContent;
    const key = (entry) => {
      const cell = entry.row.cells[column];
      return isVerdict ? VERDICTS.indexOf(entry.verdict) : isMargin ? margin(entry, cell) : words(cell);
    };
    buttonAround(header).addEventListener("click", () => {
      const sign = header.getAttribute("aria-sort") === "ascending" ? -1 : 1;
      for (const other of headers) other.removeAttribute("aria-sort");
      header.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
      const keyed = rows.map((entry) => [key(entry), entry.row]);
      keyed.sort(([a], [b]) => sign * (typeof a === "number" ? a - b : collator.compare(a, b)));
      table.tBodies[0].replaceChildren(...keyed.map(([, row]) => row));
    });
  });
})();
