/** The daemon's public API. */

/**
 * @typedef {object} State
 * @property {string} name
 * @property {number} [width]
 * @property {number} [height]
 * @property {number} [digits]
 * @property {string} text
 */

/** @typedef {{panel: string, frame: string}} Frame */

/**
 * Sends a command, and throws the daemon's reason if it is refused.
 * @param {string} panel
 * @param {string} command
 * @param {string} body
 * @returns {Promise<void>}
 */
export async function send(panel, command, body) {
  const response = await fetch(`api/v1/panels/${panel}/${command}`, { method: "POST", body });
  if (!response.ok) throw new Error((await response.json()).detail);
}

/**
 * @param {{link: (up: boolean) => void, state: (state: State) => void,
 *          frame: (frame: Frame) => void}} on
 * @returns {void}
 */
export function listen(on) {
  const events = new EventSource("api/v1/events");
  events.addEventListener("open", () => on.link(true));
  events.addEventListener("error", () => on.link(false));
  events.addEventListener("state", (event) => on.state(JSON.parse(event.data)));
  events.addEventListener("frame", (event) => on.frame(JSON.parse(event.data)));
}
