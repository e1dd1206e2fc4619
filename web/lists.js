/** The chosen panel's pages and its queue of notifications. */
import { get } from "./api.js";
import { find, make } from "./dom.js";

/**
 * @typedef {{name?: string, id?: string, text: string, current: boolean, hold?: boolean,
 *   priority?: number, source?: string, skipped?: boolean, alert?: boolean}} Entry
 */

/** @type {Record<string, (entry: Entry) => string[][]>} each button's label, command and payload */
const BUTTONS = {
	pages: ({ name = "", source, skipped }) => [
		...skipped ? [] : [["Show", "page", name]],
		...source === "config" ? [] : [["Delete", `pages/${name}`, ""]],
	],
	notifications: ({ id = "" }) => [["Dismiss", "dismiss", JSON.stringify({ id })]],
};

/** The notification that counts the alerts for which the queue has no room. */
const COUNTER_ID = "more-alerts";

let wanted = "", loading = false;

/** @param {string} list @param {Entry} entry */
function rowOf(list, entry) {
	// An alert's id is a fingerprint, which tells a person nothing.
	const name = entry.alert ? entry.text : entry.name ?? entry.id ?? "";
	const notes = [entry.hold && "held", entry.priority && `priority ${entry.priority}`,
		entry.source === "config" && "from the config", entry.skipped && "skipped for now"];
	const buttons = BUTTONS[list](entry).map(([label, command, value]) => {
		const button = make("button", { type: "button", value, ariaLabel: `${label} ${name}` }, label);
		button.dataset.send = command;
		return button;
	});
	return make("li", {}, make("b", {}, entry.alert ? "Firing" : name),
		make("span", { title: entry.text }, entry.text),
		make("small", { className: "hint" }, notes.filter(Boolean).join(", ")), ...buttons);
}

/**
 * Alerts move in the queue with every turn. A fixed order keeps their buttons under the pointer.
 * @param {Entry[]} entries
 * @returns {Entry[]}
 */
function inSteadyOrder(entries) {
	const alerts = entries.filter((it) => it.alert).sort((a, b) =>
		Number(a.id === COUNTER_ID) - Number(b.id === COUNTER_ID) ||
		(b.priority ?? 0) - (a.priority ?? 0) || `${a.text} ${a.id}`.localeCompare(`${b.text} ${b.id}`));
	return [...entries.filter((it) => !it.alert), ...alerts];
}

/**
 * Rows that are the same stay, so that the keyboard's focus does.
 * @param {string} list
 * @param {Entry[]} entries
 */
function fill(list, entries) {
	const parent = find(`#${list}`);
	inSteadyOrder(entries).forEach((entry, index) => {
		const row = rowOf(list, entry), old = parent.children[index];
		if (!old) parent.append(row);
		else if (old.innerHTML !== row.innerHTML) old.replaceWith(row);
		parent.children[index].ariaCurrent = `${entry.current}`;
	});
	while (parent.children.length > entries.length) parent.lastElementChild?.remove();
}

/**
 * Calls that come while one is under way are served by one more.
 * @param {string} panel
 */
export async function refreshLists(panel) {
	wanted = panel;
	if (loading) return;
	for (loading = true; wanted;) {
		const path = `panels/${wanted}`;
		wanted = "";
		for (const list of Object.keys(BUTTONS).filter((it) => !find(`#${it}`).closest("[hidden]"))) {
			fill(list, await get(`${path}/${list}`).catch(() => []));
		}
	}
	loading = false;
}
