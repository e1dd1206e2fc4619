/** What the forms of the chosen panel send. */
import { act, showLines } from "./actions.js";
import { field, find, findAll } from "./dom.js";

/** @typedef {Omit<import("./api.js").Action, "panel">} Order */

/**
 * The fields that are filled in and apply to the panel, by their content keys.
 * @param {HTMLElement} form
 * @returns {Record<string, string | boolean>}
 */
function keysOf(form) {
  const inputs = /** @type {HTMLInputElement[]} */ (findAll("[name]:not([type=file])", form));
  return Object.fromEntries(inputs
    .filter((input) => !input.closest(".digits .pixels"))
    .map((input) => [input.name, input.type === "checkbox" ? input.checked : input.value])
    .filter(([, value]) => value));
}

/**
 * Plain text, where that says it all and cannot be taken for JSON.
 * @param {Record<string, string | boolean>} keys
 * @returns {string}
 */
function payloadOf(keys) {
  const { text = "", ...options } = keys;
  return Object.keys(options).length || /^\s*\{/.test(`${text}`) ? JSON.stringify(keys) : `${text}`;
}

/** @type {Partial<Record<string, (keys: Record<string, string | boolean>) => Order>>} */
const ORDERS = {
  text: ({ text = "", ...options }) => Object.keys(options).length
    ? { command: "show", body: JSON.stringify({ text, ...options }) }
    : { command: "text", body: `${text}` },
  pages: ({ pages = "", ...keys }) =>
    ({ command: `pages/${encodeURIComponent(pages).replaceAll(".", "%252E")}`, body: payloadOf(keys) }),
  notify: (keys) => ({ command: "notify", body: payloadOf(keys) }),
};

/**
 * @param {string} panel
 * @param {File} file
 * @returns {void}
 */
export function sendPicture(panel, file) {
  const form = find("[data-tool=picture]");
  const query = Object.fromEntries(Object.entries(keysOf(form)).map(([key, value]) => [key, `${value}`]));
  act({ panel, command: "bitmap", body: file, query }, form.hidden ? find("#settings") : form);
}

/**
 * @param {() => string} chosen gives the panel's name
 * @returns {void}
 */
export function wireForms(chosen) {
  for (const form of findAll("#detail form")) {
    const order = ORDERS[form.dataset.tool ?? ""];
    form.addEventListener("input", () => order && showLines({ panel: chosen(), ...order(keysOf(form)) }));
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      if (order) act({ panel: chosen(), ...order(keysOf(form)) }, form);
    });
    form.addEventListener("click", ({ target }) => {
      if (target instanceof HTMLButtonElement && target.dataset.send) {
        act({ panel: chosen(), command: target.dataset.send, body: target.value }, form);
      }
    });
  }

  const settings = find("#settings");
  settings.addEventListener("input", ({ target }) => {
    const { name, type, checked, value } = /** @type {HTMLInputElement} */ (target);
    act({ panel: chosen(), command: name, body: type !== "checkbox" ? value : checked ? "on" : "off" }, settings);
  });

  const picture = find("[data-tool=picture]");
  picture.addEventListener("change", () => {
    const file = field(picture, "bitmap").files?.[0];
    if (file) sendPicture(chosen(), file);
  });
}
