/** The daemon's public API, and the token that it may need. */

/**
 * @typedef {object} State
 * @property {string} name
 * @property {number} [width]
 * @property {number} [height]
 * @property {number} [digits]
 * @property {number[]} [points]
 * @property {number[]} [colons]
 * @property {string} text
 * @property {number} brightness
 * @property {{brightness: number, blink: number}} effective
 * @property {number} blink
 * @property {string} power
 * @property {number} speed
 * @property {string} showing
 * @property {string | null} page
 * @property {Record<string, string | number> | null} test
 * @property {string[]} missing
 * @property {string[]} missing_icons
 * @property {string[]} ignored
 *
 * @typedef {{panel: string, frame: string, colons?: number[]}} Frame
 * @typedef {{panel: string, id: string, event: string}} Receipt
 * @typedef {{name: string, chip: string, board: string, modules: number, simulated: boolean,
 *   healthy: boolean, error: string | null, frames: number, bus_errors: number,
 *   repairs: number}} Chain
 * @typedef {{configured: boolean, connected: boolean, error: string | null, host?: string,
 *   port?: number, tls?: boolean, login?: boolean, topic?: string}} Broker
 * @typedef {{version: string, node: string, mqtt: Broker, chains: Chain[], reload: {count: number}}} Status
 * @typedef {{name: string, chain: string, x: number, y: number, width: number, height: number,
 *   rotate: number, mirror: boolean}} Module
 * @typedef {{name: string, width: number, height: number, digits: boolean,
 *   modules: Module[]}} Placing
 *
 * @typedef {object} Action A command for a panel.
 * @property {string} panel
 * @property {string} command
 * @property {string | File | Uint8Array<ArrayBuffer>} body
 * @property {Record<string, string>} [query]
 *
 * @typedef {object} Listener
 * @property {() => Promise<void>} opened before the first event of a stream
 * @property {() => void} lost
 * @property {(wrong: boolean) => Promise<string>} askToken
 * @property {(name: string, data: any) => void} event
 */

const RETRY_MS = 1000;
const SILENCE_MS = 25000; // the daemon's heartbeat comes every 10 s
const TOKEN_KEY = "ledmatrixd-token";

let token = "";
try {
  token = localStorage.getItem(TOKEN_KEY) ?? "";
} catch { /* storage is switched off */ }

export class Refusal extends Error {
  /**
   * @param {string} detail
   * @param {number} status
   */
  constructor(detail, status) {
    super(detail);
    this.status = status;
  }
}

/** @returns {boolean} */
export const usesToken = () => token !== "";

/**
 * @param {string} path
 * @returns {string}
 */
const urlOf = (path) => new URL(`api/v1/${path}`, document.baseURI).href;

/**
 * @param {Action} action
 * @returns {string}
 */
export function actionUrl({ panel, command, query }) {
  const search = new URLSearchParams(query).toString();
  return urlOf(`panels/${panel}/${command}${search && "?"}${search}`);
}

/**
 * @param {string} url
 * @param {RequestInit} [options]
 * @returns {Promise<Response>}
 */
async function request(url, options) {
  // A header takes bytes, and a token may be any UTF-8.
  const bytes = String.fromCharCode(...new TextEncoder().encode(token));
  const headers = token ? { Authorization: `Bearer ${bytes}` } : undefined;
  const response = await fetch(url, { ...options, headers }).catch(() => {
    throw new Refusal("the daemon cannot be reached", 0);
  });
  if (response.ok) return response;
  const problem = await response.json().catch(() => ({}));
  throw new Refusal(problem.detail ?? `the answer was ${response.status}`, response.status);
}

/**
 * @param {string} path
 * @returns {Promise<any>}
 */
export const get = async (path) => (await request(urlOf(path))).json();

/**
 * @param {Action} action
 * @returns {Promise<State>}
 */
export async function send(action) {
  const { body } = action;
  // A blob has no type, so that nothing is read into a label.
  return (await request(actionUrl(action), { method: "POST", body: new Blob([body]) })).json();
}

/**
 * EventSource cannot send a header, so this reads the stream itself.
 * @param {Listener} listener
 * @returns {Promise<boolean>} Whether it ended because the daemon has reloaded its config.
 */
async function readStream(listener) {
  /** @type {number | undefined} */
  let reloads;
  const abort = new AbortController();
  let silence = setTimeout(() => abort.abort(), SILENCE_MS);
  try {
    const { body } = await request(urlOf("events"), { signal: abort.signal });
    const reader = /** @type {ReadableStream} */ (body).pipeThrough(new TextDecoderStream()).getReader();
    await listener.opened();
    for (let rest = "", part; !(part = await reader.read()).done;) {
      clearTimeout(silence);
      silence = setTimeout(() => abort.abort(), SILENCE_MS);
      const events = (rest + part.value).split("\n\n");
      rest = events.pop() ?? "";
      for (const event of events) {
        const found = /^event: (\w+)\ndata: (.*)/s.exec(event);
        if (!found) continue;
        const data = JSON.parse(found[2]);
        // A reload may have changed the panels, so the page is built anew on a fresh stream.
        if (found[1] === "status" && (reloads ??= data.reload.count) !== data.reload.count) return true;
        listener.event(found[1], data);
      }
    }
    return false;
  } finally {
    clearTimeout(silence);
    abort.abort();
  }
}

/**
 * Follows the event stream for ever.
 * @param {Listener} listener
 * @returns {Promise<never>}
 */
export async function listen(listener) {
  for (;;) {
    const end = await readStream(listener).catch((error) => error);
    if (end instanceof Refusal && end.status === 401) {
      token = await listener.askToken(usesToken());
      try {
        localStorage.setItem(TOKEN_KEY, token);
      } catch { /* then it is asked for again next time */ }
    } else if (end !== true) {
      listener.lost();
      await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
    }
  }
}
