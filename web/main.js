/** Shows a card for each panel that the event stream tells of. */
import { listen, send } from "./api.js";
import { draw } from "./leds.js";

/** @type {Map<string, {canvas: HTMLCanvasElement, state: import("./api.js").State}>} */
const cards = new Map();

/**
 * @param {ParentNode} parent
 * @param {string} selector
 * @returns {any}
 */
const find = (parent, selector) => parent.querySelector(selector);

/**
 * @param {string} name
 * @returns {HTMLCanvasElement}
 */
function addCard(name) {
  const card = find(document, "#panel").content.firstElementChild.cloneNode(true);
  card.dataset.panel = find(card, "h2").textContent = name;
  find(card, "form").addEventListener("submit", (/** @type {Event} */ event) => {
    event.preventDefault();
    find(card, ".error").textContent = "";
    send(name, "text", find(card, "input").value)
      .catch((error) => { find(card, ".error").textContent = error.message; });
  });
  find(document, "#panels").append(card);
  return find(card, "canvas");
}

listen({
  link(up) {
    find(document, "#link").textContent = up ? "Live" : "The link is lost; trying again…";
  },
  state(state) {
    const canvas = cards.get(state.name)?.canvas ?? addCard(state.name);
    canvas.ariaLabel = state.text || state.name;
    cards.set(state.name, { canvas, state });
  },
  frame({ panel, frame }) {
    const card = cards.get(panel);
    if (card) draw(card.canvas, card.state, frame);
  },
});
