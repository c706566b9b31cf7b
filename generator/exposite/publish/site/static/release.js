// A release's page: its colour scheme and its citation.
(() => {
  "use strict";

  if (matchMedia("(prefers-color-scheme: dark)").matches) document.body.dataset.mdColorScheme = "slate";

  const address = document.getElementById("address");
  if (!address) return; // The parts of a very large page have no citation.

  // A project without a site_url can only record the path. A web server knows the rest.
  if (location.protocol.startsWith("http") && !address.textContent.includes("://")) {
    const here = location.origin + location.pathname.replace(/\/$/, "/index.html");
    if (decodeURI(here).endsWith(address.textContent)) address.textContent = here;
  }

  const citation = document.getElementById("citation");
  const button = document.getElementById("copy");
  button.hidden = false;
  button.addEventListener("click", async () => {
    getSelection().selectAllChildren(citation);
    try {
      await navigator.clipboard.writeText(citation.textContent);
      button.textContent = "Copied";
    } catch {
      button.textContent = document.execCommand("copy") ? "Copied" : "Selected: press Ctrl+C";
    }
  });
})();
