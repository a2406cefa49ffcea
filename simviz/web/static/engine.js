// The page's line to Python, which runs in the local server or in a worker.

import { maxRequest, site } from "./config.js";
import { EngineError } from "./engine-error.js";
import { serverPython } from "./engine-server.js";
import { workerPython } from "./engine-worker.js";

export { EngineError };

/**
 * One Python session.
 * @typedef {object} Python
 * @property {(request: string) => Promise<string>} respond Called once the last call has settled.
 * @property {() => void} kill
 */

/**
 * @typedef {object} Engine
 * @property {(message: object) => Promise<any>} request
 *   Requests are answered in order, once Python is ready.
 * @property {() => Promise<void>} restart
 *   Kill Python and start a fresh session. Pending requests reject, with the kind "stopped".
 * @property {Promise<any>} preview
 *   On the static site, the reply that opens the first example; otherwise null.
 */

/**
 * @param {(text: string) => void} onStatus Told how far loading is, and "" when it is over.
 * @returns {Engine}
 */
export function connect(onStatus) {
  /** @param {boolean} first */
  const start = (first) => (site ? workerPython(site, onStatus) : serverPython(first));
  const preview = site ? fetchPreview() : Promise.resolve(null);
  let python = start(true);
  /** @type {Promise<unknown>} */
  let last = Promise.resolve();
  /** @type {Set<(error: EngineError) => void>} */
  const pending = new Set();

  return {
    preview,

    async request(message) {
      const text = JSON.stringify(message);
      if (new TextEncoder().encode(text).length > maxRequest) {
        const most = `${maxRequest / 1e6} MB`;
        const sentence = `This is more than the page can take (${most}): use simviz in a terminal.`;
        throw new EngineError("oversized", sentence);
      }
      const asked = python;
      return new Promise((resolve, reject) => {
        pending.add(reject);
        last = last
          .then(() => (pending.has(reject) ? asked.respond(text) : "null"))
          .then((reply) => resolve(JSON.parse(reply)))
          .catch(reject)
          .finally(() => pending.delete(reject));
      });
    },

    async restart() {
      python.kill();
      for (const reject of pending) {
        reject(new EngineError("stopped", "Python was stopped: try a smaller system."));
      }
      pending.clear();
      last = Promise.resolve();
      python = start(false);
    },
  };
}

/** The page works without a preview, only later. */
async function fetchPreview() {
  try {
    return await (await fetch(new URL("preview.json", import.meta.url))).json();
  } catch {
    return null;
  }
}
