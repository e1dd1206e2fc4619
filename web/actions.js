/** Carrying out an action: it is sent, shown as snippets, and any refusal is put by its field. */
import { send } from "./api.js";
import { find, findAll, make, setText, wireTabs } from "./dom.js";
import { configPage, curlLine, homeAssistantAction, mosquittoLine } from "./snippets.js";
/** @import { Action, Status } from "./api.js" */

/** @type {Status | undefined} */
let status;
/** @type {Action | undefined} */
let shown;
/** @type {{action: Action, form: HTMLElement}[]} */
const waiting = [];

/** @param {Action | undefined} action */
export function showLines(action) {
	shown = action;
	if (!action || !status) return;
	setText("#curl", curlLine(action));
	setText("#mosquitto", mosquittoLine(action, status));
	setText("#action", homeAssistantAction(action, status));
	setText("#config", configPage(action));
}

/** @param {Status} news */
export function noteStatus(news) {
	status = news;
	showLines(shown);
}

export function clearRefusal() {
	find("#refusal")?.remove();
	for (const input of findAll("[aria-invalid]")) {
		input.removeAttribute("aria-invalid");
		input.removeAttribute("aria-describedby");
	}
}

/**
 * The daemon's errors start with the name of the key at fault.
 * @param {HTMLElement} form
 * @param {string} detail
 */
export function showRefusal(form, detail) {
	clearRefusal();
	const input = findAll("[name]", form).find((it) => !it.closest("[hidden]") &&
		detail.startsWith(`${it.getAttribute("name")?.replace(".", ": ")}:`));
	const note = make("p", { id: "refusal", className: "error", role: "alert" }, detail);
	input?.setAttribute("aria-invalid", "true");
	input?.setAttribute("aria-describedby", note.id);
	(input?.closest("label") ?? form.firstElementChild)?.after(note);
}

/**
 * Actions go one at a time, so they arrive in order. Of a slider's or a pen's, the newest is enough.
 * @param {Action} action
 * @param {HTMLElement} form
 */
export async function act(action, form) {
	showLines(action);
	const last = waiting.length > 1 ? waiting[waiting.length - 1].action : undefined;
	if (last?.panel === action.panel && last.command === action.command &&
			["brightness", "frame"].includes(action.command)) waiting.pop();
	if (waiting.push({ action, form }) > 1) return;

	for (; waiting.length; waiting.shift()) {
		await send(waiting[0].action).then(clearRefusal, (error) => showRefusal(waiting[0].form, error.message));
	}
}

wireTabs("snippet");
for (const button of findAll("pre + button")) {
	// The clipboard API needs HTTPS; a selection works on a home network too.
	button.addEventListener("click", () => {
		getSelection()?.selectAllChildren(/** @type {Node} */ (button.previousElementSibling));
		document.execCommand("copy");
	});
}
