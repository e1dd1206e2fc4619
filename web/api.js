/** The daemon's public API, and the token that it may need. */

/**
 * @typedef {{width?: number, height?: number, digits?: number, segments?: number, points?: number[],
 *   colons?: number[]}} Shape
 * @typedef {{from: string, to: string, days: string[], page: string | null, wake_priority: number | null,
 *   overridden: string[]}} Window
 * @typedef {Shape & {name: string, text: string, brightness: number, blink: number, power: string,
 *   speed: number, effective: {brightness: number, blink: number}, showing: string, page: string | null,
 *   pages: string[], notifications: number, schedule: Window | null, indicators?: Record<string, string>,
 *   test: Record<string, string | number> | null, missing: string[], missing_icons: string[],
 *   ignored: string[]}} State
 * @typedef {{panel: string, frame: string, colons?: number[]}} Frame
 * @typedef {{panel: string, id: string, event: string}} Receipt
 * @typedef {{name: string, chip: string, board: string, modules: number, simulated: boolean,
 *   healthy: boolean, error: string | null, frames: number, bus_errors: number,
 *   repairs: number}} Chain
 * @typedef {{configured: boolean, connected: boolean, error: string | null, host?: string,
 *   port?: number, tls?: boolean, login?: boolean, topic?: string, lacks: string[],
 *   refused: {topic: string, error: string}[]}} Broker
 * @typedef {{version: string, node: string, mqtt: Broker, chains: Chain[],
 *   reload: {error: string | null}, saved_state: {error: string | null, set_aside: string | null},
 *   buttons: {name: string, error: string | null}[],
 *   refusals: {source: string, detail: string, count: number, age: number}[],
 *   following: {panel: string, page: string, topic: string, path: string | null, value: string | null,
 *     age: number, stale: boolean, error: string | null}[]}} Status
 * @typedef {{name: string, chain: string, x: number, y: number, width: number, height: number,
 *   rotate: number, mirror: boolean, ram_mask: string}} Module
 * @typedef {{name: string, width: number, height: number, digits: boolean,
 *   modules: Module[]}} Placing
 *
 * @typedef {object} Action A command for a panel.
 * @property {string} panel
 * @property {string} command
 * @property {string | File | Uint8Array<ArrayBuffer>} body
 * @property {Record<string, string>} [query]
 * @property {{name: string, keys: Record<string, unknown>}} [page] the same content, for the config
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
	/** @param {string} detail @param {number} status */
	constructor(detail, status) {
		super(detail);
		this.status = status;
	}
}

/** */
export const usesToken = () => token !== "";

/** @param {string} path */
const urlOf = (path) => new URL(`api/v1/${path}`, document.baseURI).href;

/** @param {Action} action */
export function actionUrl({ panel, command, query }) {
	const search = new URLSearchParams(query).toString();
	return urlOf(`panels/${panel}/${command}${search && "?"}${search}`);
}

/** @param {string} url @param {RequestInit} [options] @returns {Promise<Response>} */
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

/** @param {string} path @returns {Promise<any>} */
export const get = async (path) => (await request(urlOf(path))).json();

/** @param {string} method @param {string} path @param {Blob | string} [body] @returns {Promise<any>} */
export const change = async (method, path, body) => (await request(urlOf(path), { method, body })).json();

/** The browser would resolve the dots of a name such as `..`. @param {string} name */
export const inPath = (name) => encodeURIComponent(name).replaceAll(".", "%252E");

/** @param {Action} action @returns {Promise<State>} */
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
