/** Follows the daemon's events, and keeps the header and the list of panels. */
import { noteStatus } from "./actions.js";
import { get, listen } from "./api.js";
import { buildComposer } from "./composer.js";
import * as detail from "./detail.js";
import { counted, field, find, make, setText, wireTabs } from "./dom.js";
import { sendPicture } from "./forms.js";
import "./icons.js";
import { askToken } from "./login.js";
import { Screen } from "./screen.js";
import { watchStatus } from "./status.js";
import { showWiring } from "./wiring.js";
import { offerModules } from "./wizard.js";
/** @import { Frame, Placing, State, Status } from "./api.js" */

const THUMBNAIL_PX = 520;

/** @type {Map<string, {state: State, screen: Screen, frame?: Frame}>} */
const panels = new Map();
/** @type {Placing[]} */
let layout = [];

/** @param {string} selector @param {string} text @param {boolean} good */
function setBadge(selector, text, good) {
	setText(selector, text);
	Object.assign(find(selector), { className: good ? "badge good" : "badge bad", hidden: !text });
}

/** @param {string} name */
function choose(name) {
	const panel = panels.get(name);
	if (!panel) return;
	field(find(`[data-panel="${name}"]`), "panel").checked = true;
	history.replaceState(null, "", `#panel=${name}`);
	detail.choose(panel.state);
	detail.showFrame(panel.frame);
}

/** @param {State} state */
function addPanel(state) {
	const { name } = state, screen = new Screen(state, THUMBNAIL_PX);
	panels.set(name, { state, screen });
	const entry = make("label", {},
		make("input", { type: "radio", name: "panel", ariaLabel: name, onchange: () => choose(name) }),
		make("span", { className: "title" }, make("b", {}, name),
			make("span", { className: "hint" }, detail.sizeOf(state))),
		screen.element);
	entry.dataset.panel = name;
	return entry;
}

/** @type {Record<string, (data: any) => void>} */
const EVENTS = {
	/** @param {Status} status */
	status(status) {
		const { node, version, mqtt, chains } = status;
		const failed = chains.filter((chain) => !chain.healthy).length;
		document.title = `${node} · ledmatrixd`;
		setText("#node", node);
		setText("#version", `This is ledmatrixd ${version}.`);
		setBadge("#health", failed ? `${counted(failed, "chain")} failed` : "", false);
		setBadge("#broker", !mqtt.configured ? "" : mqtt.connected ? "Broker" : "No broker", mqtt.connected);
		find("#broker").title = mqtt.error ?? "";
		showWiring(layout, chains);
		noteStatus(status);
	},
	/** @param {State} state */
	state(state) {
		const panel = panels.get(state.name);
		if (panel) panel.state = state;
		panel?.screen.showState(state);
		detail.showState(state);
	},
	/** @param {Frame} frame */
	frame(frame) {
		const panel = panels.get(frame.panel);
		if (panel) panel.frame = frame;
		panel?.screen.showFrame(frame);
		detail.showFrame(frame);
	},
	receipt: detail.showReceipt,
};

/** The config may have changed while the link was down, so everything is built anew. */
async function opened() {
	const [states, placings, artwork, api] = await Promise.all(["panels", "layout", "artwork", "openapi.json"].map(get));
	if (!find("#parts label")) buildComposer(api);
	layout = placings;
	panels.clear();
	find("#list").replaceChildren(...states.map(addPanel));
	detail.offerFonts(artwork);
	offerModules(layout);
	const asked = new URLSearchParams(location.hash.slice(1)).get("panel") ?? "";
	choose(panels.has(asked) ? asked : states[0].name);
	find("main").hidden = false;
	document.body.classList.remove("offline");
	setBadge("#link", "Live", true);
}

function lost() {
	document.body.classList.add("offline");
	setBadge("#link", "The link is lost. Reconnecting…", false);
}

wireTabs("view", (view) => watchStatus(view === "status"));
addEventListener("submit", (event) => event.preventDefault());
addEventListener("dragover", (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault());
addEventListener("drop", (event) => {
	const file = event.dataTransfer?.files[0];
	if (!file || find("dialog[open]")) return;
	event.preventDefault();
	const entry = /** @type {HTMLElement} */ (event.target).closest("[data-panel]");
	if (entry instanceof HTMLElement) choose(entry.dataset.panel ?? "");
	sendPicture(detail.chosenName(), file);
});
listen({
	opened, lost, event: (name, data) => EVENTS[name]?.(data),
	askToken(wrong) {
		setBadge("#link", "Locked", false);
		return askToken(wrong);
	},
});
