// On a phone, the style sheet shows each row of a wide table as a block. Each cell then needs its column's title.
(() => {
  "use strict";

  const narrow = matchMedia("screen and (max-width: 44em)");
  const label = () => {
    for (const table of document.querySelectorAll("table.stacked")) table.classList.remove("stacked");
    if (!narrow.matches) return;
    for (const table of document.querySelectorAll(".scroll > table:not(.steps, .markets, .history, .catalogue)")) {
      const titles = [...(table.tHead?.rows[0].cells ?? [])].map((cell) => cell.textContent);
      if (titles.length < 3) continue;
      table.classList.add("stacked");
      for (const row of table.tBodies[0].rows) {
        [...row.cells].forEach((cell, column) => {
          cell.dataset.heading = titles[column];
          cell.classList.toggle("long", cell.textContent.length > 20 || cell.textContent.includes("→") || cell.querySelector("math") !== null);
        });
      }
    }
  };
  label();
  narrow.addEventListener("change", label);
})();
