/** The card of the chosen panel. */
import { act, clearRefusal, showLines } from "./actions.js";
import { counted, field, find, make, setText, wireTabs } from "./dom.js";
import { wireForms } from "./forms.js";
import { refreshLists } from "./lists.js";
import { Screen } from "./screen.js";
import { Sketch } from "./sketch.js";

/** @typedef {import("./api.js").State} State */

const SCREEN_PX = 1700;

/** @type {{name: string, screen: Screen, sketch: Sketch, frame?: import("./api.js").Frame} | undefined} */
let chosen;
let tool = "";

/** @returns {string} */
export const chosenName = () => chosen?.name ?? "";

/**
 * @param {State} state
 * @returns {string}
 */
export const sizeOf = ({ digits, width, height }) => digits ? counted(digits, "digit") : `${width}×${height}`;

/**
 * @param {State} state
 * @returns {string}
 */
function activityOf({ showing, page, power, brightness }) {
  if (showing === "nothing") return power === "off" ? "off" : brightness ? "empty" : "dark";
  const words = { own: "its own content", default: "its default content", page: `page ${page}` };
  return `showing ${words[/** @type {keyof words} */ (showing)] ?? `a ${showing}`}`;
}

/**
 * @param {State} state
 * @returns {void}
 */
export function showState(state) {
  if (state.name !== chosen?.name) return;
  chosen.screen.showState(state);
  setText("#facts", `${sizeOf(state)} · ${activityOf(state)}`);
  setText("#warning", [
    state.missing.length ? `No glyph for ${state.missing.join(" ")}.` : "",
    state.missing_icons.length ? `No icon called ${state.missing_icons.join(", ")}.` : "",
    state.ignored.length ? `No effect here: ${state.ignored.join(", ")}.` : "",
  ].join(" ").trim());
  setText("#pattern", Object.entries(state.test ?? {}).map((pair) => pair.join(" ")).join(" · ") ||
    "These check the wiring. A walk lights each bit of the chips' RAM in turn, and names it here.");

  const settings = find("#settings"), slider = field(settings, "brightness");
  field(settings, "power").checked = state.power === "on";
  field(settings, "blink").value = `${state.blink}`;
  if (!slider.matches(":active")) slider.value = `${state.brightness}`;
  setText("#percent", `${state.brightness}%`);
  field(find("[data-tool=text]"), "speed").placeholder = `${state.speed}`;
  refreshLists(state.name);
}

/**
 * @param {import("./api.js").Frame | undefined} frame
 * @returns {void}
 */
export function showFrame(frame) {
  if (!frame || frame.panel !== chosen?.name) return;
  chosen.frame = frame;
  if (!chosen.sketch.busy) chosen.screen.showFrame(frame);
}

/**
 * @param {import("./api.js").Receipt} receipt
 * @returns {void}
 */
export function showReceipt({ panel, id, event }) {
  if (panel === chosen?.name) setText("#receipt", `${id}: ${event}`);
}

/**
 * @param {State} state
 * @returns {void}
 */
export function choose(state) {
  const panel = state.name, screen = new Screen(state, SCREEN_PX);
  const sketch = new Sketch(screen, (body) => act({ panel, command: "frame", body }, find("[data-tool=draw]")),
    () => showFrame(chosen?.frame));
  if (panel !== chosen?.name) {
    clearRefusal();
    setText("#receipt", "");
    showLines({ panel, command: "text", body: "Hello" });
  }
  chosen = { name: panel, screen, sketch };
  sketch.enable(tool === "draw");
  find("#stage").replaceChildren(screen.element);
  find("#detail").classList.toggle("digits", Boolean(state.digits));
  if (state.digits && tool === "picture") find("[name=tool][value=text]").click();
  setText("#name", panel);
  showState(state);
}

/**
 * @param {{fonts: string[], icons: string[]}} artwork
 * @returns {void}
 */
export function offerArtwork({ fonts, icons }) {
  const select = field(document, "font"), before = select.value;
  select.replaceChildren(make("option", { value: "" }, "auto"),
    ...fonts.map((name) => make("option", { selected: name === before }, name)));
  find("#icons").replaceChildren(...icons.map((value) => make("option", { value })));
}

wireForms(chosenName);
wireTabs("tool", (value) => {
  tool = value;
  chosen?.sketch.enable(tool === "draw");
  if (chosen) refreshLists(chosen.name);
});
find("#wipe").addEventListener("click", () => chosen?.sketch.set(chosen.sketch.leds, false));
