/** The board wizard: it lights RAM bits, and the person says where they appear. */
import { clearRefusal, showRefusal } from "./actions.js";
import { get, send } from "./api.js";
import { boardConfig } from "./boards.js";
import { field, find, findAll, make, setText, showTab, wireTabs } from "./dom.js";
import { Screen } from "./screen.js";
import { Sketch } from "./sketch.js";
import { bitsOf, nextStep, range } from "./survey.js";
/** @import { Placing } from "./api.js" */
/** @import { Led } from "./leds.js" */
/** @import { Answer, Answers, Board } from "./survey.js" */

const NUMERALS = [0x06, 0x5b, 0x4f, 0x66, 0x6d, 0x7d, 0x07, 0x7f, 0x6f, 0x3f];
const setup = find("#setup"), form = find("#survey");
/** @type {Placing[]} */
let layout = [];
/** @type {Board} */
let board;
/** @type {Screen} */
let screen;
/** @type {[string, Answer][]} the answers in order, with the marks "ended" and "irregular" */
let said = [];
/** @type {string | Answers | undefined} what is on the board now; undefined while it changes */
let step;
let module = "", picture = 0;

/** A click answers the question, and draws nothing. */
class Pointer extends Sketch {
	/** @param {Led[]} leds */
	set([led]) { answer(led.slot); }
	begin() {}
}

/** @param {Placing[]} placings */
export function offerModules(placings) {
	const select = field(setup, "module"), before = select.value;
	layout = placings;
	const names = new Set(layout.flatMap((panel) => panel.modules.map((it) => it.name)));
	select.replaceChildren(...[...names].map((name) => make("option", { selected: name === before }, name)));
	if (!form.hidden) attempt(advance); // a reload or a restart has put the LED out
}

/**
 * The module's top panel lights the bits, and the others go dark. With no bits, the test ends.
 * @param {string[]} [bits]
 */
async function light(bits) {
	const panels = layout.filter((panel) => panel.modules.some((it) => it.name === module));
	for (const panel of panels) {
		const body = bits ? JSON.stringify({ module, bits: panel === panels.at(-1) ? bits.join(" ") : "" }) : "off";
		await send({ panel: panel.name, command: "test", body });
	}
}

/** @param {string} stage @param {string} prompt */
function showStage(stage, prompt) {
	const isNew = find(`[data-stage=${stage}]`).closest("[hidden]");
	for (const part of findAll("[data-stage]")) part.hidden = !part.dataset.stage?.includes(stage);
	setText("#prompt", prompt);
	// The focus goes to no button, where one more press of Space would answer unread.
	if (isNew) find(stage === "ask" ? "#board .lit" : "#prompt").focus();
}

/**
 * The first picture is easy to read. Together, the later ones show any two LEDs that are swapped.
 * @param {number} slot
 */
function isInPicture(slot) {
	const { width, height, segments } = board, x = slot % width, y = Math.floor(slot / width);
	const round = picture % (1 + Math.ceil(Math.log2(width * height)));
	if (round) return (slot >> round - 1 & 1) === 1;
	if (!segments) return !x || !y || (x - y) % 6 === 0;
	return x >= segments || (x < 8 && (NUMERALS[y % 10] >> Math.min(x, 6) & 1) === 1);
}

async function advance() {
	const answers = new Map(said), ended = answers.delete("ended"), infers = !answers.delete("irregular");
	const next = nextStep(board, answers, infers, ended), asks = typeof next === "string";
	const shown = [...asks ? answers : next].filter(([, slot]) => typeof slot === "number" &&
		(asks || isInPicture(slot)));
	const slots = new Set(shown.map(([, slot]) => slot));
	step = undefined;
	if (!asks) screen.cursor = undefined;
	screen.isLit = (led) => slots.has(led.slot);
	screen.paint();
	await light(asks ? [next] : shown.map(([bit]) => bit));
	step = next;
	clearRefusal();
	if (asks) showStage("ask", `LED ${answers.size + 1}, at RAM bit ${next}: click where it is lit.`);
	else showStage("confirm", `Picture ${picture + 1}: does the board show just this?`);
}

/** After a failure the last answer still stands, and Undo lights its LED again. @param {() => unknown} work */
const attempt = async (work) => {
	try {
		await work();
	} catch (error) {
		showRefusal(setup.hidden ? form : setup, /** @type {Error} */ (error).message);
	}
};

/** @param {Answer} what @param {unknown} [about] */
function answer(what, about = step) {
	if (!step || typeof about !== "string") return;
	said.push([about, what]);
	attempt(advance);
}

async function readSetup() {
	await light();
	module = field(setup, "module").value;
	const chain = module.split(".")[0], [ram, { chains }] = await Promise.all([`chains/${chain}/ram`, "status"].map(get));
	const [name, width, height, digits] = ["name", "width", "height", "digits"].map((it) => field(setup, it).value);
	const { chip } = chains.find((/** @type {{name: string}} */ it) => it.name === chain), segments = +showTab("kind");
	const size = segments ? { width: segments + 2, height: +digits } : { width: +width, height: +height };
	board = { name, chain, chip, ram, segments, ...size, indicators: field(setup, "indicators").checked };
}

async function start() {
	await readSetup();
	const { width, height, segments } = board, all = range(height), count = bitsOf(board.ram).length;
	if (height * (segments || width) > count) {
		throw new Error(`The chip has only ${count} RAM bits. Give the size of one chip's part of the board.`);
	}
	screen = new Screen(segments ? { digits: height, segments, points: all, colons: all } : { width, height }, 1700);
	screen.canvas.ariaLabel = "The board. Move with the arrows, and answer with Space.";
	screen.element.style.setProperty("--columns", `${screen.face.width}`);
	const pointer = new Pointer(screen, () => {});
	pointer.leds = screen.face.leds;
	pointer.enable(true);
	screen.canvas.onclick = (event) => {
		const { x, y } = pointer.pointOf(event);
		answer(pointer.nearest(x, y).slot);
	};
	find("#board").replaceChildren(screen.element);
	[said, picture] = [[], 0];
	await advance();
}

/** @type {Record<string, () => unknown>} */
const BUTTONS = {
	all: () => readSetup().then(() => light(bitsOf(board.ram))),
	dark: () => answer(null),
	indicator: () => field(form, "indicator").reportValidity() && answer(field(form, "indicator").value),
	ended: () => answer(null, "ended"),
	undo() {
		said.pop();
		return advance();
	},
	another() {
		picture++;
		return advance();
	},
	differs() {
		if (board.segments || said.some(([mark]) => mark === "irregular")) {
			throw new Error("Undo the answers back to the wrong one, or stop and start again.");
		}
		said = said.filter(([mark]) => mark !== "ended");
		answer(null, "irregular");
	},
	async right() {
		if (!(step instanceof Map)) return;
		setText("#board-config", boardConfig(board, step));
		await light();
		showStage("done", "This is your board.");
	},
	stop() {
		showStage("setup", "Which board is it?");
		return light();
	},
};

setup.onsubmit = () => attempt(start);
for (const button of findAll("[data-do]")) button.onclick = () => attempt(BUTTONS[button.dataset.do ?? ""]);
wireTabs("kind");
