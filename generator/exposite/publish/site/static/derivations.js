// Shows one market at a time, and opens the market and the folds that a link points into. Printing opens every fold.
(() => {
  "use strict";

  const markets = [...document.querySelectorAll("section.market")];
  const tabs = document.querySelector("nav.market-tabs");

  // Without an argument, this shows all markets.
  const show = (chosen) => {
    for (const market of markets) {
      const isClosed = Boolean(chosen) && market !== chosen;
      const link = `a[href$="#${market.querySelector("h2").id}"]`;
      market.classList.toggle("closed", isClosed);
      tabs.querySelector(link).setAttribute("aria-current", String(market === chosen));
      for (const entry of document.querySelectorAll(`.md-nav--secondary ${link}`)) {
        entry.parentElement.classList.toggle("closed-market", isClosed);
      }
    }
    tabs.querySelector("button").setAttribute("aria-pressed", String(!chosen));
  };

  const targetOf = (hash) => {
    try {
      return document.getElementById(decodeURIComponent(hash.slice(1)));
    } catch {
      return document.getElementById(hash.slice(1)); // It was not percent-encoded.
    }
  };

  const reveal = (hash) => {
    const target = targetOf(hash);
    if (!target) return;
    // On the page of a very large device, the anchor stands beside a link to the page that has its content.
    const part = target.closest(".moved")?.querySelector("a[href]");
    if (part) return location.replace(part.href + hash);
    const closed = target.closest("section.market.closed");
    if (closed) show(closed);
    for (let node = target; node; node = node.parentElement) {
      if (node instanceof HTMLDetailsElement) node.open = true;
    }
    // A browser does not scroll to what was hidden when it looked, and closing a market moves what is below it.
    target.scrollIntoView();
  };

  if (tabs) {
    const all = Object.assign(document.createElement("button"), { type: "button", textContent: "All markets" });
    tabs.append(all);
    tabs.classList.add("ready");
    tabs.addEventListener("click", (event) => {
      const link = event.target.closest("a");
      if (event.target === all) show();
      if (!link || event.ctrlKey || event.metaKey || event.shiftKey) return;
      event.preventDefault();
      event.stopPropagation();
      show(targetOf(link.hash).closest("section.market"));
      history.replaceState(history.state, "", link.hash);
    });
    show(markets.find((market) => market.classList.contains("first")));
  }

  reveal(location.hash);
  addEventListener("hashchange", () => reveal(location.hash));
  addEventListener("click", (event) => {
    const link = event.target.closest?.('a[href^="#"]');
    if (link && link.hash === location.hash) reveal(link.hash);
  });

  let folded = [];
  addEventListener("beforeprint", () => {
    folded = [...document.querySelectorAll("details:not([open])")];
    for (const details of folded) details.open = true;
  });
  addEventListener("afterprint", () => {
    for (const details of folded) details.open = false;
  });
})();
