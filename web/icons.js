/** The dialog in which an icon is chosen, drawn, uploaded or deleted. */
import { clearRefusal, showRefusal } from "./actions.js";
import { change, get, inPath } from "./api.js";
import { fillIn } from "./composer.js";
import { field, find, make } from "./dom.js";
import { Screen } from "./screen.js";
import { Sketch } from "./sketch.js";

/** @typedef {{name: string, source: string, width: number, height: number, frame: string, aliases: string[]}} Icon */

const dialog = /** @type {HTMLDialogElement} */ (find("#picker")), editor = find("#editor");
const search = field(dialog, "search");
const [name, width, height, file] = ["icon", "width", "height", "file"].map((it) => field(editor, it));
/** @type {Icon[]} */
let icons = [];
/** @type {Screen} */
let drawing;

/** The form in which the daemon compares names. @param {string} text */
const keyOf = (text) => text.toLowerCase().replace(/^mdi:|[-_ ]|\ufe0f/g, "");

/** @param {string} chosen */
function choose(chosen) {
	fillIn("icon", chosen);
	dialog.close();
}

/** The icon of just that name comes first, so that Enter takes it. */
function showMatches() {
	const key = keyOf(search.value);
	const rank = (/** @type {Icon} */ it) => 2 * +(keyOf(it.name) === key) + +(it.source !== "built-in");
	const found = icons.filter((it) => [it.name, ...it.aliases].some((word) => keyOf(word).includes(key)));
	find("#icons").replaceChildren(...found.sort((a, b) => rank(b) - rank(a)).map((icon) => {
		const screen = new Screen(icon, 80);
		screen.showFrame(icon);
		return make("button", { type: "button", ariaLabel: icon.name, onclick: () => choose(icon.name) }, screen.element,
			icon.name);
	}));
}

/** @param {string} [frame] @param {Screen} [old] a drawing of another size, to go on with */
function startDrawing(frame, old) {
	if (!width.reportValidity() || !height.reportValidity()) return;
	drawing = new Screen({ width: +width.value, height: +height.value }, 320);
	if (frame) drawing.showFrame({ frame });
	drawing.canvas.ariaLabel = "The icon's LEDs";
	const sketch = new Sketch(drawing, () => {}), lit = old?.face.leds.filter((it) => old.isLit(it));
	sketch.set(sketch.leds.filter(({ x, y }) => lit?.some((it) => it.x === x && it.y === y)), true);
	sketch.enable(true);
	find("#drawing").replaceChildren(drawing.element);
}

/** @param {Error} error */
const refused = (error) => showRefusal(editor, error.message);

async function load() {
	clearRefusal();
	icons = await get("icons");
	showMatches();
}

/** @param {Blob | string} picture */
function keep(picture) {
	const path = `icons/${inPath(name.value)}?size=${Math.max(+width.value, +height.value)}`;
	if (name.reportValidity()) change("PUT", path, picture).then(() => choose(name.value), refused);
}

// The editor starts from the icon that the composer has.
find("#pick").onclick = async () => {
	search.value = "";
	await load().catch(refused);
	const icon = icons.find((it) => keyOf(it.name) === keyOf(field(find("#composer"), "icon").value));
	[name.value, width.value, height.value] = [icon?.name ?? "", `${icon?.width ?? 8}`, `${icon?.height ?? 8}`];
	startDrawing(icon?.frame);
	dialog.showModal();
};
search.oninput = showMatches;
find("#search").onsubmit = () => find("#icons button")?.click();
find("#close").onclick = () => dialog.close();
find("#delete").onclick = () => name.reportValidity() &&
	change("DELETE", `icons/${inPath(name.value)}`).then(load).catch(refused);
find("#blank").onclick = () => startDrawing();
width.onchange = height.onchange = () => startDrawing("", drawing);
editor.onsubmit = () => keep(drawing.face.leds.map((led) => (drawing.isLit(led) ? "#" : ".") +
	(led.x + 1 > drawing.face.width ? "\n" : "")).join(""));
file.onchange = () => {
	const picture = file.files?.[0];
	if (!picture) return;
	name.value ||= picture.name.replace(/\.\w+$/, "").replace(/[^\w-]+/g, "-");
	keep(picture);
	file.value = "";
};
