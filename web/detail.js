/** The card of the chosen panel. */
import { act, clearRefusal, showLines } from "./actions.js";
import { composed, wireComposer } from "./composer.js";
import { counted, field, find, make, setText, wireTabs } from "./dom.js";
import { wireForms } from "./forms.js";
import { refreshLists } from "./lists.js";
import { Screen } from "./screen.js";
import { Sketch } from "./sketch.js";
import { activityOf, omissionsOf } from "./status.js";
/** @import { Frame, Receipt, State } from "./api.js" */

const SCREEN_PX = 1700;

/** @type {{name: string, screen: Screen, sketch: Sketch, frame?: Frame} | undefined} */
let chosen;
let tool = "";

/** */
export const chosenName = () => chosen?.name ?? "";

/** @param {State} state */
export const sizeOf = ({ digits, width, height }) => digits ? counted(digits, "digit") : `${width}×${height}`;

/** @param {State} state */
export function showState(state) {
	if (state.name !== chosen?.name) return;
	chosen.screen.showState(state);
	setText("#facts", `${sizeOf(state)} · ${activityOf(state)}`);
	setText("#warning", omissionsOf(state).join(" "));
	setText("#pattern", Object.entries(state.test ?? {}).map((pair) => pair.join(" ")).join(" · ") ||
		"These check the wiring. A walk lights each bit of the chips' RAM in turn, and names it here.");

	const settings = find("#settings"), slider = field(settings, "brightness");
	field(settings, "power").checked = state.power === "on";
	field(settings, "blink").value = `${state.blink}`;
	if (!slider.matches(":active")) slider.value = `${state.brightness}`;
	setText("#percent", `${state.brightness}%`);
	for (const [name, value] of Object.entries(state.indicators ?? {})) {
		field(settings, `indicators/${name}`).value = value;
	}
	field(find("#composer"), "speed").placeholder = `${state.speed}`;
	refreshLists(state.name);
}

/** @param {Frame | undefined} frame */
export function showFrame(frame) {
	if (!frame || frame.panel !== chosen?.name) return;
	chosen.frame = frame;
	if (!chosen.sketch.busy) chosen.screen.showFrame(frame);
}

/** @param {Receipt} receipt */
export function showReceipt({ panel, id, event }) {
	if (panel === chosen?.name) setText("#receipt", `${id}: ${event}`);
}

/** An empty form would give the lines that clear the panel, so they greet instead. */
function offerLines() {
	const action = composed(chosenName());
	showLines(action.body ? action : { ...action, body: "Hello", page: { ...action.page, keys: { text: "Hello" } } });
}

/** @param {State} state */
export function choose(state) {
	const panel = state.name, screen = new Screen(state, SCREEN_PX);
	const sketch = new Sketch(screen, (body) => act({ panel, command: "frame", body }, find("[data-tool=draw]")),
		() => showFrame(chosen?.frame));
	if (panel !== chosen?.name) {
		clearRefusal();
		setText("#receipt", "");
	}
	chosen = { name: panel, screen, sketch };
	sketch.enable(tool === "draw");
	find("#stage").replaceChildren(screen.element);
	find("#detail").classList.toggle("digits", Boolean(state.digits));
	if (state.digits && tool === "picture") find("[name=tool][value=text]").click();
	find("#indicators").replaceChildren(...Object.keys(state.indicators ?? {}).map((name) => make("label", {}, name,
		make("select", { name: `indicators/${name}` }, ...["off", "on", "blink"].map((it) => make("option", {}, it))))));
	setText("#name", panel);
	offerLines();
	showState(state);
}

/** @param {{fonts: string[]}} artwork */
export function offerFonts({ fonts }) {
	const select = field(document, "font"), before = select.value;
	select.replaceChildren(make("option", { value: "" }, "auto"),
		...fonts.map((name) => make("option", { selected: name === before }, name)));
}

wireForms(chosenName);
wireComposer(chosenName);
wireTabs("tool", (value) => {
	tool = value;
	chosen?.sketch.enable(tool === "draw");
	if (chosen) refreshLists(chosen.name);
	if (chosen && !find("#composer").hidden) offerLines();
});
find("#wipe").addEventListener("click", () => chosen?.sketch.set(chosen.sketch.leds, false));
