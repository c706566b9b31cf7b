// Makes the theme's search work on a page that was opened from a folder.
//
// A browser starts no worker from a file, and the theme then hides its search box. So the theme's search script runs in
// a hidden frame instead. The plugin writes the index as a script, which a page may load from a folder.
(() => {
  "use strict";

  if (location.protocol !== "file:" || "IFrameWorker" in window) return;

  const load = (frame, address) =>
    new Promise((resolve, reject) => {
      const script = frame.document.createElement("script");
      Object.assign(script, { src: address, onload: resolve, onerror: reject });
      frame.document.head.append(script);
    });

  class FrameWorker extends EventTarget {
    #address;
    #frame;

    constructor(address) {
      super();
      this.#address = new URL(address, location.href).href;
    }

    // The frame is made when the reader first searches.
    async postMessage(data) {
      const frame = await (this.#frame ??= this.#start());
      frame.dispatchEvent(new MessageEvent("message", { data }));
    }

    async #start() {
      const element = Object.assign(document.createElement("iframe"), { hidden: true });
      const frame = document.body.appendChild(element).contentWindow;
      frame.postMessage = (data) => this.dispatchEvent(new MessageEvent("message", { data }));
      frame.importScripts = async (...addresses) => {
        for (const address of addresses) await load(frame, address);
      };
      await load(frame, this.#address);
      return frame;
    }
  }

  // The search script looks for this name to learn that it runs in a frame, and then finds its language files.
  window.IFrameWorker = FrameWorker;
  window.Worker = new Proxy(Worker, {
    construct: (Native, [address, options]) =>
      /\/workers\/search\./.test(address) ? new FrameWorker(address) : new Native(address, options),
  });
})();
