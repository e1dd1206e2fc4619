/** The view that says why nothing is showing. */
import { get } from "./api.js";
import { badge, card, counted, find, make } from "./dom.js";
/** @import { Placing, State, Status } from "./api.js" */

const POLL_MS = 1000; // a refusal or a followed value causes no event
let poll = 0;

/** @param {unknown[]} lines @returns {string[]} */
const sentences = (lines) => lines.filter(Boolean).map(String);

/** @param {number} seconds */
const ago = (seconds) => seconds < 100 ? `${Math.floor(seconds)} s ago`
	: seconds < 6000 ? `${Math.round(seconds / 60)} min ago` : `${Math.round(seconds / 3600)} h ago`;

/** @param {State} state */
export function activityOf({ showing, page, power, brightness }) {
	if (showing === "nothing") return power === "off" ? "off" : brightness ? "empty" : "dark";
	const words = { own: "its own content", default: "its default content", page: `page ${page}` };
	return `showing ${words[/** @type {keyof words} */ (showing)] ?? `a ${showing}`}`;
}

/** @param {State} state */
export const omissionsOf = ({ missing, missing_icons: icons, ignored }) => sentences([
	missing.length && `No glyph for ${missing.join(" ")}.`,
	icons.length && `No icon called ${icons.join(", ")}.`,
	ignored.length && `No effect here: ${ignored.join(", ")}.`,
]);

/** @param {string} title @param {unknown[]} faults @param {unknown[]} notes */
function report(title, faults, notes) {
	const errors = sentences(faults);
	return card(title, badge(errors.length ? "Check" : "Fine", !errors.length),
		...errors.map((it) => make("p", { className: "error" }, it)),
		...sentences(notes).map((it) => make("p", { className: "hint" }, it)));
}

/** @param {Placing} a @param {Placing} b */
const overlap = (a, b) => a.modules.some((m) => b.modules.some((n) => m.name === n.name &&
	BigInt(`0x${m.ram_mask}`) & BigInt(`0x${n.ram_mask}`)));

/** @param {State[]} states @param {number} index @param {Placing[]} layout @param {Status} status */
function panelReport(states, index, layout, status) {
	const state = states[index], { schedule, showing, power, brightness, notifications } = state;
	const chains = status.chains.filter(({ name }) => layout[index].modules.some((it) => it.chain === name));
	const above = states.filter((it, at) => at > index && it.showing !== "nothing" && overlap(layout[index], layout[at]));
	return report(state.name, [
		...chains.map((it) => !it.healthy && `The chain ${it.name} has failed: ${it.error}`),
		power === "off" && "Its power is off.", !brightness && "Its brightness is 0.",
		showing === "test" && "A test pattern covers its content.",
		showing === "nothing" && power === "on" && brightness &&
			(state.pages.length ? "Every page is skipped for now." : "It has no content."),
		notifications && showing !== "notification" && `${counted(notifications, "notification")} must wait.`,
		...above.map((it) => `The panel ${it.name} covers it.`), ...omissionsOf(state),
	], [
		showing !== "nothing" && `It is ${activityOf(state)}.`,
		schedule &&
			`The schedule's window from ${schedule.from} to ${schedule.to} on ${schedule.days.join(", ")} is in force.`,
		schedule?.page && `It shows only the page ${schedule.page}.`,
		typeof schedule?.wake_priority === "number" &&
			`Notifications below priority ${schedule.wake_priority} wait for its end.`,
		schedule?.overridden.length && `Commands have overridden its ${schedule.overridden.join(", ")}.`,
		...chains.map((it) => it.simulated && `The chain ${it.name} is simulated, and lights no real LED.`),
	]);
}

/** @param {Status} status */
function daemonReports({ mqtt, refusals, following, reload, buttons, saved_state: saved }) {
	const broker = `${mqtt.host}:${mqtt.port}`;
	return [
		report("Broker", [mqtt.configured && !mqtt.connected && `No link to ${broker}: ${mqtt.error ?? "connecting"}`,
			...mqtt.refused.map((it) => `${it.topic}: ${it.error}`)],
		[!mqtt.configured && "The config names none.",
			mqtt.connected && `Connected to ${broker}. Commands go to ${mqtt.topic}/PANEL/set/COMMAND.`,
			mqtt.lacks.length && `It lacks ${mqtt.lacks.join(" and ")}.`]),
		report("Latest refusals",
			refusals.map((it) => `${it.detail} (${it.source}, ${counted(it.count, "time")}, ${ago(it.age)})`),
			[!refusals.length && "No command has been refused."]),
		report("Daemon", [reload.error && `The last reload was refused: ${reload.error}`,
			saved.error, saved.set_aside, ...buttons.map((it) => it.error && `Button ${it.name}: ${it.error}`)], []),
		...following.map((it) => report(`${it.topic} ${it.path ?? ""}`,
			[it.error, it.stale && "The value is stale.", it.value === null && "No value has come yet."],
			[it.value !== null && `${it.value} came ${ago(it.age)}.`, `The page ${it.page} of ${it.panel} follows it.`])),
	];
}

async function refresh() {
	const [states, layout, status] = await Promise.all(["panels", "layout", "status"].map(get));
	// A redraw would drop the selection of someone who is copying an error.
	if (getSelection()?.toString() && getSelection()?.containsNode(find("#status"), true)) return;
	find("#panel-reports").replaceChildren(...[...layout.keys()].map((index) =>
		panelReport(states, index, layout, status)));
	find("#daemon-reports").replaceChildren(...daemonReports(status));
}

/** The header already says when the link is lost. @param {boolean} wanted */
export function watchStatus(wanted) {
	const update = () => refresh().catch(() => {});
	clearInterval(poll);
	if (!wanted) return;
	poll = setInterval(update, POLL_MS);
	update();
}
